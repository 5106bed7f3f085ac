import { expect, it } from 'vitest';
import { satisfies } from './constraint.js';

it.each([
  ['^1.2.3', '1.9.0', '2.0.0'],
  ['^0.2.3', '0.2.9', '0.3.0'],
  ['^0.0.3', '0.0.3', '0.0.4'],
  ['~1.2.3', '1.2.9', '1.3.0'],
  ['>=1.0, <2', '1.10', '2.0.0'],
  ['>1.2', '1.2.1', '1.2.0'],
  ['=1.2.3', '1.2.3', '1.2.4'],
  ['1', '1.7.0', '11.0.0'],
  ['1.2', '1.2.7', '1.20.0'],
])('%s takes %s and not %s', (constraint, inside, outside) => {
  expect([satisfies(inside, constraint), satisfies(outside, constraint)]).toEqual([true, false]);
});

it.each(['', 'latest', '>=', '1.0,', '1 || 2'])('refuses %j', (constraint) => {
  expect(() => satisfies('1.0.0', constraint)).toThrow(expect.objectContaining({ code: 'VERSION_CONSTRAINT_INVALID' }));
});
