import fc from 'fast-check';
import { expect, it } from 'vitest';
import { described } from './fixtures/descriptor.js';
import { ToolNames } from './names.js';

const module = (moduleId, alias) => described({}, { moduleId, metadata: alias ? { display: { mcp: { alias } } } : {} });
const LONG = 'billing.subscriptions.invoices.line_items.tax_adjustments.recalculate_all';

it('lists a dash for each dot and accepts every spelling', () => {
  const names = new ToolNames([module('mail.send_now')]);
  expect(names.nameOf('mail.send_now')).toBe('mail-send_now');
  for (const name of ['mail-send_now', 'mail_send_now', 'mail.send_now'])
    expect(names.resolve(name)).toBe('mail.send_now');
  expect(names.resolve('constructor')).toBeUndefined();
});

it('shortens a long ID the same way whatever else is registered', () => {
  const name = new ToolNames([module(LONG)]).nameOf(LONG);
  expect(name).toMatch(/^billing-subscripti_.*recalculate_all_[0-9a-f]{8}$/);
  expect(name).toHaveLength(64);
  expect(new ToolNames([module(`${LONG}x`), module(LONG), module('a.b')]).nameOf(LONG)).toBe(name);
});

it('gives an ambiguous spelling to nobody', () => {
  const names = new ToolNames([module('a.b_c'), module('a_b.c')], 'underscore');
  expect(names.resolve('a_b_c')).toBeUndefined();
  expect(['a.b_c', 'a_b.c'].map((id) => names.resolve(names.nameOf(id)))).toEqual(['a.b_c', 'a_b.c']);
});

it("uses an alias, unless it is another module's name or shared", () => {
  const modules = [
    module('a.one', 'first'),
    module('a.two', 'a-one'),
    module('b.x', 'same'),
    module('b.y', 'same'),
    module('c.z', 'get user.v2'),
  ];
  const names = new ToolNames(modules);
  expect(modules.map(({ moduleId }) => names.nameOf(moduleId))).toEqual([
    'first',
    'a-two',
    'b-x',
    'b-y',
    'get_user-v2',
  ]);
  expect(names.resolve('a-one')).toBe('a.one');
});

it('gives any set of modules safe, unique names that resolve, in any order', () => {
  const id = fc
    .array(fc.stringMatching(/^[ab][ab_]{0,14}$/), { minLength: 1, maxLength: 6 })
    .map((parts) => parts.join('.'));
  const modules = fc.uniqueArray(fc.tuple(id, fc.option(fc.oneof(id, fc.string()))), {
    selector: ([key]) => key,
    maxLength: 20,
  });
  const holds = (pairs, style, length) => {
    const descriptors = pairs.map(([key, alias]) => module(key, alias));
    const names = new ToolNames(descriptors, style, length);
    const reversed = new ToolNames(descriptors.toReversed(), style, length);
    for (const [key] of pairs) {
      expect(names.nameOf(key)).toMatch(new RegExp(`^[a-zA-Z_][\\w-]{0,${length - 1}}$`));
      expect(names.resolve(names.nameOf(key))).toBe(key);
      expect(reversed.nameOf(key)).toBe(names.nameOf(key));
    }
  };
  fc.assert(fc.property(modules, fc.constantFrom('dash', 'underscore'), fc.constantFrom(20, 64), holds), {
    seed: 1,
    numRuns: 150,
  });
});
