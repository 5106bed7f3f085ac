import type { JsonSchema } from '@apcore/core';
import { isRecord, parseYaml, readTextFile } from '@apcore/core/kit';
import { usageError } from '../command/flags.js';

export const MANIFEST_VERSION = 1;

/** What a comparison needs of a module in a manifest. */
export interface SavedModule {
  module_id: string;
  input_schema: JsonSchema;
  output_schema: JsonSchema;
  annotations?: Record<string, unknown>;
}

const isSaved = (entry: unknown): entry is SavedModule =>
  isRecord(entry) &&
  typeof entry.module_id === 'string' &&
  isRecord(entry.input_schema) &&
  isRecord(entry.output_schema);

function parse(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // JSON is YAML too, and this parser names the line of a fault.
    return parseYaml(text, file, 'GENERAL_INVALID_INPUT').data;
  }
}

/** Reads what `export` printed, as JSON or YAML. */
export function readManifest(file: string): SavedModule[] {
  const data = parse(readTextFile(file, 'GENERAL_INVALID_INPUT', 'GENERAL_INVALID_INPUT'), file);
  if (!isRecord(data) || !Array.isArray(data.modules) || data.manifest_version === undefined) {
    throw usageError(`${file} is not a manifest.`, 'Save one with `apcore export > manifest.json`, with no --profile.');
  }
  if (data.manifest_version !== MANIFEST_VERSION) {
    throw usageError(
      `${file} has manifest_version ${data.manifest_version}, and this release reads ${MANIFEST_VERSION}.`,
    );
  }
  const faulty = data.modules.findIndex((entry) => !isSaved(entry));
  if (faulty >= 0) throw usageError(`${file}: modules[${faulty}] needs module_id, input_schema and output_schema.`);
  return data.modules;
}
