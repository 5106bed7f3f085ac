import { defineModule } from '@apcore/core';
import { z } from 'zod';
import { OrderId, orderBy, Tenant } from '../../data/shop.js';

export default defineModule({
  description: 'Say whether there is enough stock to ship an order.',
  tags: ['orders'],
  annotations: { readonly: true, openWorld: false },
  dependencies: ['stock.level'],
  inputSchema: z.strictObject({ tenant: Tenant, order_id: OrderId }),
  outputSchema: z.object({ can_ship: z.boolean(), missing: z.int() }),
  async execute({ tenant, order_id }, context) {
    const { sku, quantity } = orderBy(tenant, order_id);
    // A nested call passes the same checks. A clerk cannot call stock.level, but the ACL lets this module.
    const { units } = await context.executor.call('stock.level', { sku }, context);
    const missing = Math.max(0, quantity - Number(units));
    return { can_ship: missing === 0, missing };
  },
});
