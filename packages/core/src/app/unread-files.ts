import { basename, dirname, join, relative, sep } from 'node:path';
import { fail } from '../base/errors/module-error.js';
import { fs, kindOf } from '../base/files/fs.js';
import { nearest } from '../base/text/nearest.js';
import { matchesGlob } from '../base/text/pattern.js';
import { NOT_ENFORCED, NOT_READ } from '../base/values/options.js';
import type { Config } from '../config/config.js';
import {
  entriesOf,
  type FileKind,
  filesIn,
  isData,
  isDraft,
  isProject,
  kindOfFile,
  peek,
} from '../config/data-files.js';
import { configFilesIn, isOwnConfig } from '../config/search.js';
import type { Executor } from '../executor/executor.js';
import { policyPaths } from '../governance/policy/search.js';
import type { Logger } from '../model/context/logger.js';

/** What a project was loaded from. */
interface Sources {
  config: Config;
  aclFile: string | undefined;
  policyFile: string | undefined;
  moduleFolders: readonly string[];
  moduleIds: readonly string[];
  /** The binding, meta, schema and policy files that loading has looked at. */
  files: readonly string[];
}

interface Verdict {
  level: 'refuse' | 'not_enforced' | 'warn' | 'note';
  why: string;
}

/** Folders of a project in which people put rules, beside those that the configuration names. */
const LIKELY_FOLDERS = /^(acls?|access|polic(y|ies)|rules|conf(igs?)?|security|apcore|bindings?)$/i;
const SOURCE = /\.([cm]?[jt]s|map)$/;
const DOCUMENT = /^(readme|licen[cs]e|\.git|\.DS_Store)/i;
const GATES = /\b(requires_?approval|destructive)["']?\s*:\s*true/i;

const isWithin = (path: string, folder: string | undefined): boolean => !!folder && path.startsWith(folder + sep);

function sourcesOf({ config, acl, policy, registry: { source } }: Executor): Sources {
  return {
    config,
    aclFile: acl?.path,
    policyFile: policy?.path,
    moduleFolders: source.rootPaths,
    moduleIds: source.modules.units.map(({ id }) => id),
    // The search for the policy says itself what it passes over.
    files: [...source.files, ...policyPaths(config)],
  };
}

function filesAround(home: string): string[] {
  const inner = entriesOf(home).flatMap(({ name }) => {
    const folder = join(home, name);
    if (LIKELY_FOLDERS.test(name)) return isProject(folder) ? [] : filesIn(folder, 3);
    if (name !== 'src' && name !== '.apcore') return [];
    // These hold much else, so only what is named like rules is looked at.
    const named = entriesOf(folder).filter((entry) => /^(global_)?(acl|polic|apcore\.)/i.test(entry.name));
    return named.flatMap((entry) =>
      entry.isDirectory() ? filesIn(join(folder, entry.name), 2) : join(folder, entry.name),
    );
  });
  return [...filesIn(home, 1), ...inner].filter(isData);
}

function candidates({ config, moduleFolders }: Sources): string[] {
  // A folder of modules that is named from elsewhere leaves the rules beside it behind.
  const homes = moduleFolders.filter((folder) => basename(folder) === 'extensions').map(dirname);
  const named = ['acl.root', 'bindings.dir', 'schema.root'].flatMap((key) => config.resolvePath(key) ?? []);
  const own = [...named, ...moduleFolders].flatMap((folder) => filesIn(folder));
  const aclRoot = config.resolvePath('acl.root');
  return [
    ...[...new Set([config.projectDir, ...homes])].flatMap(filesAround),
    ...own.filter((path) => !DOCUMENT.test(basename(path)) && (isWithin(path, aclRoot) || !SOURCE.test(path))),
  ];
}

/** Nothing loads `.env`, so a secret that is only there leaves a server open. */
function unsetVariables(projectDir: string): string[] {
  const lines = peek(join(projectDir, '.env')).matchAll(/^(?:export +)?(APCORE_\w+) *= *\S/gm);
  return [...lines].flatMap(([, name = '']) => (process.env[name] === undefined ? name : []));
}

/** Differs between files, but not between a file and a link to it, or its name in another case. */
function fileIdentity(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return path;
  }
}

