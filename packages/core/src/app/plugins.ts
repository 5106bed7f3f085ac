import { fail, messageOf } from '../base/errors/module-error.js';
import { isRecord, type JsonObject } from '../base/values/record.js';
import { placed } from '../loading/failure.js';
import { reasonOf } from '../loading/import/fault.js';
import { type ImportOptions, importNamed } from '../loading/import/import-file.js';
import type { APCore } from './apcore.js';

/** What a plugin exports: `register` adds modules, middleware or providers, given the `options` of its entry. */
export interface Plugin<Options = JsonObject> {
  register(app: APCore, options: Options): unknown;
}

interface Entry {
  path: string;
  name: string;
  options: JsonObject;
  where: () => string;
}

function entriesOf({ config }: APCore): Entry[] {
  const written = config.get<(string | { path: string; name?: string; options?: JsonObject })[]>('plugins', []);
  const entries: Entry[] = [];
  for (const [index, item] of written.entries()) {
    const { path, name, options } =
      typeof item === 'string' ? { path: item, name: undefined, options: undefined } : item;
    const entry = {
      path,
      name: name ?? path.replace(/^\.\//, ''),
      options: options ?? {},
      where: () => config.where(`plugins.${index}`),
    };
    if (entries.some((other) => other.name === entry.name)) {
      const message = `${entry.where()}: the plugin ${entry.name} is listed twice. To load it twice, give each entry its own \`name\`.`;
      throw fail('CONFIG_INVALID', message, { details: { plugin: entry.name } });
    }
    entries.push(entry);
  }
  return entries;
}

async function loadPlugin(app: APCore, { path, name, options }: Entry, importing: ImportOptions): Promise<void> {
  const { projectDir } = app.config;
  const refuse = (reason: string, cause?: unknown) =>
    fail('MODULE_LOAD_ERROR', `The plugin ${name} ${reason}`, { details: { plugin: name }, cause });
  const imported = await importNamed(path, projectDir, importing).catch((cause) => {
    throw refuse(`does not load. ${messageOf(cause)}`, cause);
  });
  if (!imported) throw refuse(`is neither a file in ${projectDir} nor an installed package.`);
  const { exports } = imported;
  const plugin = [exports, exports.default].find((holder) => isRecord(holder) && typeof holder.register === 'function');
  if (!plugin) {
    throw refuse(`has no register() function. Write \`export function register(app) { … }\`.`);
  }
  try {
    await (plugin as Plugin).register(app, options);
  } catch (cause) {
    throw refuse(`failed in register(): ${reasonOf(cause)}`, cause);
  }
}

/** Loads the plugins in the order listed. One that fails stops start-up: it may be what guards the modules. */
export async function loadPlugins(app: APCore, importing: ImportOptions): Promise<void> {
  const entries = entriesOf(app);
  if (entries.length === 0) return;
  const announce = (type: string, data: JsonObject) => {
    app.logger.debug(type, data);
    app.events.publish(type, null, data);
  };
  const plugins = entries.map(({ name }) => name);
  const started = performance.now();
  announce('apcore.plugin.loading_started', { plugins });
  for (const entry of entries) {
    const before = new Set(app.registry.moduleIds);
    await loadPlugin(app, entry, importing).catch((error) => {
      throw placed(error, app.config.sourcePath ?? entry.where(), entry.where);
    });
    announce('apcore.plugin.loaded', {
      plugin: entry.name,
      modules: app.registry.moduleIds.filter((id) => !before.has(id)),
    });
  }
  announce('apcore.plugin.loading_completed', { plugins, duration_ms: performance.now() - started });
}
