import { relative as relativePath, sep } from 'node:path';
import { fail } from '../../base/errors/module-error.js';
import { fs, kindOf } from '../../base/files/fs.js';
import { stampOf } from '../../base/files/stamp.js';
import { valueAt } from '../../base/files/tree.js';
import { withYamlParser } from '../../base/files/yaml.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import { checkId } from '../../model/module/module-id.js';
import type { AnyModule } from '../../model/module/types.js';
import { placed, schemaFaultPath } from '../failure.js';
import { importPath, type Trail } from '../import/import-file.js';
import { mergeOverrides, present } from '../overrides.js';
import { listSchemaFiles, readSchemaFile, schemaLibrary } from '../schemas/schema-files.js';
import type { Draft, Listing, LoadSettings, Unit } from '../unit.js';
import { modulesIn } from './entry-point.js';
import { IdMap } from './id-map.js';
import { normalizeId } from './ids.js';
import { type Meta, readMeta } from './meta.js';
import type { Root } from './roots.js';
import { type ModuleFile, scanFolder } from './scan.js';

interface Surroundings extends LoadSettings {
  schemaRoot: string;
  schemaFiles: ReadonlyMap<string, string>;
}

/** What a module's schema file contributes under the configured strategy. */
function fromSchemaFile(
  id: string,
  unitId: string,
  module: Partial<AnyModule>,
  around: Surroundings,
  trail: Trail,
): Pick<Draft, 'overrides' | 'where'> {
  const strategy = around.config.get<string>('schema.strategy');
  const codeWins = strategy === 'native_first';
  if (codeWins && module.inputSchema && module.outputSchema) return { overrides: {} };
  const library = schemaLibrary(around.config, around.schemaRoot, trail.files);
  // The signature covers the file of the unit's own ID. For a class's, the trail must note where we looked.
  const file = id === unitId && strategy !== 'yaml_only' ? around.schemaFiles.get(id) : library.fileOf(id);
  if (!file || (strategy !== 'yaml_only' && !kindOf(file))) return { overrides: {} };
  const { description, documentation, inputSchema, outputSchema } = readSchemaFile(file, id, library);
  const document = library.open(file);
  if (valueAt(document?.data, ['annotations']) != null) {
    const problem = '`annotations` is not read from a schema file. Put it in the module or its meta file.';
    around.warn(`${document?.where(['annotations'])}: ${problem}`);
  }
  const written = Object.entries(present({ description, documentation, inputSchema, outputSchema }));
  return {
    overrides: Object.fromEntries(written.filter(([key]) => !codeWins || Reflect.get(module, key) === undefined)),
    where(error) {
      const fault = schemaFaultPath(error);
      return fault && library.open(file)?.where(fault);
    },
  };
}

/** Exports that stand beside a module and look like its annotations, though no module of the file has them. */
function strayExports(exports: JsonObject, modules: Partial<AnyModule>[]): string[] {
  const used = new Set(modules.flatMap(({ annotations }) => Object.keys(annotations ?? {})));
  return ['annotations', 'requiresApproval', 'destructive'].filter((name) => {
    const value = exports[name];
    return (isRecord(value) ? Object.keys(value) : value === true ? [name] : []).some((key) => !used.has(key));
  });
}

function mentionsDecorator(path: string): boolean {
  try {
    return /@[\w.]*module\b|\bmodule as\b/.test(fs.readFileSync(path, 'latin1').replaceAll('\0', ''));
  } catch {
    return false;
  }
}

function fileUnit(
  { path, metaPath }: ModuleFile,
  id: string,
  exported: string | undefined,
  around: Surroundings,
): Unit {
  return {
    key: `${path}#${id}`,
    id,
    path,
    signature: `${metaPath ?? ''}|${around.schemaFiles.get(id) ?? ''}|${exported ?? ''}`,
    mayNameModules: () => mentionsDecorator(path),
    async load(trail) {
      checkId(id, 'file');
      let meta: Meta = { overrides: {} };
      if (metaPath) {
        trail.files.set(metaPath, stampOf(metaPath));
        meta = withYamlParser(around.parser, () => readMeta(metaPath, around.warn));
      }
      const exports = await importPath(path, around, trail);
      const modules = modulesIn(exports, id, path, exported ?? meta.entryPoint);
      for (const name of strayExports(exports, [...modules.values()])) {
        around.warn(`${path}: the export \`${name}\` is not read. Put it in the module's annotations.`);
      }
      return [...modules].map(([moduleId, module]) => {
        const schemas = withYamlParser(around.parser, () => fromSchemaFile(moduleId, id, module, around, trail));
        return {
          id: moduleId,
          module: module as AnyModule,
          overrides: { ...mergeOverrides(schemas.overrides, meta.overrides), sourcePath: path },
          where: schemas.where,
        };
      });
    },
  };
}

function idOf(file: ModuleFile, root: Root): string {
  const name = file.relative.slice(0, file.relative.lastIndexOf('.')).replaceAll('/', '.');
  try {
    return root.prefix + normalizeId(name);
  } catch (error) {
    const better = file.relative.replace(/[- ]+/g, '_');
    if (better !== file.relative && error instanceof Error) error.message += ` Rename it to ${better}.`;
    throw error;
  }
}

/** Lists the module files of each root. With `optional`, a default root need not exist. */
export function listFiles(
  roots: Root[],
  idMapPath: string | undefined,
  optional: boolean,
  settings: LoadSettings,
): Listing {
  const { config } = settings;
  const schemaRoot = config.resolvePath('schema.root') ?? '';
  const schemas = listSchemaFiles(schemaRoot);
  const around = { ...settings, schemaRoot, schemaFiles: schemas.files };
  const idMap = withYamlParser(settings.parser, () => new IdMap(idMapPath));
  const listing: Listing = {
    units: [],
    failures: [],
    folders: [schemaRoot, ...schemas.folders],
    files: idMapPath ? [idMapPath] : [],
  };
  for (const root of roots) {
    listing.folders.push(root.path);
    if (kindOf(root.path) !== 'folder') {
      if (optional && !root.named) continue;
      const message = `The extensions folder ${root.path} does not exist. Create it, or set extensions.root.`;
      throw fail('CONFIG_NOT_FOUND', message, { details: { config_path: root.path } });
    }
    const scan = scanFolder(root.path, {
      maxDepth: config.get('extensions.max_depth', 8),
      followSymlinks: config.get('extensions.follow_symlinks', false),
      ignorePatterns: config.get<string[]>('extensions.ignore_patterns', []),
    });
    for (const folder of scan.folders) listing.folders.push(folder);
    for (const note of scan.notes) settings.warn(note);
    for (const { path, error } of scan.unreadable)
      listing.failures.push({ path, moduleId: null, error: placed(error, path) });
    const rootFromProject = relativePath(settings.projectDir, root.path).replaceAll(sep, '/');
    for (const file of scan.files) {
      if (file.metaPath) listing.files.push(file.metaPath);
      try {
        const mappings = idMap.find(root, file.relative, rootFromProject) ?? [
          { id: idOf(file, root), class: undefined },
        ];
        for (const mapping of mappings)
          listing.units.push(fileUnit(file, mapping.id, mapping.class ?? undefined, around));
      } catch (error) {
        listing.failures.push({ path: file.path, moduleId: null, error: placed(error, file.path) });
      }
    }
  }
  for (const { id } of listing.units) if (schemas.files.has(id)) listing.files.push(schemas.files.get(id) as string);
  for (const note of idMap.unused()) settings.warn(note);
  return listing;
}
