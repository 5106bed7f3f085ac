import { APCore, defineModule } from '@apcore/core';
import { isModuleId } from '@apcore/core/kit';
import { z } from 'zod';

const add = defineModule({
  description: 'Add two numbers',
  inputSchema: z.object({ a: z.number(), b: z.number() }),
  outputSchema: z.object({ sum: z.number() }),
  execute: ({ a, b }) => {
    // @ts-expect-error The inputs are typed from the schema.
    a satisfies string;
    return { sum: a + b };
  },
});
// @ts-expect-error A second entry point is typed too.
isModuleId('math.add') satisfies string;

// As `apcore export --format types` writes it.
declare module '@apcore/core' {
  interface DeclaredModules {
    'order.refund': { input: { amount: number }; output: { refunded: number } };
  }
}
export const refund = async (app: APCore): Promise<number> => (await app.call('order.refund', { amount: 5 })).refunded;

async function main() {
  const app = new APCore();
  await app.register('math.add', add);
  console.log(String((await app.call('math.add', { a: 2, b: 3 })).sum));
}
main();
