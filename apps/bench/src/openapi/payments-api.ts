const OPERATIONS_PER_RESOURCE = 4;
/** The types that only other types refer to, for each one that has operations. */
const DETAILS_PER_RESOURCE = 5;

const prose = (sentences: number) =>
  'This field says what happened to the payment, and when. '.repeat(sentences).trim();
const times = <T>(count: number, make: (n: number) => T): T[] => Array.from({ length: count }, (_, n) => make(n));
const named = (count: number, stem: string, make: (n: number) => object) =>
  Object.fromEntries(times(count, (n) => [`${stem}_${n}`, make(n)]));
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const returning = (schema: object) => ({ 200: { description: 'Done.', content: { 'application/json': { schema } } } });

function scalar(n: number): object {
  const kinds = [
    { type: 'string', maxLength: 5000 },
    { type: 'integer' },
    { type: 'string', enum: times(8, (k) => `state_${k}`) },
  ];
  return { description: prose(1 + (n % 3)), ...kinds[n % kinds.length], nullable: n % 2 === 0 };
}

/** A form with objects inside objects. Every tenth is as large as those that create a payment. */
function formOf(resource: number): object {
  const options = (n: number) => ({
    type: 'object',
    description: prose(2),
    properties: named(6, `option_${n}`, scalar),
  });
  const properties = { ...named(8, 'field', scalar), ...named(resource % 10 === 0 ? 30 : 2, 'options', options) };
  const encoding = Object.fromEntries(
    Object.keys(properties).map((name) => [name, { style: 'deepObject', explode: true }]),
  );
  const schema = { type: 'object', properties, additionalProperties: false };
  return { content: { 'application/x-www-form-urlencoded': { schema, encoding } } };
}

/**
 * A document in the shape of Stripe's: each response type can be expanded into others, so that all of them reach each
 * other. With 460 operations it is about 4 MB. Twice the operations have twice the types.
 */
export function paymentsApi(operations: number): object {
  const resources = Math.ceil(operations / OPERATIONS_PER_RESOURCE);
  const expandable = (n: number) => ({
    description: prose(2),
    anyOf: [{ type: 'string' }, ref(`resource_${n % resources}`)],
  });
  const resource = (n: number) => ({
    type: 'object',
    required: ['id'],
    properties: {
      id: { type: 'string' },
      ...named(20, 'field', scalar),
      ...named(4, 'related', (k) => expandable(n * (k * 6 + 1) + k + 1)),
      ...named(DETAILS_PER_RESOURCE, 'detail', (k) => ({
        nullable: true,
        anyOf: [ref(`detail_${n * DETAILS_PER_RESOURCE + k}`)],
      })),
    },
  });
  const detail = (n: number) => ({
    type: 'object',
    properties: { ...named(10, 'field', scalar), owner: expandable(n) },
  });
  const paths = times(resources, (n) => {
    const one = returning(ref(`resource_${n}`));
    const page = returning({ type: 'object', properties: { data: { type: 'array', items: ref(`resource_${n}`) } } });
    const parameters = [{ name: 'id', in: 'path', required: true, schema: { type: 'string' } }];
    const filters = times(5, (k) => ({ name: `filter_${k}`, in: 'query', schema: scalar(k) }));
    const write = { description: prose(3), requestBody: formOf(n), responses: one };
    return [
      [
        `/v1/kind${n}_items`,
        { get: { description: 'Lists them.', parameters: filters, responses: page }, post: write },
      ],
      [`/v1/kind${n}_items/{id}`, { parameters, get: { description: 'Retrieves one.', responses: one }, post: write }],
    ];
  });
  return {
    openapi: '3.0.0',
    info: { title: 'Payments', version: '1' },
    paths: Object.fromEntries(paths.flat()),
    components: {
      schemas: {
        ...named(resources, 'resource', resource),
        ...named(resources * DETAILS_PER_RESOURCE, 'detail', detail),
      },
    },
  };
}
