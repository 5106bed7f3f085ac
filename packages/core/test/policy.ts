import { join } from 'node:path';
import { tempProject } from '../../../test-support/project.js';
import { Context, createIdentity, Policy } from '../src/index.js';
import { appWith } from './modules.js';

/** A policy from YAML text, or from the data of one. */
export function policyOf(content) {
  const text = typeof content === 'string' ? content : JSON.stringify(content);
  return Policy.load(join(tempProject({ 'policy.yaml': text }), 'policy.yaml'));
}

export const SHOP_POLICY = `version: 1
tenant: identity.attrs.tenant
labels:
  untrusted: [mail.read, "web.*"]
rules:
  - name: own-tenant
    modules: ["order.*"]
    when: inputs.tenant != identity.attrs.tenant
    effect: deny
    message: You can only reach orders of your own tenant.
  - name: large-refund
    modules: [order.refund]
    when: inputs.amount > 100
    effect: require_approval
    approver: '"manager" in approver.roles'
  - name: mail-after-reading
    modules: [mail.send]
    when: '"untrusted" in seen'
    effect: require_approval
budgets:
  - name: daily-refunds
    modules: [order.refund]
    amount: inputs.amount
    limit: 500
    window: 24h
`;

export const person = (id, roles = [], tenant = 'acme') => createIdentity(id, 'user', roles, { tenant });
export const agent = (id = 'a1', more = {}) => Context.from({ identity: person(id), ...more });

/** An app with the modules of {@link SHOP_POLICY}, and the list of those that ran. */
export function shop(policy = SHOP_POLICY, options = {}, modules = {}) {
  const ran = [];
  const noted = (id, parts = {}) => ({
    execute(inputs) {
      ran.push({ id, ...inputs });
      return {};
    },
    ...parts,
  });
  const inputSchema = {
    type: 'object',
    properties: { tenant: { type: 'string', default: 'acme' }, amount: { type: 'number' } },
    required: ['amount'],
  };
  const all = {
    'order.refund': noted('order.refund', { inputSchema, ...modules['order.refund'] }),
    'mail.read': noted('mail.read', { annotations: { readonly: true }, ...modules['mail.read'] }),
    'mail.send': noted('mail.send'),
  };
  const app = appWith({ ...modules, ...all }, { policy: policy && policyOf(policy), ...options });
  const refund = (amount, context = agent(), more = {}) => app.call('order.refund', { amount, ...more }, context);
  return { app, ran, refund };
}

/** `allow`, or the code of the error. */
export const verdict = (call) =>
  call.then(
    () => 'allow',
    ({ code }) => code,
  );
