import type { JsonSchema } from '@apcore/core';
import { forEachSubschema, mapSubschemas, SharedDefinitions } from '@apcore/core/kit';
import { DEFS, type SchemaConverter } from './schema-converter.js';
import { isAnnotation } from './schema-keywords.js';

const MAX_INLINE_DEPTH = 6;
/** The most that one module's schema holds of the named schemas. Past this it shares them with the other modules. */
const MAX_OWN_BYTES = 4000;
/** The depth at which a definition counts as standing, which is below any description that a result keeps. */
const DEFINITION_DEPTH = 3;

const nameIn = (schema: JsonSchema) => (typeof schema.$ref === 'string' ? schema.$ref.slice(DEFS.length) : undefined);

function isSmall(schema: JsonSchema): boolean {
  let leaf = schema.$ref === undefined;
  forEachSubschema(schema, () => {
    leaf = false;
  });
  return leaf && JSON.stringify(schema).length <= 200;
}

/** Makes converted schemas self-contained, with the definitions that they reach and no others. */
export class Bundler {
  readonly converter: SchemaConverter;
  private readonly shared: SharedDefinitions;
  private readonly placed = new Map<string, JsonSchema>();
  /** The size of each definition that is known to convert, with all that it leads to. */
  private readonly sizes = new Map<string, number>();

  /** `api` names the file that the shared definitions are written to. */
  constructor(converter: SchemaConverter, api = 'api') {
    this.converter = converter;
    this.shared = new SharedDefinitions(`${api}.${converter.direction}.defs.json`, (name) => this.definition(name));
  }

  /** It throws if a definition that the schema reaches is broken. */
  bundle(root: JsonSchema): JsonSchema {
    this.convertReached(root);
    const uses = this.countUses(root);
    if (!uses) return this.shared.attach(this.place(root, 0));
    const placed = this.place(root, 0, uses);
    const names = new Set(SharedDefinitions.namesIn(placed));
    const $defs: Record<string, JsonSchema> = {};
    for (const name of names) {
      const definition = this.place(this.converter.definition(name), DEFINITION_DEPTH, uses);
      $defs[name] = definition;
      for (const next of SharedDefinitions.namesIn(definition)) names.add(next);
    }
    return names.size > 0 ? { ...placed, $defs } : placed;
  }

  /** For a large result that is the named schema `reference`: a reference to it, so that it is written only once. */
  shareResult(result: JsonSchema, reference: JsonSchema): JsonSchema {
    const size = JSON.stringify(result).length;
    if (size <= MAX_OWN_BYTES) return result;
    // No other name has a colon.
    const name = `${nameIn(reference)}:result`;
    if (!this.placed.has(name)) {
      this.convertReached(result);
      this.placed.set(name, this.place(result, 0));
      this.sizes.set(name, size);
    }
    return { type: 'object', $ref: DEFS + name };
  }

  private definition(name: string): JsonSchema | undefined {
    if (!this.sizes.has(name)) return undefined;
    const schema = this.placed.get(name) ?? this.place(this.converter.definition(name), DEFINITION_DEPTH);
    this.placed.set(name, schema);
    return schema;
  }

  private convertReached(root: JsonSchema): void {
    const reached = new Set(SharedDefinitions.namesIn(root));
    const fresh: [string, number][] = [];
    for (const name of reached) {
      if (this.sizes.has(name)) continue;
      const definition = this.converter.definition(name);
      fresh.push([name, JSON.stringify(definition).length]);
      for (const next of SharedDefinitions.namesIn(definition)) reached.add(next);
    }
    for (const [name, size] of fresh) this.sizes.set(name, size);
  }

  /** How often the schema uses each definition, or undefined if they are too large to be its own. */
  private countUses(root: JsonSchema): Map<string, number> | undefined {
    const uses = new Map<string, number>();
    const count = (schema: JsonSchema) => {
      const name = nameIn(schema);
      if (name) uses.set(name, (uses.get(name) ?? 0) + 1);
      forEachSubschema(schema, count);
    };
    count(root);
    let bytes = 0;
    for (const name of uses.keys()) {
      bytes += this.sizes.get(name) ?? 0;
      if (bytes > MAX_OWN_BYTES) return undefined;
      count(this.converter.definition(name));
    }
    return uses;
  }

  /** Writes in place each definition that is small, or that `uses` shows to be used once. */
  private place(schema: JsonSchema, depth: number, uses?: Map<string, number>): JsonSchema {
    const name = nameIn(schema);
    if (name) {
      const { $ref, ...siblings } = schema;
      const target = isAnnotation(siblings) && this.converter.definition(name);
      if (target && (isSmall(target) || (uses?.get(name) === 1 && depth <= MAX_INLINE_DEPTH)))
        return this.place({ ...target, ...siblings }, depth, uses);
    }
    // A result's top-level fields are described; the prose of everything below would dwarf the tool itself.
    const { description, ...undescribed } = schema;
    const kept = this.converter.direction === 'output' && depth > 1 ? undescribed : schema;
    return mapSubschemas(kept, (child) => this.place(child, depth + 1, uses));
  }
}
