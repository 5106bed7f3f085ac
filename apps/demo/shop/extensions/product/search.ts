import { defineModule } from '@apcore/core';
import { z } from 'zod';
import { products, Sku } from '../../data/shop.js';

export default defineModule({
  description: 'Find products by a word in their name.',
  tags: ['catalogue'],
  annotations: { readonly: true, idempotent: true, openWorld: false },
  inputSchema: z.strictObject({
    query: z.string().min(1).describe('A word to look for'),
    sort: z.enum(['name', 'price']).default('name').describe('The order of the results'),
    limit: z.int().min(1).max(50).default(10).describe('The most results to give'),
  }),
  outputSchema: z.object({ products: z.array(z.object({ sku: Sku, name: z.string(), price: z.number() })) }),
  examples: [{ title: 'The cheapest mug', inputs: { query: 'mug', sort: 'price', limit: 1 } }],
  execute: ({ query, sort, limit }) => ({
    products: products
      .filter(({ name }) => name.toLowerCase().includes(query.toLowerCase()))
      .sort((a, b) => (sort === 'price' ? a.price - b.price : a.name.localeCompare(b.name)))
      .slice(0, limit),
  }),
});