function configVerdict(path: string, { config }: Sources): Verdict {
  const { sourcePath, projectDir } = config;
  if (!sourcePath) return { level: 'not_enforced', why: `Settings are read from ${join(projectDir, 'apcore.yaml')}.` };
  // Files such as apcore.prod.yaml are alternatives, of which APCORE_CONFIG_FILE chooses one.
  const rival = configFilesIn(projectDir).includes(sourcePath) && !/^apcore[.-]\w+\.ya?ml$/.test(basename(path));
  return { level: rival ? 'not_enforced' : 'note', why: `Settings are read from ${sourcePath} alone.` };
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

function verdictOn(path: string, sources: Sources): Verdict | undefined {
  const { config, aclFile, moduleFolders } = sources;
  const text = isData(path) ? peek(path) : '';
  const aclRoot = config.resolvePath('acl.root') ?? '';
  const bindings = config.resolvePath('bindings.dir') ?? '';
  const besideAcl = dirname(path) === aclRoot && basename(aclRoot) === 'acl' && /\.ya?ml\b/i.test(basename(path));
  const kind: FileKind | undefined = isData(path)
    ? (kindOfFile(path, text) ?? (besideAcl ? 'acl' : undefined))
    : undefined;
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

/**
 * Names each file of the project that looks like ours and is not read. A policy that would be lost is thrown; for
 * other files the host program may have its own way to load them, so they are logged.
 */
export function reportUnreadFiles(executor: Executor, logger: Pick<Logger, 'debug' | 'warn'>): void {
  const sources = sourcesOf(executor);
  const { config, aclFile, policyFile } = sources;
  const { projectDir, sourcePath } = config;
  const main = [sourcePath, aclFile, policyFile].flatMap((path) => path ?? []);
  const read = new Set([...main, ...sources.files]);
  const ignored = config.get<string[]>('extensions.ignore_patterns', []);
  const rivals = sourcePath && dirname(sourcePath) === projectDir ? configFilesIn(projectDir) : [];
  for (const path of new Set([...rivals, ...candidates(sources)])) {
    // A definitions file is read when a binding that refers to it loads.
    if (read.has(path) || path.endsWith('put.defs.json')) continue;
    const names = relative(projectDir, path).split(sep);
    if (ignored.some((glob) => names.some((name) => matchesGlob(glob, name)))) continue;
    const verdict = rivals.includes(path) ? rivalVerdict(path, sources) : verdictOn(path, sources);
    if (!verdict || main.some((file) => fileIdentity(file) === fileIdentity(path))) continue;
    const message = `${path} is not read. ${verdict.why}`;
    if (verdict.level === 'refuse') {
      throw fail('CONFIG_INVALID', `${message} Move it there, or put "draft" in its name.`, {
        details: { file: path },
      });
    }
    if (verdict.level === 'note') logger.debug(message, NOT_READ);
    else if (verdict.level === 'warn') logger.warn(message);
    else logger.warn(message, NOT_ENFORCED);
  }
  const unset = unsetVariables(projectDir);
  if (unset.length > 0) {
    const remedy = 'Export them, or start Node with --env-file.';
    logger.warn(`${join(projectDir, '.env')} is not read, so these are not set: ${unset.join(', ')}. ${remedy}`);
  }
  if (!executor.acl && config.has('acl.root')) {
    const problem = `acl.root names ${config.resolvePath('acl.root')}, which does not exist`;
    logger.warn(`${config.where('acl.root')}: ${problem}, so every call is allowed.`, NOT_ENFORCED);
  }
}

function rivalVerdict(path: string, sources: Sources): Verdict {
  if (!kindOf(path)) return { level: 'not_enforced', why: 'It is a link to nothing.' };
  return isOwnConfig(path) ? configVerdict(path, sources) : { level: 'warn', why: 'It has no apcore settings.' };
}
