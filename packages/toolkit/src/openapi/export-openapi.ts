import type { Context, JsonSchema, ModuleDescriptor, Servable } from '@apcore/core';
import {
  checkOptions,
  mapSubschemas,
  type OptionNames,
  resolveLocalRef,
  snakeCase,
  toExecutor,
} from '@apcore/core/kit';
import { type JsonRecord, unlessEmpty, withoutUndefined } from '../json/records.js';
import { freeId } from '../scan/module-ids.js';

/** What an exported OpenAPI document covers and says. */
export interface ExportOpenApiOptions {
  /** By default the project's name. */
  title?: string;
  /** The API's version; by default `1.0.0`. */
  version?: string;
  /** Where the routes are served. */
  serverUrl?: string;
  /** The route of a module; by default `/` and its ID. */
  path?: (moduleId: string) => string;
  /** Only modules with all of these tags. */
  tags?: string[];
  /** Only modules whose ID starts with this. */
  prefix?: string;
  /** The caller the document is for; what the ACL would never let them call is left out. */
  context?: Context;
}

const EXPORT_OPEN_API_OPTIONS: OptionNames<ExportOpenApiOptions> = {
  title: true,
  version: true,
  serverUrl: true,
  path: true,
  tags: true,
  prefix: true,
  context: true,
};

const SCHEMAS = '#/components/schemas/';
const ERROR = {
  type: 'object',
  required: ['code', 'message'],
  properties: {
    code: { type: 'string' },
    message: { type: 'string' },
    details: { type: 'object' },
    trace_id: { type: 'string' },
    retryable: { type: 'boolean' },
    user_fixable: { type: 'boolean' },
    ai_guidance: { type: 'string' },
    suggestion: { type: 'string' },
  },
};

/** Inside the document `#` is no longer the schema, so each schema and all it refers to become components. */
function addComponent(root: JsonSchema, name: string, components: Map<string, unknown>): { $ref: string } {
  const names = new Map<JsonSchema, string>();
  const refTo = (schema: JsonSchema, wanted: string) => {
    const key = names.get(schema) ?? freeId(wanted, (taken) => components.has(taken));
    if (!names.has(schema)) components.set(key, {});
    names.set(schema, key);
    return SCHEMAS + key;
  };
  const move = ({ $defs, definitions, $id, $schema, $anchor, ...schema }: JsonSchema): JsonSchema => {
    const { $ref } = schema;
    const target = typeof $ref === 'string' ? resolveLocalRef(root, $ref) : undefined;
    if (target)
      schema.$ref = refTo(
        target,
        `${name}.${String($ref)
          .replace(/^.*[/#]/, '')
          .replace(/[^\w.-]+/g, '_')}`,
      );
    return mapSubschemas(schema, move);
  };
  const $ref = refTo(root, name);
  for (const [schema, key] of names) components.set(key, move(schema));
  return { $ref };
}

function operationOf(module: ModuleDescriptor, components: Map<string, unknown>): JsonRecord {
  const { moduleId, examples } = module;
  const content = (schema: JsonSchema, side: string, pick: (example: (typeof examples)[number]) => unknown) => {
    const samples = examples.flatMap((example, index) =>
      pick(example) ? [[`example_${index + 1}`, { summary: example.title, value: pick(example) }]] : [],
    );
    const media = {
      schema: addComponent(schema, `${moduleId}.${side}`, components),
      examples: unlessEmpty(Object.fromEntries(samples)),
    };
    return { 'application/json': withoutUndefined(media) };
  };
  return withoutUndefined({
    operationId: moduleId,
    summary: module.description,
    description: module.documentation ?? undefined,
    tags: unlessEmpty([...module.tags]),
    deprecated: module.deprecated ? true : undefined,
    requestBody: { required: true, content: content(module.inputSchema, 'input', ({ inputs }) => inputs) },
    responses: {
      200: { description: 'The result.', content: content(module.outputSchema, 'output', ({ output }) => output) },
      default: {
        description: 'The call failed.',
        content: { 'application/json': { schema: { $ref: `${SCHEMAS}ModuleError` } } },
      },
    },
    'x-apcore-annotations': Object.fromEntries(
      Object.entries(module.annotations).map(([key, value]) => [snakeCase(key), value]),
    ),
  });
}

/** Describes an app's modules as an OpenAPI 3.1 document, in which each is a `POST` of its inputs. */
export function exportOpenApi(app: Servable, options: ExportOpenApiOptions = {}): Record<string, unknown> {
  checkOptions('exportOpenApi', options, EXPORT_OPEN_API_OPTIONS);
  const executor = toExecutor(app);
  const { version = '1.0.0', serverUrl, path = (moduleId) => `/${moduleId}`, tags, prefix, context } = options;
  const title = options.title ?? (executor.config?.get<string>('project.name') || 'apcore');
  const components = new Map<string, unknown>([['ModuleError', ERROR]]);
  const paths = executor
    .callable(context, { tags, prefix })
    .map((module) => [path(module.moduleId), { post: operationOf(module, components) }]);
  return structuredClone({
    openapi: '3.1.0',
    info: { title, version },
    ...(serverUrl ? { servers: [{ url: serverUrl }] } : {}),
    paths: Object.fromEntries(paths),
    components: { schemas: Object.fromEntries(components) },
  });
}
