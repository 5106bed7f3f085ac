import { defineModule } from '@apcore/core';

// The file's path is the module's ID: math.add. A schema can also be Zod, TypeBox or another Standard Schema.
export default defineModule({
  description: 'Add two numbers',
  tags: ['math'],
  inputSchema: {
    type: 'object',
    properties: {
      a: { type: 'number', description: 'The first number' },
      b: { type: 'number', description: 'The second number' },
    },
    required: ['a', 'b'],
  },
  outputSchema: { type: 'object', properties: { sum: { type: 'number' } }, required: ['sum'] },
  annotations: { readonly: true, idempotent: true, openWorld: false },
  examples: [{ title: 'Five and ten', inputs: { a: 5, b: 10 }, output: { sum: 15 } }],
  execute: ({ a, b }) => ({ sum: a + b }),
});
