import { basename, dirname, join, relative, sep } from 'node:path';
import { kindOf } from '../base/files/fs.js';
import { nearest } from '../base/text/nearest.js';
import type { Config } from '../config/config.js';
import { type FileKind, isData, isDraft, kindOfFile, peek } from '../config/data-files.js';
import { configFilesIn, isOwnConfig } from '../config/search.js';

/** What a project was loaded from. */
export interface Sources {
  config: Config;
  aclFile: string | undefined;
  policyFile: string | undefined;
  moduleFolders: readonly string[];
  moduleIds: readonly string[];
  /** The binding, meta, schema and policy files that loading has looked at. */
  files: readonly string[];
}

/** How much it matters that a file is not read, and what to tell its author. */
interface Verdict {
  level: 'refuse' | 'not_enforced' | 'warn' | 'note';
  why: string;
}

const GATES = /\b(requires_?approval|destructive)["']?\s*:\s*true/i;

const isWithin = (path: string, folder: string | undefined): boolean => !!folder && path.startsWith(folder + sep);

function configVerdict(path: string, { config }: Sources): Verdict {
  const { sourcePath, projectDir } = config;
  if (!sourcePath) return { level: 'not_enforced', why: `Settings are read from ${join(projectDir, 'apcore.yaml')}.` };
  // Files such as apcore.prod.yaml are alternatives, of which APCORE_CONFIG_FILE chooses one.
  const rival = configFilesIn(projectDir).includes(sourcePath) && !/^apcore[.-]\w+\.ya?ml$/.test(basename(path));
  return { level: rival ? 'not_enforced' : 'note', why: `Settings are read from ${sourcePath} alone.` };
}

/** For a second file with one of the configuration's names. */
export function rivalVerdict(path: string, sources: Sources): Verdict {
  if (!kindOf(path)) return { level: 'not_enforced', why: 'It is a link to nothing.' };
  return isOwnConfig(path) ? configVerdict(path, sources) : { level: 'warn', why: 'It has no apcore settings.' };
}

function policyVerdict(path: string, { config, policyFile }: Sources): Verdict {
  const meant = !policyFile && /poli?c|acl/i.test(relative(config.projectDir, path));
  const place = policyFile ?? join(config.projectDir, 'policy.yaml');
  return { level: meant ? 'refuse' : 'not_enforced', why: `The policy is read from ${place} alone.` };
}

function schemaVerdict(path: string, { config, moduleIds }: Sources): Verdict {
  const root = config.resolvePath('schema.root') ?? '';
  const id = relative(root, path)
    .replace(/([._-]schema)?\.(ya?ml|json)\b.*$/i, '')
    .replaceAll(sep, '.');
  // A file may hold several modules, whose IDs start with its own.
  const ofInner = /\.schema\.ya?ml$/.test(path) && moduleIds.some((other) => id.startsWith(`${other}.`));
  const meant = isWithin(path, root) && !ofInner && nearest(id, moduleIds);
  if (!meant) return { level: 'note', why: 'It counts only if a binding or a $ref names it.' };
  return { level: 'warn', why: `The schema file of ${meant} is ${join(root, ...meant.split('.'))}.schema.yaml.` };
}

/** Undefined for a file that is none of our business. */
export function verdictOn(path: string, sources: Sources): Verdict | undefined {
  const { config, aclFile, moduleFolders } = sources;
  const text = isData(basename(path)) ? peek(path) : '';
  const aclRoot = config.resolvePath('acl.root') ?? '';
  const bindings = config.resolvePath('bindings.dir') ?? '';
  const besideAcl = dirname(path) === aclRoot && basename(aclRoot) === 'acl' && /\.ya?ml\b/i.test(basename(path));
  const namedAsAcl = !aclFile && /^global_acl\.(?![cm]?[jt]s$)/i.test(basename(path));
  const byContent = isData(basename(path)) ? (kindOfFile(path, text) ?? (besideAcl ? 'acl' : undefined)) : undefined;
  const kind: FileKind | undefined = byContent ?? (namedAsAcl ? 'acl' : undefined);
  const level = GATES.test(text) ? 'not_enforced' : 'warn';
  if (kind && isDraft(path)) return { level: 'note', why: 'Its name says that it is not in force.' };
  if (kind === 'config') return configVerdict(path, sources);
  if (kind === 'policy') return policyVerdict(path, sources);
  if (kind === 'schema') return schemaVerdict(path, sources);
  if (kind === 'acl') {
    const place = aclFile ?? join(aclRoot, 'global_acl.yaml');
    return { level: 'not_enforced', why: `Access rules are read from ${place} alone.` };
  }
  if (kind === 'bindings') {
    return { level, why: `Bindings are read from ${join(bindings, config.get('bindings.pattern', ''))}.` };
  }
  if (kind === 'meta' && moduleFolders.some((folder) => isWithin(path, folder))) {
    return { level, why: 'The meta file of name.ts is name_meta.yaml, in the same folder.' };
  }
  const ours = [aclRoot, bindings, ...moduleFolders].some((folder) => isWithin(path, folder));
  return ours ? { level: 'note', why: 'It counts only if another file names it.' } : undefined;
}
