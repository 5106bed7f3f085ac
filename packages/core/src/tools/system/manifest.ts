import { isAbsolute, relative } from 'node:path';
import type { JsonObject } from '../../base/values/record.js';
import { annotationsToJSON } from '../../model/module/annotations.js';
import type { AnyModule, ModuleDescriptor } from '../../model/module/types.js';
import {
  COUNT,
  FLAG,
  listedFor,
  listOf,
  MODULE_ID,
  moduleFor,
  objectOf,
  projectName,
  readModule,
  type SystemHost,
  TEXT,
} from './parts.js';

const ENTRY = objectOf({
  module_id: TEXT,
  description: TEXT,
  documentation: { type: ['string', 'null'] },
  source_path: { type: ['string', 'null'] },
  input_schema: { type: ['object', 'null'] },
  output_schema: { type: ['object', 'null'] },
  annotations: { type: 'object' },
  tags: listOf(TEXT),
  dependencies: listOf({ type: 'object' }),
  metadata: { type: 'object' },
  enabled: FLAG,
});

function entryOf({ executor, config }: SystemHost, module: ModuleDescriptor, schemas = true, paths = true): JsonObject {
  const { moduleId, sourcePath } = module;
  // A path relative to the project says where the code is without describing the server's disk.
  const path = sourcePath && isAbsolute(sourcePath) ? relative(config.projectDir, sourcePath) : sourcePath;
  return structuredClone({
    module_id: moduleId,
    description: module.description,
    documentation: module.documentation,
    source_path: paths ? (path?.replaceAll('\\', '/') ?? null) : null,
    input_schema: schemas ? module.inputSchema : null,
    output_schema: schemas ? module.outputSchema : null,
    annotations: annotationsToJSON(module.annotations),
    tags: module.tags,
    dependencies: module.dependencies.map((on) => ({
      module_id: on.moduleId,
      version: on.version ?? null,
      optional: on.optional ?? false,
    })),
    metadata: JSON.parse(JSON.stringify(executor.redactor.redact(module.metadata))),
    enabled: !executor.registry.isDisabled(moduleId),
  });
}

export function manifestModules(host: SystemHost): Record<string, AnyModule> {
  return {
    'system.manifest.module': readModule<{ module_id: string }>({
      description: 'Describe one module in full: its schemas, annotations, tags and dependencies.',
      inputSchema: objectOf({ module_id: MODULE_ID }),
      outputSchema: ENTRY,
      execute: ({ module_id }, context) => entryOf(host, moduleFor(host, context, module_id)),
    }),
    'system.manifest.full': readModule<{
      include_schemas: boolean;
      include_source_paths: boolean;
      prefix?: string;
      tags?: string[];
    }>({
      description: 'Describe every module, or those with a prefix or tags.',
      inputSchema: objectOf(
        {
          include_schemas: { ...FLAG, default: true, description: 'Whether schemas are included' },
          include_source_paths: { ...FLAG, default: true, description: 'Whether file paths are included' },
          prefix: { ...TEXT, description: 'Only IDs that start with this' },
          tags: { ...listOf(TEXT), description: 'Only modules with all of these tags' },
        },
        [],
      ),
      outputSchema: objectOf({ project_name: TEXT, module_count: COUNT, modules: listOf(ENTRY) }),
      execute({ include_schemas, include_source_paths, prefix, tags }, context) {
        const modules = listedFor(host, context, { prefix, tags }).map((module) =>
          entryOf(host, module, include_schemas, include_source_paths),
        );
        return { project_name: projectName(host), module_count: modules.length, modules };
      },
    }),
  };
}
