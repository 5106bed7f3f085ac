import { describe, expect, it } from 'vitest';
import { planFor } from './plan.js';

const readsEverything = (plan) => plan.text && plan.items === plan && plan.others === plan;

describe('the plan of a schema', () => {
  it('covers the properties that any branch names or tests, and no others', () => {
    const plan = planFor({
      anyOf: [{ properties: { a: { pattern: 'a' } } }, { required: ['b'] }],
      dependentRequired: { c: ['d'] },
      additionalProperties: true,
    });
    expect([...plan.members.keys()].sort()).toEqual(['a', 'b', 'c', 'd']);
    expect([plan.members.get('a').text, plan.members.get('b').text, plan.others]).toEqual([true, false, undefined]);
  });

  it("applies one branch's additionalProperties to the names of another", () => {
    const plan = planFor({ allOf: [{ properties: { a: true } }, { additionalProperties: { const: 'x' } }] });
    expect([plan.members.get('a').text, plan.others.text]).toEqual([true, true]);
  });

  it('is cyclic for a recursive schema', () => {
    const plan = planFor({ properties: { children: { items: { $ref: '#/$defs/n' } } }, $defs: { n: { $ref: '#' } } });
    const child = plan.members.get('children').items;
    expect(child.members.get('children').items).toBe(child);
  });

  it.each([{ enum: [1, {}] }, { $ref: 'urn:elsewhere' }, { $dynamicRef: '#a' }])(
    'reads everything for %j',
    (schema) => {
      expect(readsEverything(planFor(schema))).toBe(true);
    },
  );

  it('reads everything when the combinations of subschemas grow exponentially', () => {
    const step = (n) => ({ $ref: `#/$defs/${n}` });
    const links = Array.from({ length: 30 }, (_, n) => [n, { properties: { a: step(n + 1), b: step(n + 1) } }]);
    const root = { $ref: '#' };
    const schema = {
      properties: { a: { allOf: [root, step(0)] }, b: root },
      $defs: { ...Object.fromEntries(links), 30: {} },
    };
    expect(readsEverything(planFor(schema))).toBe(true);
  });
});
