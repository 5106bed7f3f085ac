import { isRecord, type JsonObject } from '../../base/values/record.js';
import type { StandardProps } from './standard.js';

type Side = 'input' | 'output';
type Result = { success: true; data: unknown } | { success: false; error: { issues: { message: string }[] } };

interface Check {
  kind: string;
  value?: number;
  inclusive?: boolean;
  regex?: RegExp;
}

/** The members of Zod 3's definitions that are read here. Each type has only its own. */
interface Definition {
  typeName: string;
  description?: string;
  checks: Check[];
  value: unknown;
  values: unknown[] | JsonObject;
  unknownKeys: 'strip' | 'strict' | 'passthrough';
  effect: { type: 'refinement' | 'transform' | 'preprocess' };
  minLength: { value: number } | null;
  maxLength: { value: number } | null;
  exactLength: { value: number } | null;
  options: Iterable<Zod3> & { values(): Iterable<Zod3> };
  items: Zod3[];
  rest: Zod3 | null;
  type: Zod3;
  innerType: Zod3;
  schema: Zod3;
  valueType: Zod3;
  catchall: Zod3;
  left: Zod3;
  right: Zod3;
  in: Zod3;
  out: Zod3;
  shape(): Record<string, Zod3>;
  getter(): Zod3;
  defaultValue(): unknown;
}

interface Zod3 {
  _def: Definition;
  safeParse(value: unknown): Result;
  safeParseAsync(value: unknown): Promise<Result>;
}

const FORMATS: Record<string, string> = { email: 'email', url: 'uri', uuid: 'uuid', date: 'date' };

function stringSchema({ checks }: Definition, side: Side): JsonObject {
  const schema: JsonObject = { type: 'string' };
  // These change the string before later checks see it.
  const rewritten = side === 'input' && checks.some(({ kind }) => /^(trim|to(Lower|Upper)Case)$/.test(kind));
  for (const { kind, value, regex } of checks) {
    if (kind === 'min' || kind === 'length') schema.minLength = value;
    if (rewritten) continue;
    if (kind === 'max' || kind === 'length') schema.maxLength = value;
    if (kind === 'regex' && regex && /^[gu]*$/.test(regex.flags)) schema.pattern = regex.source;
    if (FORMATS[kind]) schema.format = FORMATS[kind];
  }
  return schema;
}

function numberSchema({ checks }: Definition): JsonObject {
  const schema: JsonObject = { type: checks.some(({ kind }) => kind === 'int') ? 'integer' : 'number' };
  for (const { kind, value, inclusive } of checks.filter((check) => Number.isFinite(check.value))) {
    if (kind === 'min') schema[inclusive ? 'minimum' : 'exclusiveMinimum'] = value;
    if (kind === 'max') schema[inclusive ? 'maximum' : 'exclusiveMaximum'] = value;
  }
  return schema;
}

/** A TypeScript enum of numbers also maps each number back to its name. */
function enumSchema({ values }: Definition): JsonObject {
  const members = Array.isArray(values)
    ? values
    : Object.values(values).filter((value) => typeof values[String(value)] !== 'number');
  return { ...(members.every((member) => typeof member === 'string') && { type: 'string' }), enum: members };
}

/** Whether a field may be absent. It runs none of the schema's own code, as `isOptional()` would. */
function isOptional({ _def: def }: Zod3, side: Side): boolean {
  if (/^Zod(Optional|Any|Unknown|Undefined|Void)$/.test(def.typeName)) return true;
  if (def.typeName === 'ZodDefault' || def.typeName === 'ZodCatch') return side === 'input';
  if (def.typeName === 'ZodUnion') return [...def.options].some((option) => isOptional(option, side));
  if (def.typeName === 'ZodEffects') return changesValue(def, side) || isOptional(def.schema, side);
  const inner = wrapped(def, side);
  return inner !== undefined && isOptional(inner, side);
}

const changesValue = ({ effect }: Definition, side: Side): boolean =>
  effect.type === (side === 'input' ? 'preprocess' : 'transform');

function wrapped(def: Definition, side: Side): Zod3 | undefined {
  if (def.typeName === 'ZodPipeline') return side === 'input' ? def.in : def.out;
  if (def.typeName === 'ZodLazy') return def.getter();
  return def.typeName === 'ZodBranded' ? def.type : def.innerType;
}

/** Describes one schema. What JSON Schema cannot say is left open, since Zod's own parse still runs. */
class Converter {
  readonly definitions: JsonObject = {};
  private readonly unfolding = new Map<Definition, { name?: string }>();
  private named = 0;

  constructor(private readonly side: Side) {}

