import { z } from 'zod';
import { PRIORITIES, record } from './schemas.js';

/** An input, with the same constraints as a JSON Schema and as a Zod schema. */
export interface Workload {
  input: Record<string, unknown>;
  json: Record<string, unknown>;
  zod: z.ZodType;
}

const ADDRESS = /^[^@\s]+@[^@\s]+\.[a-z]{2,}$/u;
const STATES = ['open', 'paid', 'sent'];

/** Five fields and one pattern, about 230 bytes as JSON. */
export const small: Workload = {
  input: {
    to: 'orders@shop.example',
    subject: 'Your order 10482 has been sent',
    body: 'The parcel left the warehouse this morning and should reach you within three working days.',
    priority: 'normal',
    tags: ['order', 'shipping'],
  },
  json: record({
    to: { type: 'string', pattern: ADDRESS.source },
    subject: { type: 'string', minLength: 1, maxLength: 200 },
    body: { type: 'string' },
    priority: { enum: PRIORITIES },
    tags: { type: 'array', items: { type: 'string' }, maxItems: 10 },
  }),
  zod: z.object({
    to: z.string().regex(ADDRESS),
    subject: z.string().min(1).max(200),
    body: z.string(),
    priority: z.enum(PRIORITIES),
    tags: z.array(z.string()).max(10),
  }),
};

/** Rows of six fields, about 96 bytes each as JSON. */
export function rows(count: number): Workload {
  const row = (id: number) => ({
    id,
    name: `Stock item number ${id}`,
    price: id + 0.25,
    quantity: id % 50,
    active: id % 2 === 0,
    state: STATES[id % 3],
  });
  const json = record({
    id: { type: 'integer' },
    name: { type: 'string', minLength: 1 },
    price: { type: 'number', minimum: 0 },
    quantity: { type: 'integer', minimum: 0 },
    active: { type: 'boolean' },
    state: { enum: STATES },
  });
  const zod = z.object({
    id: z.int(),
    name: z.string().min(1),
    price: z.number().min(0),
    quantity: z.int().min(0),
    active: z.boolean(),
    state: z.enum(STATES),
  });
  return {
    // Parsed from text, as a request body is.
    input: JSON.parse(JSON.stringify({ rows: Array.from({ length: count }, (_, id) => row(id)) })),
    json: record({ rows: { type: 'array', items: json } }),
    zod: z.object({ rows: z.array(zod) }),
  };
}

export const receipt = {
  json: record({ id: { type: 'string' }, accepted: { type: 'boolean' } }),
  zod: z.object({ id: z.string(), accepted: z.boolean() }),
  make: () => ({ id: 'r-1', accepted: true }),
};
