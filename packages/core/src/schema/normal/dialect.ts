import type { JsonObject } from '../../base/values/record.js';

/** The rules by which one schema resource is read. */
export interface Dialect {
  draft: 4 | 6 | 7 | 2019 | 2020;
  /** The vocabularies in force, when a custom meta-schema lists them. */
  vocabularies?: ReadonlySet<string>;
  /** True when no `$schema` was given; older spellings that cannot be misread are then accepted too. */
  assumed?: boolean;
}

export const DEFAULT_DIALECT: Dialect = { draft: 2020, assumed: true };

const STANDARD = new Map<string, Dialect>([
  ['json-schema.org/schema', DEFAULT_DIALECT],
  ['json-schema.org/draft/2020-12/schema', { draft: 2020 }],
  ['spec.openapis.org/oas/3.1/dialect/base', { draft: 2020 }],
  ['json-schema.org/draft/2019-09/schema', { draft: 2019 }],
  ['json-schema.org/draft-07/schema', { draft: 7 }],
  ['json-schema.org/draft-06/schema', { draft: 6 }],
  ['json-schema.org/draft-04/schema', { draft: 4 }],
]);

export function standardDialect(uri: string): Dialect | undefined {
  return STANDARD.get(uri.replace(/^https?:\/\/|#$/g, ''));
}

const VOCABULARY =
  /^https:\/\/json-schema\.org\/draft\/(?:2019-09|2020-12)\/vocab\/(core|applicator|unevaluated|validation|meta-data|content|format(?:-annotation|-assertion)?)$/;

/** The dialect that a custom meta-schema sets up, or the URI of a vocabulary it requires and we lack. */
export function customDialect(base: Dialect, declared: JsonObject): Dialect | string {
  const vocabularies = new Set(['core']);
  for (const [uri, required] of Object.entries(declared)) {
    const name = VOCABULARY.exec(uri)?.[1];
    if (name === undefined && required === true) return uri;
    if (name !== undefined) vocabularies.add(name);
    if (name === 'applicator' && base.draft === 2019) vocabularies.add('unevaluated');
    if (name === 'format' && required === true) vocabularies.add('format-assertion');
  }
  return { draft: base.draft, vocabularies };
}

/** What the value of a keyword must be. */
export type Form =
  | 'schema'
  | 'schemas'
  | 'named'
  | 'number'
  | 'positive'
  | 'count'
  | 'boolean'
  | 'names'
  | 'list'
  | 'any'
  | 'type'
  | 'pattern'
  | 'format'
  | 'ref'
  | 'dependencies';

/** A keyword that takes part in validation. All others are annotations. */
export interface Keyword {
  form: Form;
  vocabulary: string;
  /** The first draft that has it. */
  since: number;
  /** Its subschemas apply to the same value, not to a part of it. */
  inPlace: boolean;
}

const TABLE: [names: string, form: Form, vocabulary: string, since: number, inPlace?: true][] = [
  ['$ref', 'ref', 'core', 4],
  ['$recursiveRef', 'ref', 'core', 2019],
  ['$dynamicRef', 'ref', 'core', 2020],
  ['allOf anyOf oneOf', 'schemas', 'applicator', 4, true],
  ['not', 'schema', 'applicator', 4, true],
  ['if then else', 'schema', 'applicator', 7, true],
  ['dependentSchemas', 'named', 'applicator', 2019, true],
  ['dependencies', 'dependencies', 'applicator', 4, true],
  ['properties patternProperties', 'named', 'applicator', 4],
  ['items additionalProperties', 'schema', 'applicator', 4],
  ['contains propertyNames', 'schema', 'applicator', 6],
  // Older drafts get here by way of `upgrade`, which writes their tuples with this keyword.
  ['prefixItems', 'schemas', 'applicator', 4],
  ['unevaluatedItems unevaluatedProperties', 'schema', 'unevaluated', 2019],
  ['type', 'type', 'validation', 4],
  ['enum', 'list', 'validation', 4],
  ['const', 'any', 'validation', 6],
  ['minimum maximum exclusiveMinimum exclusiveMaximum', 'number', 'validation', 4],
  ['multipleOf', 'positive', 'validation', 4],
  ['minLength maxLength minItems maxItems minProperties maxProperties', 'count', 'validation', 4],
  ['minContains maxContains', 'count', 'validation', 2019],
  ['uniqueItems', 'boolean', 'validation', 4],
  ['required', 'names', 'validation', 4],
  ['dependentRequired', 'dependencies', 'validation', 2019],
  ['pattern', 'pattern', 'validation', 4],
  ['format', 'format', 'core', 4],
];

export const KEYWORDS = new Map<string, Keyword>(
  TABLE.flatMap(([names, form, vocabulary, since, inPlace]) =>
    names.split(' ').map((name) => [name, { form, vocabulary, since, inPlace: inPlace === true }] as const),
  ),
);
