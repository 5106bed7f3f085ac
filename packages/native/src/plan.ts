/** What a schema reads of a value. A part that has no plan is never touched, so its getters do not run. */
export interface Plan {
  /** Whether the characters of a string are read, or only its type. */
  readonly text: boolean;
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
type Keywords = Readonly<Record<string, unknown>>;

const MAX_PLANS = 10_000;
const NO_PREFIX: readonly Plan[] = [];
const NO_MEMBERS: ReadonlyMap<string, Plan> = new Map();
const LOCAL_REF = /^#\/(\$defs|definitions)\/([^/~%]+)$/;

function leaf(text: boolean): Draft {
  return { text, prefix: NO_PREFIX, items: undefined, members: NO_MEMBERS, others: undefined };
}

const TYPE_ONLY: Plan = leaf(false);
const TEXT_ONLY: Plan = leaf(true);
const EVERYTHING = leaf(true);
EVERYTHING.items = EVERYTHING;
EVERYTHING.others = EVERYTHING;

/** Stands for a schema that compares whole values. */
const WHOLE: Keywords = { const: {} };

function isKeywords(value: unknown): value is Keywords {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function own(map: unknown, name: string): unknown {
  return isKeywords(map) && Object.hasOwn(map, name) ? map[name] : undefined;
}

const valuesOf = (map: unknown): unknown[] => (isKeywords(map) ? Object.values(map) : []);
const keysOf = (map: unknown): string[] => (isKeywords(map) ? Object.keys(map) : []);
const listOf = (list: unknown): readonly unknown[] => (Array.isArray(list) ? list : []);
const isContainer = (value: unknown): boolean => typeof value === 'object' && value !== null;

/** Whether a subschema can reject anything. */
function constrains(schema: unknown): boolean {
  if (!isKeywords(schema)) return schema === false;
  for (const _ in schema) return true;
  return false;
}

/** The schemas that apply to one value, and what they read of it. */
class Survey {
  readonly schemas: Keywords[] = [];
  text = false;
  array = false;
  object = false;
  everything = false;

  constructor(root: unknown, start: readonly unknown[]) {
    const pending = [...start];
    const seen = new Set<unknown>();
    while (pending.length > 0 && !this.everything) {
      const schema = pending.pop();
      if (!isKeywords(schema) || seen.has(schema)) continue;
      seen.add(schema);
      this.schemas.push(schema);
      for (const keyword in schema) this.#note(root, schema, keyword, pending);
    }
  }

  #note(root: unknown, schema: Keywords, keyword: string, pending: unknown[]): void {
    const value = schema[keyword];
    switch (keyword) {
      case 'pattern':
      case 'format':
      case 'minLength':
      case 'maxLength':
        this.text = true;
        break;
      case 'const':
      case 'enum':
        this.text = true;
        this.everything ||= keyword === 'enum' ? listOf(value).some(isContainer) : isContainer(value);
        break;
      case 'items':
        this.everything ||= Array.isArray(value);
        this.array = true;
        break;
      case 'prefixItems':
      case 'contains':
      case 'uniqueItems':
      case 'unevaluatedItems':
        this.array = true;
        break;
      case 'dependentSchemas':
        for (const dependent of valuesOf(value)) pending.push(dependent);
        this.object = true;
        break;
      case 'properties':
      case 'required':
      case 'additionalProperties':
      case 'patternProperties':
      case 'unevaluatedProperties':
      case 'propertyNames':
      case 'minProperties':
      case 'maxProperties':
      case 'dependentRequired':
        this.object = true;
        break;
      case 'allOf':
      case 'anyOf':
      case 'oneOf':
        for (const branch of listOf(value)) pending.push(branch);
        break;
      case 'not':
      case 'if':
      case 'then':
      case 'else':
        pending.push(value);
        break;
      case '$ref': {
        const [, section = '', name = ''] = LOCAL_REF.exec(String(value)) ?? [];
        const target = value === '#' ? root : own(own(root, section), name);
        this.everything ||= target === undefined;
        pending.push(target);
        break;
      }
      case '$id':
      case 'id':
        // Below the root, an identifier changes what `#` means.
        this.everything ||= schema !== root;
        break;
      case '$dynamicRef':
      case '$recursiveRef':
      case 'dependencies':
        this.everything = true;
        break;
    }
  }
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
  const plans = new Map<string, Plan>();
  const unfinished: [Draft, Survey][] = [];

  function numberOf(schema: Keywords): number {
    const number = numbers.get(schema) ?? numbers.size;
    numbers.set(schema, number);
    return number;
  }

  function planOf(schemas: readonly unknown[]): Plan {
    const survey = new Survey(root, schemas);
    if (survey.everything) return EVERYTHING;
    if (!survey.array && !survey.object) return survey.text ? TEXT_ONLY : TYPE_ONLY;
    const key = survey.schemas.map(numberOf).sort().join();
    const known = plans.get(key);
    if (known) return known;
    const plan = leaf(survey.text);
    plans.set(key, plan);
    unfinished.push([plan, survey]);
    return plan;
  }

  const planIfAny = (schemas: readonly unknown[]) => (schemas.length > 0 ? planOf(schemas) : undefined);

  const result = planOf([root]);
  for (const [plan, { schemas, array, object }] of unfinished) {
    if (plans.size > MAX_PLANS) return EVERYTHING;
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
