import { defineModule } from '@apcore/core';
import { z } from 'zod';
import { inbox } from '../../data/shop.js';

export default defineModule({
  description: "Read the shop's inbox. Anyone can write to it.",
  tags: ['mail'],
  annotations: { readonly: true },
  inputSchema: z.strictObject({}),
  outputSchema: z.object({ messages: z.array(z.object({ from: z.string(), text: z.string() })) }),
  execute: () => ({ messages: inbox }),
});
