import { fail } from '../../base/errors/module-error.js';
import { isRecord, type JsonObject, setOwn } from '../../base/values/record.js';
import { isKnownFormat } from '../check/formats.js';
import { toPointer } from '../issue.js';
import { typeOf } from '../json-type.js';
import { splitRef } from '../walk.js';
import { type Definition, refuseLoops, weightOf } from './definitions.js';
import { KEYWORDS, type Keyword } from './dialect.js';
import { faultOf, refuseKeyword } from './forms.js';
import { addPart, allowNull, upgrade } from './older.js';
import { type Located, MAX_SCHEMA_NESTING, type Resource, Resources, tooDeep } from './resources.js';

/**
 * A schema as every engine gets it: self-contained 2020-12 without annotations, whose only references are
 * `#/$defs/<number>`. Drafts, addresses, vocabularies and dynamic scope are settled here, once, for all of them.
 */
export interface NormalSchema {
  schema: JsonObject | boolean;
  /** Whether it holds a `format`; only formats to be enforced are kept. */
  formats: boolean;
  /** Whether its references recurse, or multiply so that one value could be checked against a subschema very often. */
  revisits: boolean;
}

/** For each dynamic anchor, the outermost schema on the way here that defines it. */
type Scope = ReadonlyMap<string, Located>;

const NO_SCOPE: Scope = new Map();
const MAX_DEFINITIONS = 50_000;
const MAX_WEIGHT = 2_000;

/** Vets `schema` and rewrites it in normal form. */
export function normalise(
  schema: unknown,
  resources?: Readonly<Record<string, unknown>>,
  assertFormats = false,
): NormalSchema {
  return new Normaliser(new Resources(schema, resources), assertFormats).run();
}

class Normaliser {
  private readonly definitions: (Definition & { target: Located; scope: Scope })[] = [];
  private readonly known = new Map<unknown, Map<string, number>>();
  private readonly steps: PropertyKey[] = [];
  private current: Definition = { path: '#', all: [], inPlace: [] };
  /** How many keywords on the way from the current definition lead into a part of the value. */
  private descents = 0;
  private formats = false;
  private readonly path = () => this.current.path + toPointer(this.steps);

  constructor(
    private readonly resources: Resources,
    private readonly assertFormats: boolean,
  ) {}

  run(): NormalSchema {
    const { root } = this.resources;
    const top = this.current;
    const schema = this.convert(root.schema, root.resource, NO_SCOPE, true);
    if (this.definitions.length === 0 || !isRecord(schema)) return { schema, formats: this.formats, revisits: false };

    const $defs: JsonObject = {};
    // The list grows while it is walked.
    for (const [index, definition] of this.definitions.entries()) {
      this.current = definition;
      $defs[index] = this.convert(definition.target.schema, definition.target.resource, definition.scope, true);
    }
    refuseLoops(this.definitions);
    return {
      schema: { ...schema, $defs },
      formats: this.formats,
      revisits: weightOf(top, this.definitions) > MAX_WEIGHT,
    };
  }

  private convert(source: unknown, within: Resource, outer: Scope, entering = false): JsonObject | boolean {
    if (typeof source === 'boolean') return source;
    if (!isRecord(source)) throw this.notASchema(source);
    if (this.steps.length > 2 * MAX_SCHEMA_NESTING) throw tooDeep();
    const resource = this.resources.enter(source, within, this.path);
    const { dialect } = resource;
    if (resource !== within) this.resources.index();
    const scope = entering || resource !== within ? widen(outer, resource) : outer;

    const schema = upgrade(source, dialect, this.path);
    const result: JsonObject = {};
    let extras: JsonObject[] | undefined;
    for (const name of Object.keys(schema)) {
      const keyword = KEYWORDS.get(name);
      const value = schema[name];
      if (keyword === undefined || value === undefined || dialect.vocabularies?.has(keyword.vocabulary) === false)
        continue;
      if (keyword.since > dialect.draft) continue;
      if (keyword.form === 'format' && !this.assertFormats && !dialect.vocabularies?.has('format-assertion')) continue;
      const fault = faultOf(keyword.form, value);
      if (fault !== undefined) refuseKeyword(this.path(), name, fault);

      if (keyword.form === 'ref') {
        if (name === '$recursiveRef' && dialect.draft !== 2019) continue;
        const $ref = this.reference(name, String(value), resource, scope);
        if (result.$ref === undefined) result.$ref = $ref;
        else extras = [...(extras ?? []), { $ref }];
      } else if (keyword.form === 'format') {
        if (!isKnownFormat(String(value))) continue;
        result.format = value;
        this.formats = true;
      } else if (name === 'dependencies') {
        extras = [...(extras ?? []), this.dependencies(value as JsonObject, keyword, resource, scope)];
      } else {
        result[name] = this.keyword(name, keyword, value, resource, scope);
      }
    }
    // Libraries enforce a format by a long pattern; its name makes the better message.
    if (result.pattern !== undefined && isKnownFormat(String(schema.format))) result.$comment = schema.format;
    for (const extra of extras ?? []) addPart(result, extra);
    if (dialect.draft === 2019 && result.contains !== undefined) this.hideContains(result);
    return schema.nullable === true ? allowNull(result) : result;
  }

