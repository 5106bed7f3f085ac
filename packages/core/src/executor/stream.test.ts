import { describe, expect, it, vi } from 'vitest';
import { appWith, eventsOf, failure, gather } from '../../test/modules.js';
import { ACL } from '../index.js';

const streams = (...chunks) => ({
  async *stream() {
    for (const chunk of chunks) {
      if (chunk instanceof Error) throw chunk;
      yield chunk;
    }
  },
});

describe('streaming', () => {
  it('merges objects by key and replaces all else, without changing a chunk', async () => {
    const chunks = [{ a: { x: 1 }, list: [1] }, { a: { y: 2 }, list: [2] }, JSON.parse('{"__proto__": {"z": 1}}')];
    const seen = [];
    const output = await appWith({ s: streams(...chunks) }).executor.collect('s', {}, null, (chunk) =>
      seen.push(chunk),
    );
    expect(JSON.stringify(output)).toBe('{"a":{"x":1,"y":2},"list":[2],"__proto__":{"z":1}}');
    expect([seen.length, seen[0]]).toEqual([3, { a: { x: 1 }, list: [1] }]);
  });

  it('makes a chunk only when one is read, and cancels when the reader leaves', async () => {
    let made = 0;
    let signal;
    const closed = vi.fn();
    const app = appWith({
      s: {
        async *stream(_, context) {
          signal = context.signal;
          try {
            for (;;) yield { n: ++made };
          } finally {
            closed();
          }
        },
      },
    });
    const outcomes = [];
    app.executor.observe({ end: (_, { outcome }) => outcomes.push(outcome) });
    for await (const { n } of app.stream('s')) if (n === 2) break;
    await vi.waitFor(() => expect(closed).toHaveBeenCalled());
    expect([made, signal.aborted, outcomes, await app.executor.drain(10)]).toEqual([2, true, ['cancelled'], true]);
  });

  it('gives one chunk for a module that does not stream, and checks access first', async () => {
    const app = appWith({ plain: {}, s: streams({ a: 1 }) });
    expect(await gather(app.stream('plain', { a: 1 }))).toEqual([{ a: 1 }]);
    app.executor.setAcl(new ACL([]));
    expect((await failure(gather(app.stream('s')))).code).toBe('ACL_DENIED');
  });

  it('reports a faulty merged output as an event to a reader, and as an error to a collector', async () => {
    const app = appWith({ s: { ...streams({ a: 1 }), outputSchema: { required: ['b'] } } });
    const events = eventsOf(app, 'apcore.stream.*');
    expect(await gather(app.stream('s'))).toEqual([{ a: 1 }]);
    expect(await events()).toMatchObject([{ eventType: 'apcore.stream.post_validation_failed' }]);
    expect((await failure(app.executor.collect('s'))).code).toBe('SCHEMA_VALIDATION_ERROR');
  });

  it('refuses a chunk that is not an object, and ends with a recovery value', async () => {
    const app = appWith({ text: streams('hello'), breaks: streams({ a: 1 }, new Error('boom')) });
    expect((await failure(gather(app.stream('text')))).code).toBe('GENERAL_INVALID_INPUT');
    app.use({ onError: () => ({ partial: true }) });
    expect(await gather(app.stream('breaks'))).toEqual([{ a: 1 }, { partial: true }]);
  });

  it('times out a stream that stalls', async () => {
    const stalls = {
      resources: { timeout: 20 },
      async *stream() {
        yield await new Promise(() => {});
      },
    };
    expect((await failure(gather(appWith({ stalls }).stream('stalls')))).code).toBe('MODULE_TIMEOUT');
  });
});
