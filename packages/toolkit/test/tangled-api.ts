import { documentOf, jsonContent } from './upstream.js';

const ref = (n) => ({ $ref: `#/components/schemas/Type${n}` });

/** An API of `count` types that all reach each other, in requests and in responses. */
export function tangledApi(count, { padding = 20, maximum = 100 } = {}) {
  const each = (make) => Object.fromEntries(Array.from({ length: count }, (_, n) => make(n)));
  const notes = Array.from({ length: padding }, (_, n) => [
    `note${n}`,
    { type: 'string', description: 'Words. '.repeat(40) },
  ]);
  const typeOf = (n) => ({
    type: 'object',
    properties: {
      size: { type: 'integer', maximum },
      next: { anyOf: [{ type: 'string' }, ref((n + 1) % count)] },
      more: { type: 'array', items: ref((n * 7 + 3) % count) },
      ...Object.fromEntries(notes),
    },
  });
  const operation = (n) => ({
    tags: [`tag${n}`],
    requestBody: jsonContent({ type: 'object', properties: { name: { type: 'string' }, value: ref(n) } }),
    responses: { 200: jsonContent(ref(n)) },
  });
  return documentOf(
    each((n) => [`/type${n}`, { post: operation(n), put: operation(n) }]),
    { components: { schemas: each((n) => [`Type${n}`, typeOf(n)]) } },
  );
}

/** A value that has `size` this many types deep. */
export const nested = (depth, size) => (depth === 0 ? { size } : { next: nested(depth - 1, size) });
