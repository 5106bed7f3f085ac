import { join, resolve, sep } from 'node:path';
import { fail } from '../../base/errors/module-error.js';
import { fs, kindOf } from '../../base/files/fs.js';
import { checkShape, faultError } from '../../base/files/shape.js';
import { ABSENT, type Evidence, stampOf } from '../../base/files/stamp.js';
import { valueAt } from '../../base/files/tree.js';
import { readYamlFile, type YamlDocument } from '../../base/files/yaml.js';
import type { Config } from '../../config/config.js';
import { checkFormatVersion } from '../../config/version.js';
import type { JsonSchema } from '../../model/module/types.js';
import { SCHEMA_FILE } from '../formats.js';
import { type Library, standAlone } from './references.js';

/** A module's schema file, with every `$ref` to a file resolved. */
export interface SchemaDefinition {
  moduleId: string;
  description: string;
  documentation?: string;
  version?: string;
  inputSchema: JsonSchema;
  outputSchema: JsonSchema;
  errorSchema?: JsonSchema;
}

/** The names that a module's schema file may have, in order of preference. */
function schemaFileNames(root: string, moduleId: string): string[] {
  const stems = new Set([join(root, ...moduleId.split('.')), join(root, moduleId)]);
  return [...stems].flatMap((stem) => [`${stem}.schema.yaml`, `${stem}.schema.yml`]);
}

/** The schema files below a folder by module ID, and the folders that hold them. */
export function listSchemaFiles(root: string): { files: Map<string, string>; folders: string[] } {
  const files = new Map<string, string>();
  const folders: string[] = [];
  const walk = (folder: string, prefix: string, depth: number) => {
    folders.push(folder);
    const inner: string[] = [];
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const { name } = entry;
      const stem = /^(.+)\.schema\.ya?ml$/.exec(name)?.[1];
      if (stem) files.set(prefix + stem, folder + sep + name);
      else if (!name.includes('.') && name !== 'node_modules' && kindOf(folder + sep + name) === 'folder')
        inner.push(name);
    }
    if (depth < 16) for (const name of inner) walk(folder + sep + name, `${prefix}${name}.`, depth + 1);
  };
  if (kindOf(root) === 'folder') walk(root, '', 0);
  return { files, folders };
}

/** Opens schema files for one piece of loading, and notes each in `evidence`. */
export function schemaLibrary(config: Config, root: string, evidence: Evidence): Library {
  const documents = new Map<string, YamlDocument | undefined>();
  const exists = (file: string) => {
    if (!evidence.has(file)) evidence.set(file, stampOf(file));
    return evidence.get(file) !== ABSENT;
  };
  return {
    maxDepth: config.get('schema.max_ref_depth', 32),
    open(file) {
      if (!documents.has(file))
        documents.set(file, exists(file) ? readYamlFile(file, 'SCHEMA_PARSE_ERROR', 'SCHEMA_NOT_FOUND') : undefined);
      return documents.get(file);
    },
    fileOf(moduleId) {
      const names = schemaFileNames(root, moduleId);
      return names.find(exists) ?? names[0] ?? root;
    },
  };
}

/** Reads a schema file. One that a binding names needs no description. */
export function readSchemaFile(
  file: string,
  moduleId: string,
  library: Library,
  required = SCHEMA_FILE.required,
): SchemaDefinition {
  const document = library.open(file);
  if (!document) {
    throw fail('SCHEMA_NOT_FOUND', `The schema file of ${moduleId}, ${file}, does not exist.`, {
      details: { schema_id: moduleId, file },
    });
  }
  const faults = checkShape(document.data, { ...SCHEMA_FILE, required });
  if (faults.length > 0) throw faultError('SCHEMA_PARSE_ERROR', document, file, faults);
  const field = (key: string) => valueAt(document.data, [key]) ?? undefined;
  const text = (key: string) => (field(key) === undefined ? undefined : String(field(key)));
  const schema = (key: string) => standAlone({ file, document, path: [key], base: [key] }, library);
  checkFormatVersion(field('version'), () => document.where(['version']), 'SCHEMA_PARSE_ERROR');
  return {
    moduleId,
    description: text('description') ?? '',
    documentation: text('documentation'),
    version: text('version'),
    inputSchema: schema('input_schema'),
    outputSchema: schema('output_schema'),
    errorSchema: field('error_schema') === undefined ? undefined : schema('error_schema'),
  };
}

/** Reads the schema files of modules. Discovery does this itself; use it to read one from your own code. */
export class SchemaLoader {
  private readonly config: Config;
  private readonly root: string;

  /** `schemasDir` stands in for the setting `schema.root`. */
  constructor(config: Config, schemasDir?: string | null) {
    this.config = config;
    this.root = schemasDir ? resolve(schemasDir) : (config.resolvePath('schema.root') ?? resolve('schemas'));
  }

  /** Reads `a/b.schema.yaml` or `a.b.schema.yaml` for the module `a.b`. */
  load(moduleId: string): SchemaDefinition {
    const library = schemaLibrary(this.config, this.root, new Map());
    return readSchemaFile(library.fileOf(moduleId), moduleId, library);
  }
}
