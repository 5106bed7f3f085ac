import { closed, flag, type Shape, text, texts } from '../../base/files/shape.js';

const EFFECTS = ['deny', 'require_approval'];
const SPAN = 'such as 90s, 15m, 24h or 7d';

const list = (description: string, items: Shape, required: string[]): Shape => ({
  type: 'array',
  description,
  items: { ...items, required },
});

const CLAUSE: Record<string, Shape> = {
  name: text('The name in refusals and audit records. It is unique among the rules and budgets.', { minLength: 1 }),
  description: text('A note for those who read the file.'),
  modules: { ...texts('The modules it applies to. * is any run of characters.'), type: ['array', 'string'] },
  when: { type: ['string', 'boolean'], description: 'A CEL condition. Without one, it applies to every call.' },
  effect: { enum: EFFECTS },
  message: text('What the caller or the approver is told.'),
  approver: text('A CEL condition that whoever decides the held call must satisfy.'),
  enforce: flag('With false, it records what it would have done and lets the call pass.', true),
};

const BUDGET = closed({
  ...CLAUSE,
  effect: { enum: EFFECTS, default: 'deny' },
  amount: { type: ['string', 'number'], description: 'A CEL expression for what a call costs.', default: 1 },
  per: text('A CEL expression for whose account is charged.', { default: 'identity.id' }),
  limit: { type: 'number', description: 'The most that one account spends in a window.', minimum: 0, maximum: 1e30 },
  window: text(`The length of the rolling window, ${SPAN}.`),
});

const IDENTITY = closed({
  id: { type: ['string', 'integer'] },
  type: text('Such as user or agent.', { default: 'user' }),
  roles: texts('The roles of the identity.'),
  attrs: { type: 'object' },
  issuer: text('Who vouches for the identity.'),
  scopes: texts('What the identity was authorised to do.'),
  on_behalf_of: { type: 'object', description: 'The identity for which it acts.' },
});

const TEST = closed({
  name: text('What the test shows.'),
  call: text('The ID of the module.'),
  identity: { ...IDENTITY, description: 'Who calls. Without it, the caller is anonymous.', required: ['id'] },
  inputs: { type: 'object' },
  caller: text('The calling module, for a nested call.'),
  surface: text('Where the call comes from.', { default: 'code' }),
  seen: texts('The labels that the identity has collected.'),
  spent: { type: 'object', description: 'What was already spent, by the name of the budget.' },
  now: text('The time of the call, in ISO 8601.'),
  expect: { enum: ['allow', ...EFFECTS] },
  rule: text('The rule or budget that must decide.'),
});

/** The JSON Schema of `policy.yaml`, for editors and for loading. */
export function policyFileSchema(): Shape {
  return closed({
    $schema: text('The schema of this file, for editors.'),
    version: { type: ['integer', 'string'], description: 'The version of the file format, which is 1.' },
    description: text('A note for those who read the file.'),
    tenant: text("A CEL expression for an identity's tenant, such as identity.attrs.tenant."),
    labels: { type: 'object', description: 'For each label, the modules that put it into `seen`.' },
    seen_window: text(`How long a label lasts, ${SPAN}.`, { default: '1h' }),
    rules: list('Every rule that matches applies.', closed(CLAUSE), ['name', 'modules', 'effect']),
    budgets: list('Limits on what is spent in a rolling window.', BUDGET, ['name', 'modules', 'limit', 'window']),
    tests: list('Calls and their verdicts, for `apcore policy test`.', TEST, ['call', 'expect']),
  });
}
