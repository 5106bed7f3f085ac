import { expect, it } from 'vitest';
import { diff } from './diff.js';

const lines = (before, after) => diff(before, after).map(({ kind, key, value }) => [kind, key, value]);

it('compares objects by key', () => {
  expect(lines({ status: 'paid', total: 9, note: null }, { status: 'paid', total: 4, constructor: 1 })).toEqual([
    ['same', 'status', 'paid'],
    ['removed', 'total', 9],
    ['added', 'total', 4],
    ['removed', 'note', null],
    ['added', 'constructor', 1],
  ]);
});

it('compares anything else whole, and shows only the sides that exist', () => {
  expect(lines(undefined, [1])).toEqual([['added', undefined, [1]]]);
  expect(lines(undefined, undefined)).toEqual([]);
});
