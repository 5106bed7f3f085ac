import { defineModule } from '@apcore/core';
import { z } from 'zod';
import { customerBy } from '../../data/shop.js';

export default defineModule({
  description: 'Look up a customer. The bank account is hidden from logs and from callers outside the program.',
  tags: ['customers'],
  annotations: { readonly: true, idempotent: true, openWorld: false },
  inputSchema: z.strictObject({ customer_id: z.string().describe('Such as CUS-01') }),
  outputSchema: z.object({
    id: z.string(),
    name: z.string(),
    city: z.string(),
    bank_account: z.string().meta({ 'x-sensitive': true }),
  }),
  execute: ({ customer_id }) => customerBy(customer_id),
});
