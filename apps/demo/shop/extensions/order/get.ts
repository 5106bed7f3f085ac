import { defineModule } from '@apcore/core';
import { z } from 'zod';
import { OrderId, orderBy, Sku, Tenant } from '../../data/shop.js';

export default defineModule({
  description: 'Look up an order by its number.',
  tags: ['orders'],
  annotations: { readonly: true, idempotent: true, openWorld: false },
  inputSchema: z.strictObject({ tenant: Tenant, order_id: OrderId }),
  outputSchema: z.object({
    id: OrderId,
    customer_id: z.string(),
    status: z.string(),
    sku: Sku,
    quantity: z.int(),
    total: z.number(),
    refunded: z.number(),
  }),
  examples: [{ title: 'A delivered order', inputs: { order_id: 'ORD-1001' } }],
  execute: ({ tenant, order_id }) => orderBy(tenant, order_id),
});