  convert({ _def: def }: Zod3): JsonObject {
    return { ...this.body(def), ...(def.description && { description: def.description }) };
  }

  private body(def: Definition): JsonObject {
    const { side } = this;
    const all = (schemas: Iterable<Zod3>) => [...schemas].map((schema) => this.convert(schema));
    switch (def.typeName.slice('Zod'.length)) {
      case 'String':
        return stringSchema(def, side);
      case 'Number':
        return numberSchema(def);
      case 'Boolean':
        return { type: 'boolean' };
      case 'Null':
        return { type: 'null' };
      case 'Date':
        return { type: 'string', format: 'date-time' };
      case 'Literal':
        return /^(string|number|boolean)$/.test(typeof def.value) ? { type: typeof def.value, const: def.value } : {};
      case 'Enum':
      case 'NativeEnum':
        return enumSchema(def);
      case 'Array': {
        const [minItems, maxItems] = [def.minLength, def.maxLength].map((limit) => (def.exactLength ?? limit)?.value);
        return { type: 'array', items: this.convert(def.type), minItems, maxItems };
      }
      case 'Tuple': {
        const prefixItems = def.items.length > 0 ? all(def.items) : undefined;
        return { type: 'array', prefixItems, minItems: def.items.length, items: !!def.rest && this.convert(def.rest) };
      }
      case 'Object':
        return this.object(def);
      case 'Record':
        return { type: 'object', additionalProperties: this.convert(def.valueType) };
      case 'Union':
      case 'DiscriminatedUnion':
        return { anyOf: all(def.options.values()) };
      case 'Intersection':
        return { allOf: all([def.left, def.right]) };
      case 'Nullable':
        return { anyOf: [this.convert(def.innerType), { type: 'null' }] };
      case 'Default':
        return { ...this.convert(def.innerType), default: def.defaultValue() };
      case 'Catch':
        return side === 'input' ? {} : this.convert(def.innerType);
      case 'Effects':
        return changesValue(def, side) ? {} : this.convert(def.schema);
      case 'Lazy':
        return this.lazy(def);
      default: {
        const inner = wrapped(def, side);
        return inner ? this.convert(inner) : {};
      }
    }
  }

  private object(def: Definition): JsonObject {
    const fields = Object.entries(def.shape());
    const required = fields.flatMap(([name, field]) => (isOptional(field, this.side) ? [] : name));
    const closed = def.unknownKeys === 'strict' ? false : undefined;
    return {
      type: 'object',
      properties: Object.fromEntries(fields.map(([name, field]) => [name, this.convert(field)])),
      required: required.length > 0 ? required : undefined,
      additionalProperties: def.catchall._def.typeName === 'ZodNever' ? closed : this.convert(def.catchall),
    };
  }

  private lazy(def: Definition): JsonObject {
    const open = this.unfolding.get(def);
    if (open) {
      open.name ??= `schema${++this.named}`;
      return { $ref: `#/$defs/${open.name}` };
    }
    // `z.lazy(() => make())` gives a new schema each time, and would unfold for ever.
    if ([...this.unfolding.keys()].some(({ getter }) => String(getter) === String(def.getter))) return {};
    const entry: { name?: string } = {};
    this.unfolding.set(def, entry);
    const schema = this.convert(def.getter());
    this.unfolding.delete(def);
    if (!entry.name) return schema;
    this.definitions[entry.name] = schema;
    return { $ref: `#/$defs/${entry.name}` };
  }
}

const standardResult = (result: Result) => (result.success ? { value: result.data } : result.error);

/** Gives a Zod 3 schema the Standard Schema interface, with JSON Schema. It had neither before 3.24, and never both. */
export function standardOfZod3(source: object): StandardProps | undefined {
  const def: unknown = Reflect.get(source, '_def');
  if (!isRecord(def) || !/^Zod/.test(String(def.typeName)) || !('safeParse' in source)) return undefined;
  const schema = source as Zod3;
  const describe = (side: Side) => () => {
    const converter = new Converter(side);
    const json = converter.convert(schema);
    return Object.keys(converter.definitions).length > 0 ? { ...json, $defs: converter.definitions } : json;
  };
  let isAsync = false;
  return {
    vendor: 'zod',
    jsonSchema: { input: describe('input'), output: describe('output') },
    validate(value) {
      try {
        if (!isAsync) return standardResult(schema.safeParse(value));
      } catch (error) {
        // Zod 3 can tell that a refinement is asynchronous only by running into it.
        if (!/synchronous parse/i.test(String(error))) throw error;
        isAsync = true;
      }
      return schema.safeParseAsync(value).then(standardResult);
    },
  };
}
