import { defineModule, InvalidInputError } from '@apcore/core';
import { z } from 'zod';
import { OrderId, orderBy, Tenant } from '../../data/shop.js';

export default defineModule({
  description: 'Pay back part or all of an order.',
  tags: ['orders'],
  annotations: { destructive: true },
  inputSchema: z.strictObject({
    tenant: Tenant,
    order_id: OrderId,
    amount: z.number().positive().describe('In pounds'),
  }),
  outputSchema: z.object({ order_id: OrderId, refunded: z.number() }),
  examples: [{ title: 'One broken teapot', inputs: { order_id: 'ORD-1001', amount: 58 } }],
  preview({ tenant, order_id, amount }) {
    const { refunded, total } = orderBy(tenant, order_id);
    const summary = `Pay back £${amount} of £${total}`;
    return { changes: [{ action: 'refund', target: order_id, summary, before: refunded, after: refunded + amount }] };
  },
  execute({ tenant, order_id, amount }) {
    const order = orderBy(tenant, order_id);
    const left = order.total - order.refunded;
    if (amount > left) throw new InvalidInputError(`Only £${left} of this order is left to refund.`);
    order.refunded += amount;
    return { order_id, refunded: order.refunded };
  },
});
