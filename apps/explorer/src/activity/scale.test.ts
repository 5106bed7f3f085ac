import { expect, it } from 'vitest';
import { axisTop, dotsPath, linePath } from './scale.js';

it('ends an axis on a round number that holds the peak', () => {
  expect([0, 0.3, 3, 10, 21, 999].map(axisTop)).toEqual([2, 2, 4, 20, 40, 1000]);
});

it('breaks a line where there were no calls', () => {
  expect(linePath([0, 5, null, 10], 10)).toBe('M0.5 100L1.5 50M3.5 0');
  expect(dotsPath([0, 5, null, 10], 10)).toBe('M3.5 0h0');
});
