import { resolve } from 'node:path';
import { fail } from '../base/errors/module-error.js';
import { kindOf } from '../base/files/fs.js';
import { withYamlParser, type YamlParser } from '../base/files/yaml.js';
import type { OptionNames } from '../base/values/options.js';
import { Config } from '../config/config.js';
import { configFileIn, findConfigFile } from '../config/search.js';
import { rememberingParser } from '../loading/cache/file-memo.js';
import { refreshFiles } from '../loading/import/graph.js';
import type { APCore } from './apcore.js';
import { loadPlugins } from './plugins.js';
import { reportUnreadFiles } from './unread-files.js';

/** How a project's files are loaded. */
export interface ProjectOptions {
  /** The configuration, or the path of its file, in place of the one in the project folder. */
  config?: Config | string;
  /** The folder of modules, in place of `extensions.root`. */
  extensionsDir?: string;
  /** Loads each module when it is first called, and keeps a cache in `.apcore/cache`. For programs that exit soon. */
  lazy?: boolean;
  /** Files, folders or `file:` URLs from which to resolve a package that the project has not installed. */
  resolveFrom?: readonly string[];
  /** Called as binding files are read, and as `readCatalog` loads modules. Each pass ends with `done` equal to `total`. */
  onProgress?: (done: number, total: number) => void;
}

export const PROJECT_OPTIONS: OptionNames<ProjectOptions> = {
  config: true,
  extensionsDir: true,
  lazy: true,
  resolveFrom: true,
  onProgress: true,
};

const parsers = new WeakMap<Config, YamlParser>();

/** The configuration of a project. Only without `dir` is it looked for outside the project's folder. */
export function readProjectConfig(dir: string | undefined, options: ProjectOptions): Config {
  const projectDir = resolve(dir ?? '.');
  if (kindOf(projectDir) !== 'folder') {
    throw fail('CONFIG_NOT_FOUND', `The project folder ${projectDir} does not exist.`, {
      details: { config_path: projectDir },
    });
  }
  const given = options.config;
  let config: Config;
  const parser = options.lazy ? rememberingParser(projectDir) : undefined;
  if (typeof given === 'object') {
    config = given.inProject(projectDir);
    config.validate();
  } else {
    const file = given ? resolve(given) : dir === undefined ? findConfigFile() : configFileIn(projectDir);
    config = withYamlParser(parser, () => Config.forProject(projectDir, file));
  }
  if (parser) parsers.set(config, parser);
  return config;
}

/** Runs `read`, whose YAML files come from the project's cache if it is loaded lazily. */
export function readProjectFile<T>(config: Config, read: () => T): T {
  return withYamlParser(parsers.get(config), read);
}

/** Loads a project's plugins, then its pipeline steps, then its modules and bindings. */
export async function loadProject(app: APCore, _dir: string | undefined, options: ProjectOptions): Promise<void> {
  const { config } = app;
  const { resolveFrom, extensionsDir, onProgress, lazy = false } = options;
  refreshFiles();
  await loadPlugins(app, { resolveFrom });
  await app.executor.ready(resolveFrom);
  await app.registry.source.openProject({
    config,
    resolveFrom,
    extensionsDir,
    onProgress,
    lazy,
    parser: parsers.get(config),
  });
  reportUnreadFiles(app.executor, app.logger);
}
