import { dirname, resolve } from 'node:path';
import { fail, messageOf } from '../../base/errors/module-error.js';
import { stampOf } from '../../base/files/stamp.js';
import { withYamlParser } from '../../base/files/yaml.js';
import { isRecord } from '../../base/values/record.js';
import type { JsonSchema, SchemaSource } from '../../model/module/types.js';
import { SharedDefinitions } from '../../schema/shared-definitions.js';
import { resolveSchema } from '../../schema/source.js';
import { forEachSubschema, resolveLocalRef } from '../../schema/walk.js';
import { importNamed, type Trail } from '../import/import-file.js';
import { linkDefinitions, SHARED_REF } from '../schemas/definitions-file.js';
import { standAlone } from '../schemas/references.js';
import { readSchemaFile, schemaLibrary } from '../schemas/schema-files.js';
import type { LoadSettings } from '../unit.js';
import type { PlacedEntry } from './binding-file.js';
import { strictFaults } from './strict.js';
import type { Target } from './target.js';

/** The schemas of a binding, and a description if their source has one. */
export interface BoundSchemas<Schema = SchemaSource> {
  inputSchema: Schema;
  outputSchema: Schema;
  description?: string;
  /** Fits a function with parameters of its own to the inputs that were inferred from them. */
  adapt?(callable: Target['callable']): Target['callable'];
}

function standsAlone(schema: JsonSchema, root = schema): boolean {
  let alone = typeof schema.$ref !== 'string' || resolveLocalRef(root, schema.$ref) !== undefined;
  forEachSubschema(schema, (child) => {
    alone &&= standsAlone(child, root);
  });
  return alone;
}

/** The schemas that an entry spells out or names a file for. */
export function writtenSchemas(
  placed: PlacedEntry,
  settings: LoadSettings,
  trail: Trail,
): BoundSchemas<JsonSchema> | undefined {
  const { entry, file, document } = placed;
  const library = schemaLibrary(settings.config, settings.config.resolvePath('schema.root') ?? '', trail.files);
  const inline = (key: 'input_schema' | 'output_schema') => {
    const [schema, path] = [entry[key], [...placed.path, key]];
    if (isRecord(schema) && (SharedDefinitions.partsOf(schema) || standsAlone(schema))) return schema;
    const place = { file, document, path, base: path };
    const linked = linkDefinitions(standAlone(place, library, SHARED_REF), dirname(file), trail.files);
    return linked ?? standAlone(place, library);
  };
  return withYamlParser(settings.parser, () => {
    if (entry.schema_ref) {
      return readSchemaFile(resolve(dirname(file), entry.schema_ref), entry.module_id, library, [
        'input_schema',
        'output_schema',
      ]);
    }
    return 'input_schema' in entry
      ? { inputSchema: inline('input_schema'), outputSchema: inline('output_schema') }
      : undefined;
  });
}

function exportedSchemas({ exports, name }: Target): BoundSchemas | undefined {
  const [first = '', method] = name.split('.');
  for (const stem of method ? [method, first, ''] : [first, '']) {
    const inputSchema = exports[stem ? `${stem}InputSchema` : 'inputSchema'];
    const outputSchema = exports[stem ? `${stem}OutputSchema` : 'outputSchema'];
    if (inputSchema && outputSchema) return { inputSchema, outputSchema };
  }
  return undefined;
}

type Inferred = BoundSchemas & { files?: string[] };

async function schemasFromTypes(target: Target, settings: LoadSettings, trail: Trail): Promise<BoundSchemas> {
  const scanner = await importNamed('@apcore/toolkit/typescript', settings.projectDir, settings, trail);
  const infer = scanner?.exports.inferSchemas as
    | ((file: string, name: string) => Inferred | Promise<Inferred>)
    | undefined;
  const file = target.path();
  if (!infer || !file) throw new Error('reading its types needs the package @apcore/toolkit');
  const inferred = await infer(file, target.name);
  // Imports of types alone leave no trace in the compiled file.
  for (const source of inferred.files ?? []) trail.files.set(source, stampOf(source));
  return inferred;
}

/** The schemas that the target's file exports, or else those that its types imply. */
export async function inferredSchemas(
  { entry }: PlacedEntry,
  target: Target,
  settings: LoadSettings,
  trail: Trail,
): Promise<BoundSchemas> {
  const details = { module_id: entry.module_id, target: entry.target };
  let schemas: BoundSchemas;
  try {
    if (entry.auto_schema === false) throw new Error('auto_schema is false');
    schemas = exportedSchemas(target) ?? (await schemasFromTypes(target, settings, trail));
  } catch (cause) {
    const stem = target.name.split('.').at(-1);
    const advice = `Write input_schema and output_schema, or export ${stem}InputSchema and ${stem}OutputSchema beside the function.`;
    const message = `${entry.module_id} has no schemas: ${messageOf(cause).replace(/\.$/, '')}. ${advice}`;
    throw fail('BINDING_SCHEMA_INFERENCE_FAILED', message, { details, cause });
  }
  if (entry.auto_schema !== 'strict') return schemas;
  const features = [
    ...strictFaults(resolveSchema(schemas.inputSchema, 'input').json, 'input_schema'),
    ...strictFaults(resolveSchema(schemas.outputSchema, 'output').json, 'output_schema'),
  ];
  if (features.length === 0) return schemas;
  const message = `${entry.module_id} uses what strict mode cannot express: ${features.join(', ')}. Remove it, or set auto_schema: permissive.`;
  throw fail('BINDING_STRICT_SCHEMA_INCOMPATIBLE', message, { details: { ...details, features } });
}
