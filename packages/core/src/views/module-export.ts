import { fail } from '../base/errors/module-error.js';
import { formatYaml } from '../base/files/yaml.js';
import { didYouMean } from '../base/text/nearest.js';
import { stringifyJson } from '../base/values/json.js';
import type { JsonObject } from '../base/values/record.js';
import { annotationsToJSON } from '../model/module/annotations.js';
import type { JsonSchema, ModuleDescriptor } from '../model/module/types.js';
import { DEFINE } from './definitions.js';
import { describeTool, displayOf, mcpHints } from './describe.js';
import { ToolNames } from './names.js';
import { asNode } from './schema/node.js';
import { toStrictSchema } from './schema/strict.js';
import { stripExtensions } from './schema/subset.js';
import { toolView } from './view.js';

const PROFILES = ['generic', 'mcp', 'openai', 'anthropic', 'gemini'] as const;

/** The reader that an exported module is shaped for. */
export type ExportProfile = 'generic' | 'mcp' | 'openai' | 'anthropic' | 'gemini';

/** How a module is exported. */
export interface ExportOptions {
  /** Without one, the export is the module's whole description. */
  profile?: ExportProfile | null;
  /** Closes objects and makes optional properties required and nullable. On by default for `openai` alone. */
  strict?: boolean;
  /** Leaves out `x-*` keywords, documentation, examples, and the description after its first sentence. */
  compact?: boolean;
}

/** A module as plain data, in a profile's shape. The result is the caller's own to change. */
export function exportModule(source: ModuleDescriptor, options: ExportOptions = {}): JsonObject {
  const { profile, strict, compact } = options;
  if (profile != null && !PROFILES.includes(profile)) {
    const hint = didYouMean(String(profile), PROFILES);
    throw fail(
      'GENERAL_INVALID_INPUT',
      `Unknown export profile "${profile}".${hint} The profiles are ${PROFILES.join(', ')}.`,
    );
  }
  const descriptor = compact ? { ...source, examples: [] } : source;
  const { moduleId } = descriptor;
  const shown = (text: string) => (compact ? firstSentence(text) : text);
  const schemaOf = (schema: JsonSchema) =>
    structuredClone(strict ? toStrictSchema(schema) : compact ? stripExtensions(schema, false) : schema);

  if (profile === 'openai' || profile === 'anthropic' || profile === 'gemini') {
    const name = new ToolNames([descriptor], 'underscore').nameOf(moduleId);
    const description = shown(describeTool(descriptor));
    return DEFINE[profile]({ ...toolView(source, profile, { strict }), name, moduleId, description, descriptor });
  }
  if (profile === 'mcp') {
    const name = displayOf(descriptor, 'mcp').alias ?? moduleId;
    const description = shown(describeTool(descriptor));
    return { name, description, inputSchema: schemaOf(descriptor.inputSchema), ...mcpHints(descriptor) };
  }
  const description = shown(descriptor.description);
  const schemas = { input_schema: schemaOf(descriptor.inputSchema), output_schema: schemaOf(descriptor.outputSchema) };
  if (profile === 'generic') {
    const definitions = Object.values(schemas).flatMap((schema) => [schema.definitions, schema.$defs].map(asNode));
    return {
      module_id: moduleId,
      description,
      ...schemas,
      definitions: structuredClone(Object.assign({}, ...definitions)),
    };
  }
  const { name, version, tags, documentation, examples, annotations } = descriptor;
  return structuredClone({
    module_id: moduleId,
    name: name ?? moduleId,
    description,
    version,
    tags,
    ...schemas,
    annotations: annotationsToJSON(annotations),
    ...(!compact && { documentation, examples }),
  });
}

/** An export as JSON or YAML text. */
export function serializeExport(value: unknown, format: 'json' | 'yaml'): string {
  if (format === 'json') return stringifyJson(value, 2);
  if (format === 'yaml') return formatYaml(JSON.parse(stringifyJson(value)));
  throw fail('GENERAL_INVALID_INPUT', `Unknown export format "${format}". The formats are json and yaml.`);
}

function firstSentence(text: string): string {
  return text.trim().split(/(?<=\.) |\r?\n/, 1)[0] ?? '';
}
