import { expect, it } from 'vitest';
import { z } from 'zod';
import { appWith } from '../../../test/modules.js';
import { policyOf } from '../../../test/policy.js';
import { lintPolicy } from './lint.js';

const { registry } = appWith({
  'order.refund': {
    inputSchema: z.object({
      amount: z.number(),
      state: z.enum(['paid', 'shipped']).default('paid'),
      note: z.string().optional(),
      items: z.array(z.object({ price: z.number() })),
    }),
  },
  'order.list': { inputSchema: z.object({ page: z.number() }) },
  'any.thing': {},
});
const lint = (when, modules = ['order.refund']) =>
  lintPolicy(
    policyOf({ labels: { untrusted: ['any.*'] }, rules: [{ name: 'r', modules, when, effect: 'deny' }] }),
    registry.list().map((id) => registry.getDefinition(id)),
  ).map(({ severity, message }) => `${severity} ${message}`);

it.each([
  ['inputs.amont > 1', /^error .*inputs\.amont is not an input of order\.refund\. Did you mean "amount"/],
  ['has(inputs.amont)', /^error .*inputs\.amont/],
  ['inputs.items.exists(i, i["prise"] > 1)', /^error .*inputs\.items\[\]\.prise.*"price"/],
  ['inputs.amount == "100"', /^error .*of the type number, and is used as a string/],
  ['inputs.state in ["paid", "shiped"]', /^error .*never "shiped"\. Did you mean "shipped"/],
  ['inputs.note == ""', /^warning .*optional.*has\(inputs\.note\)/],
  ['identity.tenant == "x"', /^error .*identity\.attrs\.tenant/],
  ['"untrustd" in seen', /^error .*Did you mean "untrusted"/],
  ['inputs.amount > 1', /^error .*not an input of order\.list/, ['order.*']],
  ['true', /^error .*matches no module\. Did you mean "order\.refund"/, ['order.refnd']],
])('finds the fault in %s', (when, finding, modules = undefined) => {
  expect(lint(when, modules)).toEqual([expect.stringMatching(finding)]);
});

it.each([
  ['has(inputs.note) && inputs.note == "" || inputs.state == "paid" && "untrusted" in seen'],
  ['inputs.?note.orValue("") == "" && inputs.items[0].price > 1 && inputs.amount != null'],
  ['has(inputs.amount) && inputs.amount > 1', ['order.*']],
  ['module == "order.list" && inputs.page > 1', ['order.*']],
  ['inputs.whatever.deep == 1', ['any.thing']],
])('accepts %s', (when, modules = undefined) => expect(lint(when, modules)).toEqual([]));
