import { basename, dirname, join, relative, sep } from 'node:path';
import { fail } from '../base/errors/module-error.js';
import { fs } from '../base/files/fs.js';
import { matchesGlob } from '../base/text/pattern.js';
import { NOT_ENFORCED, NOT_READ } from '../base/values/options.js';
import { entriesOf, filesIn, isData, peek } from '../config/data-files.js';
import { configFilesIn } from '../config/search.js';
import type { Executor } from '../executor/executor.js';
import { policyPaths } from '../governance/policy/search.js';
import type { Logger } from '../model/context/logger.js';
import { rivalVerdict, type Sources, verdictOn } from './unread-verdicts.js';

/** Folders of a project in which people put rules, beside those that the configuration names. */
const LIKELY_FOLDERS = /^(acls?|access|polic(y|ies)|rules|conf(igs?)?|security|apcore|bindings?)$/i;
const NAMED_LIKE_RULES = /^(global_)?(acl|polic|apcore\.)/i;
const SOURCE = /\.([cm]?[jt]s|map)$/;
const DOCUMENT = /^(readme|licen[cs]e|\.git|\.DS_Store)/i;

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
    if (LIKELY_FOLDERS.test(name)) return filesIn(join(home, name), isData, 3, true);
    if (name !== 'src' && name !== '.apcore') return [];
    // These hold much else, so only what is named like rules is looked at.
    const folder = join(home, name);
    const below = entriesOf(folder).filter((entry) => entry.isDirectory() && NAMED_LIKE_RULES.test(entry.name));
    return [
      ...filesIn(folder, (file) => NAMED_LIKE_RULES.test(file) && isData(file), 1),
      ...below.flatMap((entry) => filesIn(join(folder, entry.name), isData, 2)),
    ];
  });
  return [...filesIn(home, isData, 1), ...inner];
}

function candidates({ config, moduleFolders }: Sources): string[] {
  // A folder of modules that is named from elsewhere leaves the rules beside it behind.
  const homes = moduleFolders.filter((folder) => basename(folder) === 'extensions').map(dirname);
  const withCode = ['bindings.dir', 'schema.root'].flatMap((key) => config.resolvePath(key) ?? []);
  return [
    ...[...new Set([config.projectDir, ...homes])].flatMap(filesAround),
    ...filesIn(config.resolvePath('acl.root') ?? '', (name) => !DOCUMENT.test(name)),
    ...[...withCode, ...moduleFolders].flatMap((folder) =>
      filesIn(folder, (name) => !SOURCE.test(name) && !DOCUMENT.test(name)),
    ),
  ];
}

/** Nothing loads `.env`, so a secret that is only there leaves a server open. */
function unsetVariables(projectDir: string): string[] {
  const lines = peek(join(projectDir, '.env')).matchAll(/^(?:export +)?(APCORE_\w+) *= *\S/gm);
  return [...lines].flatMap(([, name = '']) => (process.env[name] === undefined ? name : []));
}

/** The files in `plugins/` that export `register`, if the configuration lists none of that name. */
function unlistedPlugins({ config }: Sources): string[] {
  const listed = JSON.stringify(config.get('plugins', []));
  const isUnlisted = (name: string) =>
    /^[^_.][^.]*\.[cm]?[jt]s$/.test(name) && !listed.includes(`/${name.split('.')[0]}`);
  return filesIn(join(config.projectDir, 'plugins'), isUnlisted, 1).filter((path) =>
    /\bexport (async )?(function|const) register\b/.test(peek(path)),
  );
}

/** Differs between files, but not between a file and a link to it, or its name in another case. */
function fileIdentity(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return path;
  }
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
  for (const path of unlistedPlugins(sources))
    logger.warn(`${path} is not read. List it under plugins in apcore.yaml.`);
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
