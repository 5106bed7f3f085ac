import type { JsonSchema } from './json-schema.js';
import { forEachSubschema } from './walk.js';

const DEFS = '#/$defs/';

type Definitions = Record<string, JsonSchema>;

/** A schema that uses shared definitions, taken apart. */
export interface SharedSchema {
  /** The schema without them. Its `#/$defs/<name>` references name them. */
  own: JsonSchema;
  shared: SharedDefinitions;
}

/** Keyed by the getter of `$defs` and by its value, so a copy such as `{ ...schema }` is still recognised. */
const owners = new WeakMap<object, { shared: SharedDefinitions; local?: Definitions }>();

/**
 * Definitions that many schemas refer to, held once. In a large API most types reach most others, so a copy for each
 * module would take gigabytes.
 */
export class SharedDefinitions {
  /** The file that holds them, or is to hold them. */
  readonly file: string;
  /** The definition of a name, if there is one. */
  readonly find: (name: string) => JsonSchema | undefined;
  private readonly references = new Map<string, string[]>();
  private readonly bySize = new Map<number, Definitions>();

  /** `find` is asked only for the definitions that are needed. */
  constructor(file: string, find: (name: string) => JsonSchema | undefined) {
    this.file = file;
    this.find = find;
  }

  /** The parts of a schema that `attach` made, or undefined for any other. */
  static partsOf(schema: unknown): SharedSchema | undefined {
    const property = Object.getOwnPropertyDescriptor(Object(schema), '$defs');
    const owner = property && owners.get(property.get ?? property.value);
    if (!owner) return undefined;
    const whole = schema as JsonSchema;
    const own = Object.fromEntries(Object.keys(whole).flatMap((key) => (key === '$defs' ? [] : [[key, whole[key]]])));
    return { own: owner.local ? { ...own, $defs: owner.local } : own, shared: owner.shared };
  }

  /** The definitions that a schema names itself. */
  static namesIn(schema: JsonSchema): string[] {
    const names = new Set<string>();
    const visit = (node: JsonSchema): void => {
      if (typeof node.$ref === 'string' && node.$ref.startsWith(DEFS))
        names.add(node.$ref.slice(DEFS.length).replace(/\/.*/, ''));
      forEachSubschema(node, visit);
    };
    visit(schema);
    return [...names];
  }

  /** A self-contained form of `own`. Its `$defs` holds the definitions that it reaches, gathered when first read. */
  attach(own: JsonSchema): JsonSchema {
    const owner = { shared: this, local: own.$defs as Definitions | undefined };
    let gathered: Definitions | undefined;
    const get = (): Definitions => {
      if (gathered) return gathered;
      const reached = this.reachedFrom(SharedDefinitions.namesIn(own));
      gathered = owner.local ? { ...reached, ...owner.local } : reached;
      owners.set(gathered, owner);
      return gathered;
    };
    function set(this: JsonSchema, value: unknown): void {
      Object.defineProperty(this, '$defs', { value, writable: true });
    }
    owners.set(get, owner);
    return Object.defineProperty({ ...own }, '$defs', { get, set, enumerable: true, configurable: true });
  }

  /** The named definitions and all that they lead to. Names that lead to the same ones mostly share one result. */
  reachedFrom(start: Iterable<string>): Definitions {
    const names = new Set(start);
    for (const name of names) for (const next of this.referencesOf(name)) names.add(next);
    const known = this.bySize.get(names.size);
    if (known && [...names].every((name) => Object.hasOwn(known, name))) return known;
    const reached: Definitions = Object.fromEntries(
      [...names].map((name) => [name, this.find(name)]).filter(([, schema]) => schema),
    );
    if (Object.keys(reached).length === names.size) this.bySize.set(names.size, reached);
    return reached;
  }

  private referencesOf(name: string): string[] {
    let names = this.references.get(name);
    if (!names) {
      names = SharedDefinitions.namesIn(this.find(name) ?? {});
      this.references.set(name, names);
    }
    return names;
  }
}
