import { Registry } from '@apcore/core';
import { context, guardedExecutor } from './guarded.js';
import { PRIORITIES, record } from './schemas.js';

/** A module whose input and output schemas are shared with no other. */
export function distinctModule(index: number) {
  const inputSchema = record({
    [`code${index}`]: { type: 'string', pattern: `^m${index}-[a-z0-9]+$` },
    subject: { type: 'string', minLength: 1, maxLength: 200 + index },
    amount: { type: 'number', minimum: 0 },
    priority: { enum: PRIORITIES },
    tags: { type: 'array', items: { type: 'string' }, maxItems: 10 },
  });
  const outputSchema = record({ [`id${index}`]: { type: 'string' }, accepted: { type: 'boolean' } });
  const execute = () => ({ [`id${index}`]: 'r-1', accepted: true });
  return { description: `Task ${index}`, inputSchema, outputSchema, execute };
}

export function distinctInput(index: number) {
  return { [`code${index}`]: `m${index}-a1`, subject: 'Restock', amount: 3, priority: 'low', tags: ['stock'] };
}

export async function registerAndCall(
  modules: ReturnType<typeof distinctModule>[],
  inputOf: (index: number) => Record<string, unknown> = distinctInput,
): Promise<Registry> {
  const registry = new Registry();
  const executor = guardedExecutor(registry, 50);
  for (const [index, module] of modules.entries()) await registry.register(`shop.task${index}`, module);
  for (const index of modules.keys()) await executor.call(`shop.task${index}`, inputOf(index), context);
  return registry;
}
