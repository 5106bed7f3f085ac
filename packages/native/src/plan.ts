import { isKeywords, type Keywords, keysOf, listOf, own, valuesOf } from './keywords.js';
import { Survey } from './survey.js';

/** What a schema reads of a value. A part that has no plan is never touched, so its getters do not run. */
export interface Plan {
  /** Whether the characters of a string are read, beyond counting them. */
  readonly text: boolean;
  /** The greatest `minLength` that may apply. */
  readonly minLength: number;
  /** The least `maxLength` that may apply. */
  readonly maxLength: number;
  /** The plans of the first elements of an array. */
  readonly prefix: readonly Plan[];
  /** The plan of the elements after `prefix`. */
  readonly items: Plan | undefined;
  /** The plans of the properties that the schema names. */
  readonly members: ReadonlyMap<string, Plan>;
  /** The plan of every other property. */
  readonly others: Plan | undefined;
}

type Draft = { -readonly [Key in keyof Plan]: Plan[Key] };

/** Combinations of subschemas can multiply. Past this many visits to them, the plan is to read everything. */
const MAX_WORK = 500_000;
const NO_PREFIX: readonly Plan[] = [];
const NO_MEMBERS: ReadonlyMap<string, Plan> = new Map();

function leaf(text: boolean, minLength = 0, maxLength = Infinity): Draft {
  return { text, minLength, maxLength, prefix: NO_PREFIX, items: undefined, members: NO_MEMBERS, others: undefined };
}

const EVERYTHING = leaf(true);
EVERYTHING.items = EVERYTHING;
EVERYTHING.others = EVERYTHING;

/** Stands for a schema that compares whole values. */
const WHOLE: Keywords = { const: {} };

/** Whether a subschema can reject anything. */
function constrains(schema: unknown): boolean {
  if (!isKeywords(schema)) return schema === false;
  for (const _ in schema) return true;
  return false;
}

/** The subschemas that may apply to the element at `index`. */
function elementSchemas(schemas: readonly Keywords[], index: number): unknown[] {
  const found: unknown[] = [];
  for (const schema of schemas) {
    const prefix = listOf(schema.prefixItems);
    if (index < prefix.length) found.push(prefix[index]);
    // Drafts before 2020-12 ignore `prefixItems`, so `items` may apply at any index.
    if (constrains(schema.items)) found.push(schema.items);
    if (constrains(schema.unevaluatedItems)) found.push(schema.unevaluatedItems);
    if (schema.contains !== undefined) found.push(schema.contains);
    if (schema.uniqueItems === true) found.push(WHOLE);
  }
  return found;
}

/** The subschemas that may apply to the property `name`, or to one that no schema names. */
function memberSchemas(schemas: readonly Keywords[], name?: string): unknown[] {
  const found: unknown[] = [];
  for (const schema of schemas) {
    const declared = name === undefined ? undefined : own(schema.properties, name);
    if (declared !== undefined) found.push(declared);
    else {
      if (constrains(schema.additionalProperties)) found.push(schema.additionalProperties);
      if (constrains(schema.unevaluatedProperties)) found.push(schema.unevaluatedProperties);
      if ((schema.propertyNames ?? schema.minProperties ?? schema.maxProperties) !== undefined) found.push(true);
    }
    if (schema.patternProperties) for (const matched of valuesOf(schema.patternProperties)) found.push(matched);
  }
  return found;
}

/** Property names whose presence alone can change the verdict. */
function testedNames(schema: Keywords): readonly unknown[] {
  if (!schema.dependentRequired && !schema.dependentSchemas) return listOf(schema.required);
  return [
    ...listOf(schema.required),
    ...keysOf(schema.dependentSchemas),
    ...keysOf(schema.dependentRequired),
    ...valuesOf(schema.dependentRequired).flatMap(listOf),
  ];
}

/**
 * Works out what a JSON Schema reads of a value. A plan may cover more than the schema reads, never less.
 * The plan of a recursive schema is cyclic.
 */
export function planFor(root: unknown): Plan {
  const numbers = new Map<Keywords, number>();
  const plans = new Map<Keywords | string, Plan>();
  const unfinished: [Draft, Survey][] = [];
  let work = 0;

  function numberOf(schema: Keywords): number {
    const number = numbers.get(schema) ?? numbers.size;
    numbers.set(schema, number);
    return number;
  }

  function planOf(schemas: unknown[]): Plan {
    if (work > MAX_WORK) return EVERYTHING;
    const survey = new Survey(root, schemas);
    work += survey.schemas.length + 1;
    if (survey.everything) return EVERYTHING;
    const plan = leaf(survey.text, survey.minLength, survey.maxLength);
    if (!survey.array && !survey.object) return plan;
    const [only] = survey.schemas;
    const key = only && survey.schemas.length === 1 ? only : survey.schemas.map(numberOf).sort().join();
    const known = plans.get(key);
    if (known) return known;
    plans.set(key, plan);
    unfinished.push([plan, survey]);
    return plan;
  }

  const planIfAny = (schemas: unknown[]) => (schemas.length > 0 ? planOf(schemas) : undefined);

  const result = planOf([root]);
  for (const [plan, { schemas, array, object }] of unfinished) {
    if (work > MAX_WORK) return EVERYTHING;
    if (array) {
      const length = schemas.reduce((most, schema) => Math.max(most, listOf(schema.prefixItems).length), 0);
      if (length > 0) plan.prefix = Array.from({ length }, (_, index) => planOf(elementSchemas(schemas, index)));
      plan.items = planIfAny(elementSchemas(schemas, length));
    }
    if (object) {
      const members = new Map<string, Plan>();
      const add = (name: unknown) => {
        if (typeof name === 'string' && !members.has(name)) members.set(name, planOf(memberSchemas(schemas, name)));
      };
      for (const schema of schemas) {
        keysOf(schema.properties).forEach(add);
        testedNames(schema).forEach(add);
      }
      plan.members = members;
      plan.others = planIfAny(memberSchemas(schemas));
    }
  }
  return result;
}
