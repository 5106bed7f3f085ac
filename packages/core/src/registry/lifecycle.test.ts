import { expect, it, onTestFinished, vi } from 'vitest';
import { echo, failure, quietLogger } from '../../test/modules.js';
import { APCore } from '../index.js';

it('warns of a slow onLoad, and gives up on one that never ends', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const logger = quietLogger();
  const app = new APCore({ logger });
  await app.registry.register('quick', echo({ onLoad: async () => {} }));
  const stuck = failure(app.registry.register('stuck', echo({ onLoad: () => new Promise(() => {}) })));
  await vi.advanceTimersByTimeAsync(30_000);
  expect(logger.warn.mock.calls).toEqual([[expect.stringMatching(/onLoad of "stuck"/)]]);
  await vi.advanceTimersByTimeAsync(570_000);
  expect(await stuck).toMatchObject({ code: 'MODULE_LOAD_ERROR', message: expect.stringMatching(/did not finish/) });
});
