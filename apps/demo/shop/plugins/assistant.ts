import type { APCore } from '@apcore/core';
import type { ModelProvider } from '@apcore/toolkit';
import { z } from 'zod';

const Intent = z.enum(['order', 'product', 'unclear']);
const Question = z.strictObject({
  text: z.string().min(1).max(500).describe('A question about an order or a product'),
});
const Answer = z.object({ answer: z.string() });
const ORDER_NUMBER = /ORD-\d{4}/i;
const PRODUCT_WORD = /mug|teapot|tea/i;

function intentByKeyword(text: string): z.infer<typeof Intent> {
  return ORDER_NUMBER.test(text) ? 'order' : PRODUCT_WORD.test(text) ? 'product' : 'unclear';
}

/**
 * A classifier, a router and a worker that uses the shop's modules as its tools. Each step is a module, so the ACL
 * and the audit log cover every one. The classifier asks the `model` provider if there is one, and else goes by keywords.
 */
export function register(app: APCore): void {
  const model = app.providers.has('model') ? app.providers.get<ModelProvider>('model') : undefined;
  const step = { tags: ['assistant'], annotations: { readonly: true, discoverable: false } };

  app.module({
    ...step,
    id: 'assistant.classify',
    description: 'Say what a question is about.',
    inputSchema: Question,
    outputSchema: z.object({ intent: Intent }),
    async execute({ text }, { signal }) {
      if (!model) return { intent: intentByKeyword(text) };
      const task = {
        role: 'system',
        content: `Say what the question is about, in one word: ${Intent.options.join(', ')}.`,
      } as const;
      const word = await model.chat(process.env.SHOP_MODEL ?? 'default', [task, { role: 'user', content: text }], {
        signal,
      });
      return { intent: Intent.catch('unclear').parse(word.trim().toLowerCase().replace(/\W/g, '')) };
    },
  });

  app.module({
    ...step,
    id: 'assistant.route',
    description: 'Choose between working on a question and asking back.',
    inputSchema: z.object({ intent: Intent }),
    outputSchema: z.object({ handler: z.enum(['work', 'clarify']) }),
    execute: ({ intent }) => ({ handler: intent === 'unclear' ? 'clarify' : 'work' }),
  });

  app.module({
    ...step,
    id: 'assistant.work',
    description: 'Answer a question with the right tool.',
    inputSchema: Question.extend({ intent: Intent }),
    outputSchema: Answer,
    async execute({ text, intent }, context) {
      if (intent === 'order') {
        const order_id = ORDER_NUMBER.exec(text)?.[0].toUpperCase();
        if (!order_id) return { answer: 'What is the order number?' };
        const tenant = context.identity?.attrs.tenant;
        const { status } = await context.executor.call('order.get', { tenant, order_id }, context);
        return { answer: `${order_id} is ${status}.` };
      }
      const result = await context.executor.call(
        'product.search',
        { query: PRODUCT_WORD.exec(text)?.[0] ?? text },
        context,
      );
      const offers = (result.products as { name: string; price: number }[]).map(
        ({ name, price }) => `${name} (£${price})`,
      );
      return { answer: offers.length > 0 ? `We sell: ${offers.join(', ')}.` : 'We do not sell that.' };
    },
  });

  app.module({
    id: 'assistant.ask',
    description: 'Answer a question about an order or a product, in plain words.',
    tags: ['assistant'],
    annotations: { readonly: true },
    inputSchema: Question,
    outputSchema: Answer,
    examples: [{ title: 'An order', inputs: { text: 'Where is ORD-1002?' } }],
    async execute({ text }, context) {
      const { intent } = await context.executor.call('assistant.classify', { text }, context);
      const { handler } = await context.executor.call('assistant.route', { intent }, context);
      if (handler === 'clarify') return { answer: 'Is this about an order or a product?' };
      return context.executor.call('assistant.work', { text, intent }, context);
    },
  });
}
