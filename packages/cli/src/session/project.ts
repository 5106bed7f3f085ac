import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Flags } from '../command/flags.js';
import type { CliOptions } from '../options.js';

// Importing node:fs as a module would load its promise API and streams too.
const { existsSync, lstatSync } = process.getBuiltinModule('node:fs');

/** A link that leads nowhere counts, so that loading can name it. */
function holds(folder: string, names: string[]): boolean {
  try {
    return names.some((name) => lstatSync(join(folder, name), { throwIfNoEntry: false }));
  } catch {
    return false;
  }
}

/** Where a project's files are, as absolute paths. */
export interface ProjectPlace {
  dir: string;
  configFile: string | undefined;
  extensionsDir: string | undefined;
  /** False in a folder that has nothing of a project, which is then left untouched. */
  exists: boolean;
  /** The folder whose `.apcore` has the store. */
  stateDir: string;
}

export function homeDir(): string {
  return process.getBuiltinModule('node:os').homedir();
}

function nearestProject(): string | undefined {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if (holds(folder, ['apcore.yaml', 'apcore.yml'])) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}

export function locateProject(flags: Flags, { project, name = 'apcore', stateDir }: CliOptions): ProjectPlace {
  // A team's own command is not steered by variables that were set for some other project.
  const env = project === undefined ? process.env : {};
  const shipped = project instanceof URL || project?.startsWith('file:') ? fileURLToPath(project) : project;
  const named = flags.text('project') ?? shipped ?? (env.APCORE_CLI_PROJECT || undefined);
  const dir = resolve(named ?? nearestProject() ?? '.');
  const hasConfig = holds(dir, ['apcore.yaml', 'apcore.yml', 'project.yaml', 'project.yml']);
  const personal = () =>
    ['.config/apcore/config.yaml', '.apcore/config.yaml'].map((file) => join(homeDir(), file)).find(existsSync);
  const configFile =
    flags.text('config-file') ?? (env.APCORE_CONFIG_FILE || (hasConfig || named ? undefined : personal()));
  const extensionsDir = flags.text('extensions-dir') ?? (named ? undefined : env.APCORE_EXTENSIONS_ROOT || undefined);
  const ownState = () => join(process.env.XDG_STATE_HOME || join(homeDir(), '.local', 'state'), name);
  return {
    dir,
    configFile: configFile && resolve(configFile),
    extensionsDir: extensionsDir && resolve(extensionsDir),
    exists: Boolean(
      hasConfig || named || configFile || extensionsDir || holds(dir, ['extensions', 'bindings', '.apcore']),
    ),
    stateDir: resolve(stateDir ?? (project === undefined ? dir : ownState())),
  };
}
