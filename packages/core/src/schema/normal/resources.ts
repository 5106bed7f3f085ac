import { fail } from '../../base/errors/module-error.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import { metaSchema } from '../check/ajv-files.js';
import { fromPointer, toPointer } from '../issue.js';
import { child, forEachSubschema, splitRef } from '../walk.js';
import { customDialect, DEFAULT_DIALECT, type Dialect, standardDialect } from './dialect.js';
import { refuseKeyword } from './forms.js';

/** A schema with an address of its own: a whole document, or a subschema with an `$id`. */
export interface Resource {
  uri: string;
  root: unknown;
  /** Where it stands, for error messages. */
  path: string;
  dialect: Dialect;
  anchors: Map<string, Located>;
  /** The 2019-09 `$recursiveAnchor` is filed here under the empty name. */
  dynamicAnchors: Map<string, Located>;
}

/** A schema and where it was found. */
export interface Located {
  schema: unknown;
  resource: Resource;
  path: string;
}

/** The address of a schema that has none, so that relative references have something to resolve against. */
const NO_ADDRESS = 'json-schema:///';
export const MAX_SCHEMA_NESTING = 200;

/** Finds what a reference names, among the schema itself, the given resources and the standard meta-schemas. */
export class Resources {
  readonly root: Located;
  private readonly byUri = new Map<string, Resource>();
  private readonly byRoot = new Map<unknown, Resource>();
  private documents?: Map<string, unknown>;
  private indexed = false;

  constructor(
    schema: unknown,
    private readonly given: Readonly<Record<string, unknown>> = {},
  ) {
    this.root = { schema, resource: this.open(schema, NO_ADDRESS, '#', DEFAULT_DIALECT), path: '#' };
  }

  /** Finds the IDs and anchors of the root schema. A schema without references never needs it. */
  index(): void {
    if (this.indexed) return;
    this.indexed = true;
    this.scan(this.root, 0);
  }

  /** The resource that `schema` starts, or else the one it lies in. */
  enter(schema: JsonObject, within: Resource, path: () => string): Resource {
    if (idOf(schema, within.dialect) === undefined || schema === within.root) return within;
    return this.byRoot.get(schema) ?? this.open(schema, within.uri, path(), within.dialect);
  }

  resolve(ref: string, from: Resource): Located | undefined {
    const [address, fragment] = splitRef(ref);
    const resource = address === '' ? from : this.find(absolute(address, from.uri));
    if (resource === undefined) return undefined;
    if (fragment !== '' && !fragment.startsWith('/')) return resource.anchors.get(fragment);
    const found: Located = { schema: resource.root, resource, path: resource.path + fragment };
    for (const step of fromPointer(fragment)) {
      found.schema = child(found.schema, step);
      if (isRecord(found.schema)) found.resource = this.byRoot.get(found.schema) ?? found.resource;
    }
    return found.schema === undefined ? undefined : found;
  }

  private find(uri: string): Resource | undefined {
    if (!this.byUri.has(uri)) this.load(uri, this.document(uri) ?? metaSchema(uri));
    // A document may be known by an `$id` inside it rather than by the name it was given under.
    for (const [name, document] of this.documents ?? []) {
      if (this.byUri.has(uri)) break;
      if (!this.byUri.has(name) && declaresId(document)) this.load(name, document);
    }
    return this.byUri.get(uri);
  }

  private document(uri: string): unknown {
    this.documents ??= new Map(
      Object.entries(this.given).map(([name, schema]) => [absolute(name, NO_ADDRESS), schema]),
    );
    return this.documents.get(uri);
  }

  private load(uri: string, schema: unknown): void {
    if (schema === undefined) return;
    const path = `${uri.replace(NO_ADDRESS, '')}#`;
    const resource = this.open(
      schema,
      uri,
      path,
      this.root.resource.dialect.vocabularies ? DEFAULT_DIALECT : this.root.resource.dialect,
    );
    this.byUri.set(uri, resource);
    this.scan({ schema, resource, path }, 0);
  }

