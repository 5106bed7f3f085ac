import { isRecord, type JsonObject, setOwn } from '../base/values/record.js';
import type { JsonSchema } from './json-schema.js';
import { hasType } from './json-type.js';
import { forEachSubschema, resolveLocalRef } from './walk.js';

/** Where the defaults of one schema go. */
interface Filler {
  /** Fillers of the same value, from `$ref`, `allOf` and unions with one container branch. */
  also: Filler[];
  properties: Map<string, Filler>;
  defaults: { name: string; value: unknown; filling: boolean }[];
  /** For the properties that `declared` does not hold. */
  additional?: Filler;
  declared: JsonObject;
  prefix: (Filler | undefined)[];
  items?: Filler;
}

/** Deeper than this a value is taken for a cycle, and left for the schema check to report. */
const MAX_STEPS = 1024;
/** From this depth on results are remembered, or two recursive `allOf` parts would double the work at each level. */
const REMEMBER_FROM = 10;

interface Run {
  steps: number;
  results: Map<Filler, Map<unknown, unknown>> | undefined;
}

/**
 * A function that fills in the `default` of each absent property, or `undefined` if the schema has none. It copies
 * only the objects it adds to and their parents, and never changes its argument.
 */
export function compileDefaults(schema: JsonSchema): (<T>(value: T) => T) | undefined {
  if (!mentionsDefault(schema)) return undefined;
  const filler = new FillerBuilder(schema).build(schema);
  if (filler === undefined) return undefined;
  return <T>(value: T): T => {
    try {
      return fill(filler, value, { steps: 0, results: undefined }) as T;
    } catch {
      // A cycle or a getter that throws: the schema check that follows names the place.
      return value;
    }
  };
}

function mentionsDefault(schema: JsonSchema): boolean {
  let found = schema.default !== undefined;
  forEachSubschema(schema, (subschema) => {
    found ||= mentionsDefault(subschema);
  });
  return found;
}

class FillerBuilder {
  private readonly built = new Map<JsonSchema, Filler | undefined>();

  constructor(private readonly root: JsonSchema) {}

  build(schema: unknown): Filler | undefined {
    if (!isRecord(schema)) return undefined;
    if (this.built.has(schema)) return this.built.get(schema);
    const declared = isRecord(schema.properties) ? schema.properties : {};
    const filler: Filler = { also: [], properties: new Map(), defaults: [], declared, prefix: [] };
    this.built.set(schema, filler);

    for (const [name, property] of Object.entries(declared)) {
      const value = this.defaultOf(property);
      if (value !== undefined) filler.defaults.push({ name, value, filling: false });
      const nested = this.build(property);
      if (nested) filler.properties.set(name, nested);
    }
    if (schema.patternProperties === undefined) filler.additional = this.build(schema.additionalProperties);
    const tuple = Array.isArray(schema.items);
    filler.prefix = listOf(tuple ? schema.items : schema.prefixItems).map((item) => this.build(item));
    filler.items = this.build(tuple ? schema.additionalItems : schema.items);
    const same = [
      this.target(schema),
      ...listOf(schema.allOf),
      onlyContainer(schema.anyOf),
      onlyContainer(schema.oneOf),
    ];
    filler.also = same.flatMap((part) => this.build(part) ?? []);

    const idle = filler.also.length + filler.properties.size + filler.defaults.length === 0;
    if (idle && !filler.additional && !filler.items && !filler.prefix.some(Boolean)) this.built.set(schema, undefined);
    return this.built.get(schema);
  }

  private target(schema: JsonSchema): JsonSchema | undefined {
    return typeof schema.$ref === 'string' ? resolveLocalRef(this.root, schema.$ref) : undefined;
  }

  /** Generators often write `default: null` on a string. Filling that in would fail every call that omits it. */
  private defaultOf(property: unknown): unknown {
    const chain = new Set(isRecord(property) ? [property] : []);
    for (const schema of chain) chain.add(this.target(schema) ?? schema);
    const value = [...chain].find((schema) => schema.default !== undefined)?.default;
    const fits = ({ type, nullable }: JsonSchema) =>
      type === undefined || (value === null && nullable === true) || [type].flat().some((name) => hasType(value, name));
    return [...chain].every(fits) ? value : undefined;
  }
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** The one branch of a union that an object or array could match, as in "a User or null". */
function onlyContainer(branches: unknown): unknown {
  const containers = listOf(branches).filter(
    (branch) =>
      !isRecord(branch) ||
      [branch.type].flat().some((type) => type === undefined || type === 'object' || type === 'array'),
  );
  return containers.length === 1 ? containers[0] : undefined;
}

function fill(filler: Filler, value: unknown, run: Run): unknown {
  if (typeof value !== 'object' || value === null || typeof (value as JsonObject).toJSON === 'function') return value;
  const known = run.results?.get(filler)?.get(value);
  if (known !== undefined) return known;
  if (++run.steps > MAX_STEPS) throw new RangeError('The value is nested too deeply');
  let result: unknown = Array.isArray(value)
    ? fillItems(filler, value, run)
    : fillProperties(filler, value as JsonObject, run);
  for (const other of filler.also) result = fill(other, result, run);
  if (run.steps-- >= REMEMBER_FROM) {
    run.results ??= new Map();
    run.results.set(filler, (run.results.get(filler) ?? new Map()).set(value, result).set(result, result));
  }
  return result;
}

function fillItems(filler: Filler, items: unknown[], run: Run): unknown[] {
  let result = items;
  const end = filler.items ? items.length : Math.min(items.length, filler.prefix.length);
  for (let index = 0; index < end; index++) {
    const nested = index < filler.prefix.length ? filler.prefix[index] : filler.items;
    if (nested === undefined) continue;
    const item = items[index];
    const filled = fill(nested, item, run);
    if (Object.is(filled, item)) continue;
    if (result === items) result = items.slice();
    result[index] = filled;
  }
  return result;
}

function fillProperties(filler: Filler, object: JsonObject, run: Run): JsonObject {
  let result = object;
  for (const name of filler.additional ? Object.keys(object) : filler.properties.keys()) {
    const nested = Object.hasOwn(filler.declared, name) ? filler.properties.get(name) : filler.additional;
    if (nested === undefined || !Object.hasOwn(object, name)) continue;
    const member = object[name];
    const filled = fill(nested, member, run);
    if (Object.is(filled, member)) continue;
    if (result === object) result = { ...object };
    setOwn(result, name, filled);
  }
  for (const entry of filler.defaults) {
    // `filling` stops a recursive schema from putting a default inside itself for ever.
    if (entry.filling || (object[entry.name] !== undefined && Object.hasOwn(object, entry.name))) continue;
    if (result === object) result = { ...object };
    const nested = filler.properties.get(entry.name);
    const fresh = typeof entry.value === 'object' ? structuredClone(entry.value) : entry.value;
    entry.filling = true;
    try {
      setOwn(result, entry.name, nested ? fill(nested, fresh, run) : fresh);
    } finally {
      entry.filling = false;
    }
  }
  return result;
}
