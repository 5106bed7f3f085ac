import { defineModule } from '@apcore/core';
import { z } from 'zod';
import { productBy, Sku } from '../../data/shop.js';

export default defineModule({
  description: 'Count the units of a product in the warehouse.',
  tags: ['stock'],
  annotations: { readonly: true, openWorld: false },
  inputSchema: z.strictObject({ sku: Sku }),
  outputSchema: z.object({ units: z.int() }),
  execute: ({ sku }) => ({ units: productBy(sku).stock }),
});
