import { ModuleError } from '../base/errors/module-error.js';
import type { CompiledSchema } from './compile.js';
import type { JsonSchema } from './json-schema.js';
import { SharedDefinitions, type SharedSchema } from './shared-definitions.js';
import { child, forEachSubschema } from './walk.js';

/** Keywords whose schemas apply to the value itself. Those of the others apply to its members. */
const IN_PLACE = new Set(['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else', 'dependentSchemas', 'dependencies']);
const PLAIN = [Object.prototype, Array.prototype, null];

type Compile = (schema: JsonSchema) => CompiledSchema;

/** The schema with only the named shared definitions. Each other one that they refer to accepts any value. */
function withOnly({ own, shared }: SharedSchema, names: Iterable<string>): JsonSchema {
  const included = Array.from(names, (name) => [name, shared.find(name)] as const);
  const referred = [own, ...included.map(([, schema]) => schema ?? {})].flatMap(SharedDefinitions.namesIn);
  const $defs = Object.fromEntries([...referred.map((name) => [name, true]), ...included]);
  return { ...own, $defs: { ...$defs, ...(own.$defs as object) } };
}

/** The schema's own part has been vetted by now, so a fault is in the file of definitions. */
function compileWith(parts: SharedSchema, names: string[], compile: Compile): CompiledSchema {
  try {
    return compile(withOnly(parts, names));
  } catch (error) {
    if (error instanceof ModuleError) error.message = `${parts.shared.file}: ${error.message}`;
    throw error;
  }
}

/** The shared definitions that any part of a value could be checked against, or undefined if that cannot be told. */
function definitionsMet(value: unknown, { own, shared }: SharedSchema): Set<string> | undefined {
  const names = new Set<string>();
  const visited = new Map<unknown, Set<JsonSchema>>();
  const pending: [unknown, JsonSchema][] = [[value, own]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [part, schema] = next;
    const holder = typeof part === 'object' && part !== null ? part : undefined;
    // Values without members meet the same definitions, so they count as one.
    const seen = visited.get(holder) ?? new Set();
    if (seen.has(schema)) continue;
    visited.set(holder, seen.add(schema));
    if (holder && (!PLAIN.includes(Object.getPrototypeOf(holder)) || 'toJSON' in holder)) return undefined;

    const ref = schema.$ref ?? schema.$dynamicRef;
    if (ref !== undefined) {
      const name = /^#\/\$defs\/([^/%~]+)$/.exec(String(ref))?.[1];
      if (name === undefined) return undefined;
      const local = child(own.$defs, name) as JsonSchema | undefined;
      if (local === undefined) names.add(name);
      pending.push([part, local ?? shared.find(name) ?? {}]);
    }
    forEachSubschema(schema, (inner, keyword, key = '') => {
      if (IN_PLACE.has(keyword)) pending.push([part, inner]);
      else if (!holder || keyword === '$defs') return;
      else if (keyword !== 'properties') for (const member of Object.values(holder)) pending.push([member, inner]);
      else if (Object.hasOwn(holder, key)) pending.push([child(holder, key), inner]);
    });
  }
  return names;
}

/**
 * Checks values against a schema with shared definitions. It may reach thousands of them while a value meets a few, so
 * only those that some value has met are compiled. The verdict is that of the whole schema.
 */
export class OnDemandSchema implements CompiledSchema {
  private readonly included = new Set<string>();
  private compiled: CompiledSchema;

  /** Throws if the schema's own part is wrong. */
  constructor(
    private readonly parts: SharedSchema,
    private readonly compile: Compile,
  ) {
    this.compiled = compile(withOnly(parts, []));
  }

  check(value: unknown): ReturnType<CompiledSchema['check']> {
    const met = definitionsMet(value, this.parts) ?? reachedBy(this.parts);
    const fresh = [...met].filter((name) => !this.included.has(name));
    if (fresh.length > 0) {
      const wider = compileWith(this.parts, [...this.included, ...fresh], this.compile);
      this.compiled.dispose();
      this.compiled = wider;
      for (const name of fresh) this.included.add(name);
    }
    return this.compiled.check(value);
  }

  dispose(): void {
    this.compiled.dispose();
  }
}

const reachedBy = ({ own, shared }: SharedSchema) => Object.keys(shared.reachedFrom(SharedDefinitions.namesIn(own)));

const vetted = new WeakMap<SharedDefinitions, Set<string>>();

/** Throws if a shared definition that the schema reaches is wrong. Each is looked at once, whoever reaches it. */
export function vetDefinitions(parts: SharedSchema, compile: Compile): void {
  const { shared } = parts;
  const known = vetted.get(shared) ?? new Set();
  const fresh = reachedBy(parts).filter((name) => !known.has(name));
  if (fresh.length === 0) return;
  const names = new Set([...fresh, ...fresh.flatMap((name) => SharedDefinitions.namesIn(shared.find(name) ?? {}))]);
  const own = { anyOf: fresh.map((name) => ({ $ref: `#/$defs/${name}` })) };
  const unvetted = [...names].filter((name) => !known.has(name));
  compileWith({ own, shared }, unvetted, compile).dispose();
  vetted.set(shared, new Set([...known, ...fresh]));
}