  private open(root: unknown, base: string, path: string, inherited: Dialect): Resource {
    const schema = isRecord(root) ? root : {};
    const dialect = schema.$schema === undefined ? inherited : this.dialect(schema.$schema, path, 0);
    const id = idOf(schema, dialect);
    const uri = id === undefined ? base : absolute(id, base);
    const resource: Resource = { uri, root, path, dialect, anchors: new Map(), dynamicAnchors: new Map() };
    // TypeBox repeats a named type wherever it is used, so a second use of an ID is not an error.
    if (!this.byUri.has(uri)) this.byUri.set(uri, resource);
    if (schema === root) this.byRoot.set(root, resource);
    return resource;
  }

  private dialect(uri: unknown, path: string, hops: number): Dialect {
    if (typeof uri !== 'string') refuseKeyword(path, '$schema', 'must be a string');
    const standard = standardDialect(uri);
    if (standard) return standard;
    const meta = this.document(absolute(uri, NO_ADDRESS));
    if (!isRecord(meta) || hops > 8) {
      refuseKeyword(
        path,
        '$schema',
        `names the unknown dialect ${uri}. Use 2020-12, 2019-09 or draft-07, or give its meta-schema in "resources"`,
      );
    }
    const base =
      meta.$schema === undefined || meta.$schema === uri ? DEFAULT_DIALECT : this.dialect(meta.$schema, path, hops + 1);
    const dialect = isRecord(meta.$vocabulary) ? customDialect(base, meta.$vocabulary) : base;
    if (typeof dialect === 'string') refuseKeyword(path, '$schema', `requires the unknown vocabulary ${dialect}`);
    return dialect;
  }

  private scan({ schema, resource: within, path }: Located, depth: number): void {
    if (!isRecord(schema)) return;
    if (depth > MAX_SCHEMA_NESTING) throw tooDeep();
    const resource = this.enter(schema, within, () => path);
    const here = { schema, resource, path };
    const { draft, assumed } = resource.dialect;
    const id = draft === 4 ? schema.id : schema.$id;
    if (typeof id === 'string' && id.includes('#') && (draft < 2019 || assumed))
      resource.anchors.set(splitRef(id)[1], here);
    if (draft >= 2019 && typeof schema.$anchor === 'string') resource.anchors.set(schema.$anchor, here);
    if (draft === 2020 && typeof schema.$dynamicAnchor === 'string') {
      resource.anchors.set(schema.$dynamicAnchor, here);
      resource.dynamicAnchors.set(schema.$dynamicAnchor, here);
    }
    if (draft === 2019 && schema.$recursiveAnchor === true && schema === resource.root)
      resource.dynamicAnchors.set('', here);
    forEachSubschema(schema, (subschema, keyword, key) => {
      this.scan(
        { schema: subschema, resource, path: path + toPointer(key === undefined ? [keyword] : [keyword, key]) },
        depth + 1,
      );
    });
  }
}

export function tooDeep(): Error {
  return fail(
    'SCHEMA_MAX_DEPTH_EXCEEDED',
    `The schema contains itself or nests more than ${MAX_SCHEMA_NESTING} levels deep. Use "$ref" for recursion.`,
  );
}

/** The `$id` that gives a schema a new address. Before 2019-09, everything beside `$ref` is ignored. */
function idOf(schema: JsonObject, { draft }: Dialect): string | undefined {
  const id = draft === 4 ? schema.id : schema.$id;
  if (typeof id !== 'string' || id === '' || id.startsWith('#')) return undefined;
  return draft < 2019 && schema.$ref !== undefined ? undefined : id;
}

function declaresId(document: unknown): boolean {
  const queue = new Set(isRecord(document) ? [document] : []);
  for (const schema of queue) {
    if (typeof schema.$id === 'string') return true;
    forEachSubschema(schema, (subschema) => queue.add(subschema));
  }
  return false;
}

function absolute(reference: string, base: string): string {
  const [address] = splitRef(reference);
  return URL.canParse(address, base) ? new URL(address, base).href : address;
}
