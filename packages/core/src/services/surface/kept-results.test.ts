import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { APCore, MemoryStore } from '../../index.js';
import { KeptResults } from './kept-results.js';
import { portableJson } from './portable-json.js';

const keptResults = () => KeptResults.of(new APCore({ store: new MemoryStore() }).executor);

it('keeps a result that is larger than a document, for an hour', async () => {
  const kept = keptResults();
  const result = { text: `x${'😀"'.repeat(900_000)}` };
  await kept.put('a', 'tool clerk', result);
  expect((await kept.get('a', 'tool clerk')).text === result.text).toBe(true);
  expect(await kept.get('a', 'tool other')).toBeUndefined();
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_600_001 });
  onTestFinished(() => vi.useRealTimers());
  expect(await kept.get('a', 'tool clerk')).toBeUndefined();
});

it("makes room among a caller's own results only", async () => {
  const kept = keptResults();
  const large = { text: 'x'.repeat(33 * 1024 * 1024) };
  await kept.put('theirs', 'one other', {});
  await kept.put('old', 'one clerk', large);
  await kept.put('new', 'two clerk', large);
  expect(await kept.get('old', 'one clerk')).toBeUndefined();
  expect(await kept.get('theirs', 'one other')).toEqual({});
});

it('writes any text as well-formed JSON on one line', () => {
  const pieces = fc.constantFrom('\\', 'ud83d', '\ud83d', '\ude00', '\u2028', '\u2029', '\u0085', '"', 'é');
  const property = fc.property(fc.array(pieces), (parts) => {
    const text = parts.join('');
    const json = portableJson(JSON.stringify(text));
    expect(JSON.parse(json)).toBe(text.toWellFormed());
    expect(json).not.toMatch(/[\u0085\u2028\u2029]/);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
