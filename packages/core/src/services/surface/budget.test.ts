import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { fitResult } from './budget.js';
import { ResultPages } from './pages.js';

const rows = Array.from({ length: 100 }, (_, id) => ({ id, name: `row ${id}` }));
const output = { total: 100, data: { rows } };
const bytes = (value) => Buffer.byteLength(JSON.stringify(value));
afterEach(() => vi.useRealTimers());

it('returns a result that fits as it is', () => {
  expect(fitResult(output, { maxBytes: bytes(output) })).toEqual({ value: output });
});

it('keeps whole items and what surrounds them', () => {
  const { value, cut } = fitResult(output, { maxBytes: 200 });
  expect(value).toEqual({ total: 100, data: { rows: rows.slice(0, 7) } });
  expect(cut).toEqual({ path: '/data/rows', unit: 'items', offset: 0, returned: 7, total: 100, nextOffset: 7 });
});

it('loses nothing and never exceeds the budget, whatever the result', () => {
  const text = fc.string({ unit: 'binary', size: 'medium' });
  const value = fc.dictionary(
    fc.string(),
    fc.oneof(fc.jsonValue(), text, fc.array(text), fc.array(fc.integer(), { size: 'medium' })),
  );
  const holds = (original, maxBytes) => {
    const whole = JSON.parse(JSON.stringify(original));
    const parts = [fitResult(original, { maxBytes })];
    while (parts.at(-1).cut?.nextOffset)
      parts.push(fitResult(original, { maxBytes, offset: parts.at(-1).cut.nextOffset }));
    expect(Math.max(...parts.map((part) => bytes(part.value)))).toBeLessThanOrEqual(maxBytes);
    const { cut } = parts[0];
    if (!cut) return;
    const steps = cut.path
      .split('/')
      .slice(1)
      .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
    const at = (root) => steps.reduce((inner, step) => inner[step], root);
    if (cut.path === '') expect(JSON.parse(parts.map((part) => part.value.json_text).join(''))).toEqual(whole);
    else expect(parts.map((part) => at(part.value)).reduce((a, b) => a.concat(b))).toEqual(at(whole));
  };
  fc.assert(fc.property(value, fc.integer({ min: 64, max: 600 }), holds), { seed: 1, numRuns: 150 });
});

it('reads on by cursor, for the same owner only', () => {
  const pages = new ResultPages({ maxBytes: 500 });
  const parts = [pages.first(output, 'clerk-1')];
  expect(parts[0].note).toContain(parts[0].cursor);
  expect(() => pages.next(parts[0].cursor, 'clerk-2')).toThrow('unknown or has expired');
  while (parts.at(-1).cursor) parts.push(pages.next(parts.at(-1).cursor, 'clerk-1'));
  expect(parts.flatMap(({ value }) => value.data.rows)).toEqual(rows);
});

it('forgets results by age and by size', () => {
  vi.useFakeTimers();
  const pages = new ResultPages({ maxBytes: 500, ttlMs: 1000, maxHeldBytes: bytes(output) * 2 });
  const [first, second] = [1, 2, 3].map(() => pages.first(output, '').cursor);
  expect(() => pages.next(first, '')).toThrow('expired');
  expect(pages.next(second, '').cut.offset).toBeGreaterThan(0);
  vi.advanceTimersByTime(1001);
  expect(() => pages.next(second, '')).toThrow('expired');
  expect(pages.first({ rows: [...rows, ...rows, ...rows] }, '')).toMatchObject({
    note: expect.stringContaining('not kept'),
  });
});
