import { defineModule } from '@apcore/core';
import { z } from 'zod';
import { outbox } from '../../data/shop.js';

export default defineModule({
  description: "Put a message in the shop's outbox. The demo delivers none.",
  tags: ['mail'],
  inputSchema: z.strictObject({
    to: z.email().describe('The recipient'),
    text: z.string().min(1).describe('The message'),
  }),
  outputSchema: z.object({ queued: z.int() }),
  preview: ({ to, text }) => ({ changes: [{ action: 'send', target: to, summary: text }] }),
  execute: (message) => ({ queued: outbox.push(message) }),
});
