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

const SKU = /^[A-Z]{3}-\d{4,6}$/u;
const SLUG = /^[a-z0-9]+(?:-[a-z0-9]+)*$/u;

/** A list of rows. It is parsed from text, as a request body is. */
function table(count: number, row: (id: number) => object, json: object, zod: z.ZodType): Workload {
  return {
    input: JSON.parse(JSON.stringify({ rows: Array.from({ length: count }, (_, id) => row(id)) })),
    json: record({ rows: { type: 'array', items: json } }),
    zod: z.object({ rows: z.array(zod) }),
  };
}

/**
 * Each row has an integer, a string with a pattern, a string with a length limit, a number, a list of strings and a
 * boolean. The shapes arrange them in different ways, so that the engine is not tuned to one.
 */
export const SHAPES = {
  flat: (count: number) =>
    table(
      count,
      (id) => ({
        id,
        sku: `ABC-${1000 + id}`,
        name: `Stock item number ${id}`,
        price: id + 0.25,
        tags: ['stock', STATES[id % 3]],
        active: id % 2 === 0,
      }),
      record({
        id: { type: 'integer' },
        sku: { type: 'string', pattern: SKU.source },
        name: { type: 'string', maxLength: 100 },
        price: { type: 'number' },
        tags: { type: 'array', items: { type: 'string' } },
        active: { type: 'boolean' },
      }),
      z.object({
        id: z.int(),
        sku: z.string().regex(SKU),
        name: z.string().max(100),
        price: z.number(),
        tags: z.array(z.string()),
        active: z.boolean(),
      }),
    ),

  nested: (count: number) =>
    table(
      count,
      (id) => ({
        total: id * 1.5,
        buyer: { email: `buyer${id}@shop.example`, name: `Buyer ${id}`, verified: id % 3 > 0 },
        states: STATES.slice(id % 4),
        quantity: id % 50,
      }),
      record({
        total: { type: 'number', minimum: 0 },
        buyer: record({
          email: { type: 'string', pattern: ADDRESS.source },
          name: { type: 'string', minLength: 1, maxLength: 80 },
          verified: { type: 'boolean' },
        }),
        states: { type: 'array', items: { enum: STATES }, maxItems: 5 },
        quantity: { type: 'integer', minimum: 0 },
      }),
      z.object({
        total: z.number().min(0),
        buyer: z.object({ email: z.string().regex(ADDRESS), name: z.string().min(1).max(80), verified: z.boolean() }),
        states: z.array(z.enum(STATES)).max(5),
        quantity: z.int().min(0),
      }),
    ),

  /** Fields that are optional or null, and rows whose keys come in two orders. */
  uneven: (count: number) =>
    table(
      count,
      (id) => {
        const head = { slug: `post-number-${id}`, views: id * 7 };
        const tail = { title: `Café note ${id}`, rating: id % 5 === 0 ? null : id / 1000 };
        const optional = { labels: id % 2 ? ['news', 'food', 'city'] : undefined, draft: id % 3 ? undefined : true };
        return id % 4 === 0 ? { ...tail, ...optional, ...head } : { ...head, ...tail, ...optional };
      },
      {
        ...record({
          slug: { type: 'string', pattern: SLUG.source },
          views: { type: 'integer' },
          title: { type: 'string', maxLength: 60 },
          rating: { type: ['number', 'null'] },
          labels: { type: 'array', items: { type: 'string' } },
          draft: { type: 'boolean' },
        }),
        required: ['slug', 'views', 'title', 'rating'],
      },
      z.object({
        slug: z.string().regex(SLUG),
        views: z.int(),
        title: z.string().max(60),
        rating: z.number().nullable(),
        labels: z.array(z.string()).optional(),
        draft: z.boolean().optional(),
      }),
    ),
};

export const receipt = {
  json: record({ id: { type: 'string' }, accepted: { type: 'boolean' } }),
  zod: z.object({ id: z.string(), accepted: z.boolean() }),
  make: () => ({ id: 'r-1', accepted: true }),
};
