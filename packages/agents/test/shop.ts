import { ACL, APCore, Config, Context, createIdentity, MemoryStore } from '@apcore/core';
import { vi } from 'vitest';
import { z } from 'zod';

export const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
export const as = (id, ...roles) => Context.create(createIdentity(id, 'user', roles));
export const manager = createIdentity('manager-1');

/** A small shop. `refunds` and `logged` record what ran and what went to the log. */
export function shop({ approval = {}, ...options } = {}) {
  const refunds = vi.fn(({ amount }) => ({ refunded: amount }));
  const logged = [];
  const log = (message, fields) => logged.push({ message, ...fields });
  const acl = new ACL(
    [
      { callers: ['*'], targets: ['admin.*'], effect: 'allow', conditions: { roles: ['admin'] } },
      { callers: ['*'], targets: ['admin.*'], effect: 'deny' },
      {
        callers: ['*'],
        targets: ['price.set'],
        effect: 'allow',
        approval: 'required',
        conditions: { arguments: { has_key: ['everywhere'] } },
      },
    ],
    'allow',
  );
  const logger = { trace() {}, debug() {}, info() {}, warn: log, error: log, fatal: log };
  const app = new APCore({ acl, logger, store: new MemoryStore(), config: new Config({ approval }), ...options });
  const add = (id, description, execute, more = {}) =>
    app.register(id, { description, inputSchema: { type: 'object' }, outputSchema: {}, execute, ...more });
  add('math.add', 'Add two numbers', ({ a, b }) => ({ sum: a + b }), {
    inputSchema: z.strictObject({ a: z.number(), b: z.number().default(1) }),
  });
  add('admin.wipe', 'Wipe every order', () => ({ wiped: true }));
  add('price.set', 'Set a price', (inputs) => ({ set: inputs }));
  add('order.refund', 'Refund an order', refunds, {
    inputSchema: z.object({ amount: z.number() }),
    annotations: { requiresApproval: true },
    preview: ({ amount }) => ({ changes: [{ action: 'pay', target: 'card', summary: `Pay back ${amount}` }] }),
  });
  return { app, add, refunds, logged };
}
