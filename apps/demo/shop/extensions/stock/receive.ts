import { defineModule } from '@apcore/core';
import { z } from 'zod';
import { productBy, Sku } from '../../data/shop.js';

export default defineModule({
  description: 'Book a delivery into the warehouse.',
  tags: ['stock'],
  annotations: { openWorld: false },
  inputSchema: z.strictObject({ sku: Sku, units: z.int().positive().describe('How many arrived') }),
  outputSchema: z.object({ units: z.int() }),
  execute({ sku, units }) {
    const product = productBy(sku);
    product.stock += units;
    return { units: product.stock };
  },
});
