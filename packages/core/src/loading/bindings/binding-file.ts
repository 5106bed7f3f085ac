import { join } from 'node:path';
import { fail, messageOf } from '../../base/errors/module-error.js';
import { fs, kindOf } from '../../base/files/fs.js';
import { checkShape, type Fault, faultError } from '../../base/files/shape.js';
import { valueAt } from '../../base/files/tree.js';
import { readYamlFile, type YamlDocument } from '../../base/files/yaml.js';
import { matchesGlob } from '../../base/text/pattern.js';
import { isRecord } from '../../base/values/record.js';
import type { Config } from '../../config/config.js';
import { BINDING_ENTRY, BINDING_FILE } from '../formats.js';
import { misspeltAnnotations, present } from '../overrides.js';
import { mcpAliasFault } from './display.js';
import type { BindingEntry } from './entry.js';
import { withoutScanNotes, withProgramTarget } from './exec-entry.js';

/** An entry and where it stands. */
export interface PlacedEntry {
  entry: BindingEntry;
  file: string;
  document: YamlDocument;
  path: Fault['path'];
}

/** A binding file whose outline is sound. Its entries are checked one by one, so one bad entry costs only itself. */
export interface BindingFile {
  file: string;
  document: YamlDocument;
  entries: unknown[];
  /** The key of the list, if it is not `bindings`. */
  list?: 'modules';
}

/** The binding files that lie directly in a folder, in order of name. A pattern for `.yaml` also takes `.yml`. */
export function bindingFilesIn(folder: string, pattern: string): string[] {
  if (kindOf(folder) !== 'folder') {
    throw fail('BINDING_FILE_INVALID', `The bindings folder ${folder} does not exist.`, { details: { file: folder } });
  }
  const fits = (name: string) => matchesGlob(pattern, name) || matchesGlob(pattern, name.replace(/\.yml$/, '.yaml'));
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.name[0] !== '.' && !entry.isDirectory() && fits(entry.name))
    .map(({ name }) => join(folder, name))
    .sort();
}

/** Reads a binding file and checks its outline. */
export function readBindingFile(file: string, warn: (message: string) => void): BindingFile {
  const document = readYamlFile(file, 'BINDING_FILE_INVALID', 'BINDING_FILE_INVALID');
  const { data } = document;
  if (isRecord(data) && Array.isArray(data.modules) && Object.keys(data).length === 1)
    return { file, document, entries: data.modules, list: 'modules' };
  const faults = checkShape(document.data, BINDING_FILE);
  if (faults.length > 0) throw faultError('BINDING_FILE_INVALID', document, file, faults);
  const { spec_version: version, bindings } = document.data as { spec_version?: unknown; bindings: unknown[] };
  if (version === undefined || version === null) warn(`${file}: add \`spec_version: "1.0"\`.`);
  else if (version !== '1.0' && version !== 1)
    warn(`${file}: spec_version ${version} is not known, and is read as "1.0".`);
  return { file, document, entries: bindings };
}

/** What the project's own `validation.binding` settings refuse. */
function houseRuleFaults(entry: BindingEntry, config: Config): [key: string, message: string][] {
  const faults: [string, string][] = [];
  for (const key of ['description', 'documentation'] as const) {
    const limit = config.get(`validation.binding.${key}_max_length`, Infinity);
    if ([...(entry[key] ?? '')].length > limit) faults.push([key, `is longer than ${limit} characters`]);
  }
  const pattern = config.get<string>('validation.binding.tags_pattern');
  try {
    const stray = pattern && entry.tags?.find((tag) => !new RegExp(pattern).test(tag));
    if (stray) faults.push(['tags', `holds "${stray}", which does not match ${pattern}`]);
  } catch (cause) {
    throw fail('CONFIG_INVALID', `${config.where('validation.binding.tags_pattern')}: ${messageOf(cause)}`, { cause });
  }
  const semantic = /^\d+\.\d+\.\d+(-[\w.-]+)?(\+[\w.-]+)?$/.test(String(entry.version ?? '1.0.0'));
  if (config.get('validation.binding.version_require_semver') && !semantic)
    faults.push(['version', 'must have the form 1.2.3']);
  return faults;
}

/** Checks one entry, short of importing its target. */
export function checkEntry(
  { file, document, entries, list }: BindingFile,
  index: number,
  config: Config,
  warn: (message: string) => void,
): PlacedEntry {
  const path = [list ?? 'bindings', index];
  const written = list
    ? withoutScanNotes(entries[index], (note) => warn(`${document.where(path)}: ${note}`))
    : entries[index];
  const refuse = (faults: Fault[]) => faultError('BINDING_FILE_INVALID', document, file, faults);
  const annotations = misspeltAnnotations(written, path);
  const faults = [...checkShape(written, BINDING_ENTRY, path), ...annotations.filter((fault) => !fault.unknown)];
  if (faults.length > 0) throw refuse(faults);
  for (const fault of annotations) warn(`${document.where(fault.path)}: ${fault.message}`);

  const entry = present(written as BindingEntry);
  const explicit = (['input_schema', 'output_schema'] as const).filter((key) => key in entry);
  const sources = [explicit[0], entry.schema_ref && 'schema_ref', entry.auto_schema && 'auto_schema'].filter(
    (key) => typeof key === 'string',
  );
  if (sources.length > 1) {
    const message = `${entry.module_id} has both \`${sources[0]}\` and \`${sources[1]}\`. Keep one source of schemas.`;
    throw faultError('BINDING_SCHEMA_MODE_CONFLICT', document, file, [{ path: [...path, sources[1] ?? ''], message }]);
  }
  const problems = houseRuleFaults(entry, config);
  if (!entry.target && sources[0]) problems.push([sources[0], 'needs a `target`']);
  else if (explicit[0] && !explicit[1])
    problems.push([explicit[0], 'is half of a pair. Give both input_schema and output_schema; {} accepts any object']);
  const alias = valueAt(entry, ['display', 'mcp', 'alias']);
  const aliasFault = typeof alias === 'string' && mcpAliasFault(alias);
  if (aliasFault) problems.push(['display.mcp.alias', aliasFault]);
  if (problems.length > 0) {
    throw refuse(
      problems.map(([key, message]) => ({ path: [...path, ...key.split('.')], message: `\`${key}\` ${message}.` })),
    );
  }
  return { entry: withProgramTarget(entry), file, document, path };
}
