import { expect, it } from 'vitest';
import { ResultPages } from './pages.js';

it.each([
  ['results', undefined],
  ['bytes', 200_000],
])("drops a caller's own pages when they hold too many %s", (_what, maxHeldBytes) => {
  const pages = new ResultPages({ maxBytes: 1024, maxHeldBytes });
  const cut = (owner) => pages.first({ text: 'x'.repeat(5000) }, owner).cursor;
  const [quiet, first] = [cut('tool quiet'), cut('tool greedy')];
  for (let count = 0; count < 300; count++) cut(`tool${count} greedy`);
  expect(pages.next(quiet, 'tool quiet').value.text).toMatch(/^x+/);
  expect(() => pages.next(first, 'tool greedy')).toThrow(/expired/);
});
