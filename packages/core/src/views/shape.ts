import { isRecord } from '../base/values/record.js';
import { modernTuple } from './schema/inline.js';
import { asNode, entriesOf, listOf, requiredOf, type SchemaNode, typesOf, valuesOf } from './schema/node.js';
import { variantsOf } from './schema/variants.js';

const TYPE_BITS: Record<string, number> = {
  null: 1,
  boolean: 2,
  integer: 4,
  number: 12,
  string: 16,
  array: 32,
  object: 64,
};
const ANY = 127;

function bitOf(value: unknown): number {
  switch (typeof value) {
    case 'string':
      return 16;
    case 'number':
      return Number.isInteger(value) ? 4 : 8;
    case 'boolean':
      return 2;
    default:
      return value === null ? 1 : Array.isArray(value) ? 32 : 64;
  }
}

/** What a schema expects at one place in the arguments: just enough to undo a client's mistakes. Built on demand. */
export class Shape {
  /** Text that stands for a listed value that is not a string, such as `"2"` for 2. */
  readonly spellings: Map<string, unknown> | undefined;
  private readonly root: SchemaNode;
  private readonly variants: SchemaNode[];
  private readonly types: number;
  private properties: Map<string, Shape> | undefined;
  private required: Set<string> | undefined;
  private knownOthers: Shape | null | undefined;
  private items: (Shape | undefined)[] | undefined;
  private branches: Shape[] | undefined;
  private knownTakesEmptyText: boolean | undefined;

  constructor(schemas: unknown[], root: SchemaNode) {
    this.root = root;
    this.variants = schemas.flatMap((schema) => variantsOf(schema, root)).map(modernTuple);
    this.types = this.variants.reduce((bits, variant) => bits | typeBits(variant), 0);
    const values = this.variants.flatMap((variant) => valuesOf(variant) ?? []);
    const freeText = this.variants.some((variant) => !valuesOf(variant) && typeBits(variant) & bitOf(''));
    const spelt = values.filter((value) => typeof value !== 'string' && !values.includes(JSON.stringify(value)));
    if (!freeText && spelt.length > 0) this.spellings = new Map(spelt.map((value) => [JSON.stringify(value), value]));
  }

  acceptsTypeOf(value: unknown): boolean {
    return (this.types & bitOf(value)) !== 0;
  }

  get takesEmptyText(): boolean {
    this.knownTakesEmptyText ??= this.variants.some(
      (variant) =>
        typeBits(variant) & bitOf('') &&
        (valuesOf(variant)?.includes('') ?? true) &&
        !(Number(variant.minLength) > 0) &&
        matchesEmpty(variant.pattern),
    );
    return this.knownTakesEmptyText;
  }

  /** The shape of a property that the schema names. */
  property(name: string): Shape | undefined {
    if (!this.properties) {
      const schemas = new Map<string, unknown[]>();
      for (const [key, schema] of this.variants.flatMap((variant) => entriesOf(variant.properties))) {
        schemas.set(key, [...(schemas.get(key) ?? []), schema]);
      }
      this.properties = new Map([...schemas].map(([key, options]) => [key, new Shape(options, this.root)]));
    }
    return this.properties.get(name);
  }

  /** The shape of the values of a map. */
  get others(): Shape | undefined {
    if (this.knownOthers === undefined) {
      const schemas = this.variants.flatMap((v) => [
        v.additionalProperties,
        ...Object.values(asNode(v.patternProperties)),
      ]);
      this.knownOthers = this.either(schemas) ?? null;
    }
    return this.knownOthers ?? undefined;
  }

  item(index: number): Shape | undefined {
    if (!this.items) {
      const positions = Math.max(0, ...this.variants.map((variant) => listOf(variant.prefixItems).length));
      this.items = Array.from({ length: positions + 1 }, (_, at) =>
        this.either(this.variants.map((variant) => listOf(variant.prefixItems)[at] ?? variant.items)),
      );
    }
    return this.items[Math.min(index, this.items.length - 1)];
  }

  /** Whether every alternative requires the property. */
  requires(name: string): boolean {
    if (!this.required) {
      const lists = this.variants.filter((variant) => typeBits(variant) & bitOf({})).map(requiredOf);
      this.required = new Set(lists[0]?.filter((key) => lists.every((list) => list.includes(key))));
    }
    return this.required.has(name);
  }

  /** The one alternative that an object's tag or required properties select; this shape if they leave several. */
  branchFor(value: Record<string, unknown>): Shape {
    if (this.variants.length < 2) return this;
    this.branches ??= this.variants.filter((v) => typeBits(v) & bitOf({})).map((v) => new Shape([v], this.root));
    let left = this.branches;
    if (left.length > 1) left = left.filter((branch) => branch.agreesWith(value));
    if (left.length > 1) {
      left = left.filter((branch) =>
        requiredOf(branch.variants[0] ?? {}).every((key) => (value[key] ?? null) !== null),
      );
    }
    return (left.length === 1 && left[0]) || this;
  }

  private agreesWith(value: Record<string, unknown>): boolean {
    for (const key in value) {
      const sent = value[key];
      const property = this.property(key);
      if (!property || sent === null || sent === '' || typeof sent === 'object') continue;
      const possible = (variant: SchemaNode) => valuesOf(variant)?.some((listed) => `${listed}` === `${sent}`) ?? true;
      if (!property.variants.some(possible)) return false;
    }
    return true;
  }

  private either(schemas: unknown[]): Shape | undefined {
    const declared = schemas.filter(isRecord);
    return declared.length > 0 ? new Shape(declared, this.root) : undefined;
  }
}

function typeBits(variant: SchemaNode): number {
  const named = typesOf(variant)?.reduce((bits, type) => bits | (TYPE_BITS[type] ?? 0), 0) ?? ANY;
  return named & (valuesOf(variant)?.reduce((bits: number, value) => bits | bitOf(value), 0) ?? ANY);
}

function matchesEmpty(pattern: unknown): boolean {
  try {
    return typeof pattern !== 'string' || new RegExp(pattern).test('');
  } catch {
    return true;
  }
}