  private keyword(name: string, keyword: Keyword, value: unknown, resource: Resource, scope: Scope): unknown {
    const { form } = keyword;
    if (form === 'names' || (form === 'type' && Array.isArray(value))) return [...new Set(value as string[])];
    if (form === 'count') return Math.min(value as number, Number.MAX_SAFE_INTEGER);
    if (form === 'dependencies') return this.requirements(name, Object.entries(value as JsonObject));
    if (form !== 'schema' && form !== 'schemas' && form !== 'named') return value;

    if (name === 'patternProperties') {
      const fault = Object.keys(value as JsonObject)
        .map((pattern) => faultOf('pattern', pattern))
        .find(Boolean);
      if (fault) refuseKeyword(this.path(), name, `has a key that ${fault}`);
    }
    this.steps.push(name);
    if (!keyword.inPlace) this.descents++;
    let result: unknown;
    if (form === 'schema') result = this.convert(value, resource, scope);
    else if (form === 'schemas')
      result = Array.from(value as unknown[], (item, index) => this.member(index, item, resource, scope));
    else {
      const members: JsonObject = {};
      for (const key of Object.keys(value as JsonObject)) {
        const member = (value as JsonObject)[key];
        if (member !== undefined) setOwn(members, key, this.member(key, member, resource, scope));
      }
      result = members;
    }
    if (!keyword.inPlace) this.descents--;
    this.steps.pop();
    return result;
  }

  private member(key: PropertyKey, schema: unknown, resource: Resource, scope: Scope): unknown {
    this.steps.push(key);
    const result = this.convert(schema, resource, scope);
    this.steps.pop();
    return result;
  }

  private requirements(name: string, entries: [string, unknown][]): JsonObject {
    if (entries.some(([, names]) => faultOf('names', names)))
      refuseKeyword(this.path(), name, 'must map names to lists of names');
    return Object.fromEntries(entries.map(([key, names]) => [key, [...new Set(names as string[])]]));
  }

  /** The older `dependencies` holds both `dependentRequired` and `dependentSchemas`. */
  private dependencies(value: JsonObject, keyword: Keyword, resource: Resource, scope: Scope): JsonObject {
    const entries = Object.entries(value);
    const schemas = Object.fromEntries(entries.filter(([, held]) => !Array.isArray(held)));
    return {
      dependentRequired: this.requirements(
        'dependencies',
        entries.filter(([, held]) => Array.isArray(held)),
      ),
      dependentSchemas: this.keyword('dependencies', { ...keyword, form: 'named' }, schemas, resource, scope),
    };
  }

  /** In 2019-09, what `contains` matches does not count as evaluated. A double negation drops that knowledge. */
  private hideContains(result: JsonObject): void {
    const { contains, minContains, maxContains } = result;
    for (const name of ['contains', 'minContains', 'maxContains']) delete result[name];
    addPart(result, {
      not: { not: { contains, minContains: minContains ?? 1, ...(maxContains !== undefined && { maxContains }) } },
    });
  }

  private reference(keyword: string, ref: string, resource: Resource, outer: Scope): string {
    this.resources.index();
    // The root's anchors were not known when it was entered, if this is the first reference.
    const scope = widen(widen(NO_SCOPE, this.resources.root.resource), { dynamicAnchors: outer });
    let target = this.resources.resolve(ref, resource);
    if (target === undefined) {
      const path = this.path();
      const advice = ref.startsWith('#')
        ? 'the schema has nothing there'
        : 'nothing is fetched, so give it in "resources" or inline it';
      throw fail('SCHEMA_NOT_FOUND', `Cannot resolve "${keyword}": "${ref}" at ${path}: ${advice}.`, {
        details: { path, keyword, ref },
      });
    }
    const [, anchor] = splitRef(ref);
    if (keyword !== '$ref' && target.resource.dynamicAnchors.get(anchor)?.schema === target.schema)
      target = scope.get(anchor) ?? target;

    const index = this.define(target, widen(scope, target.resource));
    this.current.all.push(index);
    if (this.descents === 0) this.current.inPlace.push(index);
    return `#/$defs/${index}`;
  }

  /** A target gets one definition for each dynamic scope that it is reached in. */
  private define(target: Located, scope: Scope): number {
    const key = [...scope.values()]
      .map(({ path }) => path)
      .sort()
      .join('\n');
    const variants = this.known.get(target.schema) ?? new Map<string, number>();
    this.known.set(target.schema, variants);
    const index =
      variants.get(key) ?? this.definitions.push({ path: target.path, all: [], inPlace: [], target, scope }) - 1;
    variants.set(key, index);
    if (index >= MAX_DEFINITIONS) refuseKeyword(this.path(), '$ref', `leads to more than ${MAX_DEFINITIONS} schemas`);
    return index;
  }

  private notASchema(value: unknown): Error {
    const path = this.path();
    const advice =
      Array.isArray(value) && this.steps.at(-1) === 'items' ? ' In 2020-12 a tuple is written with "prefixItems".' : '';
    return fail(
      'SCHEMA_PARSE_ERROR',
      `Invalid schema at ${path}: a schema must be an object, true or false; got ${typeOf(value)}.${advice}`,
      {
        details: { path },
      },
    );
  }
}

function widen(scope: Scope, { dynamicAnchors }: { dynamicAnchors: Scope }): Scope {
  return dynamicAnchors.size === 0 ? scope : new Map([...dynamicAnchors, ...scope]);
}
