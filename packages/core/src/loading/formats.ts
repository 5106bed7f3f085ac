import { closed, flag, type Shape, text, texts } from '../base/files/shape.js';
import { SECTIONS } from '../config/settings.js';
import type { JsonSchema } from '../model/module/types.js';

const version: Shape = { type: ['string', 'number'], description: 'A version such as "1.2.0".' };
const schema = (description: string): Shape => ({ type: ['object', 'boolean'], description });
const editorHint = { $schema: text('The schema of this file, for editors.') };

/** Unknown annotations are kept under `extra`, so the mapping is open. */
export const ANNOTATIONS: Shape = {
  type: 'object',
  description: 'How the module behaves.',
  properties: {
    readonly: flag('It changes nothing.'),
    destructive: flag('It deletes or overwrites.'),
    idempotent: flag('A repeated call has no further effect.'),
    requires_approval: flag('A person must approve each call.'),
    open_world: flag('It reaches outside systems.'),
    streaming: flag('It yields chunks.'),
    cacheable: flag('Its results may be cached.'),
    cache_ttl: { type: 'number', minimum: 0, description: 'Seconds for which a result holds.' },
    cache_key_fields: texts('The inputs that identify a result.'),
    paginated: flag('Its results come in pages.'),
    pagination_style: text('cursor, offset or page.'),
    discoverable: flag('It appears in lists.'),
    extra: { type: 'object', description: 'Further hints.' },
  },
};

/** What both a meta file and a binding may say about a module. */
const DESCRIPTION: Record<string, Shape> = {
  description: text('What the module is for, in a sentence.'),
  documentation: text('Longer help, in Markdown.'),
  version,
  tags: texts('Words to filter by.'),
  annotations: ANNOTATIONS,
  metadata: { type: 'object', description: 'Free-form data.' },
  examples: { type: 'array', description: 'Sample calls: title, inputs and output.', items: { type: 'object' } },
  resources: {
    type: 'object',
    properties: { timeout: { type: 'number', minimum: 0, description: 'Milliseconds; 0 is no limit.' } },
  },
};

const wording = {
  alias: text('Another name.'),
  description: text('Another description.'),
  guidance: text('Advice for a model that calls it.'),
};

/** The format of `<name>_meta.yaml`. */
export const META_FILE: Shape = closed({
  ...editorHint,
  ...DESCRIPTION,
  name: text('A title.'),
  module_id: text('For the reader only: the path decides the ID.'),
  entry_point: text('The export that is the module, as "file:Name".'),
  dependencies: {
    type: 'array',
    description: 'Modules that must load first.',
    items: {
      ...closed({
        module_id: text('Its ID.'),
        version: { ...version, description: 'A constraint such as "^1.2.0".' },
        optional: flag('Load without it.'),
      }),
      type: ['string', 'object'],
      required: ['module_id'],
    },
  },
  deprecated: { type: ['boolean', 'string', 'object'], description: 'True, or what to use instead.' },
  sunset_date: text('The day it will be removed.'),
  allowed_callers: { ...texts('Not enforced. Write an ACL rule.'), deprecated: true },
});

/** The format of one entry of a binding file. */
export const BINDING_ENTRY: Shape = {
  ...closed({
    module_id: text('The ID of the module.', { minLength: 1 }),
    target: text('"path:function" or "path:Class.method". Without it the entry describes an existing module.'),
    ...DESCRIPTION,
    display: closed({
      ...wording,
      documentation: text('Other documentation.'),
      tags: texts('Other tags.'),
      cli: closed(wording),
      mcp: closed(wording),
      a2a: closed(wording),
    }),
    input_schema: schema('The JSON Schema of the inputs.'),
    output_schema: schema('The JSON Schema of the output.'),
    schema_ref: text('A file with input_schema and output_schema, from the folder of this one.'),
    auto_schema: {
      enum: [true, false, 'true', 'permissive', 'strict'],
      description: 'Take the schemas from the code.',
    },
  }),
  required: ['module_id'],
};

/** The format of `*.binding.yaml`, without that of its entries. */
export const BINDING_FILE = {
  ...closed({ ...editorHint, spec_version: { ...version, default: '1.0' }, bindings: { type: 'array' } }),
  required: ['bindings'],
} satisfies Shape;

/** The format of `*.schema.yaml`. It is open, because a `$ref` may point at any key. */
export const SCHEMA_FILE: Shape = {
  type: 'object',
  required: ['description', 'input_schema', 'output_schema'],
  properties: {
    module_id: text('The ID of the module.'),
    version,
    description: text('What the module is for.'),
    documentation: text('Longer help, in Markdown.'),
    input_schema: schema('The JSON Schema of the inputs.'),
    output_schema: schema('The JSON Schema of the output.'),
    error_schema: schema('The JSON Schema of its errors.'),
    definitions: { type: 'object', description: 'Schemas that $ref may name.' },
    $defs: { type: 'object', description: 'Schemas that $ref may name.' },
  },
};

/** The format of an ID map. */
export const ID_MAP_FILE: Shape = {
  type: 'object',
  required: ['mappings'],
  properties: {
    mappings: {
      type: 'array',
      items: {
        ...closed({
          file: text('The module file, from the root of extensions.'),
          id: text('The ID it gets.'),
          class: text('The export that is the module.'),
        }),
        required: ['file', 'id'],
      },
    },
  },
};

/** JSON Schemas of the project's YAML files, for editors. They are the data that the files are checked against. */
export function fileSchemas(): Record<'config' | 'binding' | 'meta' | 'schema' | 'idMap', JsonSchema> {
  const publish = (title: string, shape: Shape): JsonSchema =>
    structuredClone({ $schema: 'http://json-schema.org/draft-07/schema#', title, ...shape });
  const bindings: Shape = { type: 'array', items: BINDING_ENTRY };
  return {
    config: publish('apcore.yaml', { type: 'object', properties: { ...SECTIONS, apcore: closed(SECTIONS) } }),
    binding: publish('apcore bindings', { ...BINDING_FILE, properties: { ...BINDING_FILE.properties, bindings } }),
    meta: publish('apcore module metadata', META_FILE),
    schema: publish('apcore module schemas', SCHEMA_FILE),
    idMap: publish('apcore ID map', ID_MAP_FILE),
  };
}
