import { defineModule } from '@apcore/core';
import { z } from 'zod';
import { orders } from '../../data/shop.js';

const takings = (month?: string): number =>
  orders
    .filter((order) => order.month === (month ?? order.month))
    .reduce((sum, { total, refunded }) => sum + total - refunded, 0);

const months = (): string[] => [...new Set(orders.map(({ month }) => month))];

export default defineModule({
  description: 'Report the takings, month by month. It streams one month at a time.',
  tags: ['reports'],
  annotations: { readonly: true, streaming: true, openWorld: false },
  inputSchema: z.strictObject({}),
  outputSchema: z.object({ months: z.record(z.string(), z.number()), total: z.number() }),
  execute: () => ({ months: Object.fromEntries(months().map((month) => [month, takings(month)])), total: takings() }),
  async *stream() {
    for (const month of months()) yield { months: { [month]: takings(month) } };
    yield { total: takings() };
  },
});
