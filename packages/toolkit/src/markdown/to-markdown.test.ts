import { expect, it } from 'vitest';
import { toMarkdown } from './to-markdown.js';

it('lays out fields, rows and nested parts', () => {
  const order = {
    order_id: 7,
    note: null,
    lines: [
      { sku: 'a', n: 1 },
      { sku: 'b', n: -2 },
    ],
    buyer: { id: 'c-1', roles: ['clerk'] },
  };
  expect(toMarkdown(order, { title: 'Order' }).split('\n')).toEqual([
    ...['# Order', '', '- **order_id**: 7', '- **note**: —', ''],
    ...['## lines', '', '| sku | n |', '| --- | --- |', '| a | 1 |', '| b | -2 |', ''],
    ...['## buyer', '', '- **id**: c-1', '- **roles**:', '  - clerk', ''],
  ]);
});

it('picks fields, and excludes keys at every level', () => {
  expect(toMarkdown({ a: 1, b: { pin: 1, c: 2 }, z: 3 }, { fields: ['z', 'b'], exclude: ['pin'], maxDepth: 1 })).toBe(
    '- **z**: 3\n- **b**: {"c":2}\n',
  );
});

it('makes a table of a wide object', () => {
  expect(toMarkdown({ a: 1, b: 2n }, { tableThreshold: 2 })).toBe(
    '| Field | Value |\n| --- | --- |\n| a | 1 |\n| b | 2 |\n',
  );
});

it('keeps markup in values as text', () => {
  expect(toMarkdown(['# a|b\n![x](y) <b> _c_'])).toBe('- \\# a\\|b<br>!\\[x\\](y) \\<b> \\_c\\_\n');
});
