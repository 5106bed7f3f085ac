import { basename, dirname, resolve } from 'node:path';
import { fail } from '../base/errors/module-error.js';
import { kindOf } from '../base/files/fs.js';
import type { Fault } from '../base/files/shape.js';
import { mergeTrees, setAt, valueAt } from '../base/files/tree.js';
import { isRecord, type JsonObject } from '../base/values/record.js';
import { badValues, environmentLayer, fileLayer, isKnownSection, type Layer, mainLayer } from './layers.js';
import { addNamespace, mapVariables, type NamespaceOptions, namespaces } from './namespaces.js';
import { findConfigFile } from './search.js';
import { defaultsOf, SECTIONS } from './settings.js';
import { type ConfigReader, readAs } from './typed.js';
import { foreignSections, inertFaults, misspeltVariables, unexpandedVariables, unknownKeys } from './unused-keys.js';
import { checkFormatVersion } from './version.js';

/** Where a mounted namespace comes from: a YAML file or an object. */
export type MountSource = { fromFile: string } | { fromDict: Record<string, unknown> };

function pathOf(key: string): string[] {
  return key
    .replace(/^apcore\./, '')
    .replace(/^apcore-mcp(?=\.|$)/, 'mcp')
    .replace(/^sysModules(?=\.|$)/, 'sys_modules')
    .split('.');
}

function mountLayer(name: string, source: MountSource): Layer {
  if ('fromDict' in source) return { data: { [name]: source.fromDict }, where: () => `the mount of \`${name}\`` };
  const { data, where } = fileLayer(source.fromFile, 'CONFIG_MOUNT_ERROR', 'CONFIG_MOUNT_ERROR');
  return { data: { [name]: data }, where: (path) => where(path.slice(1)) };
}

/** Settings by dotted key. `set` beats the environment, which beats the file, then mounts, then defaults. */
export class Config {
  /** @internal Grows with every change, so that what is derived from the settings can be cached. */
  revision = 0;
  #main;
  #file: string | undefined;
  #projectDir: string | undefined;
  #environment: Layer | undefined;
  #mounts = new Map<string, { source: MountSource; layer: Layer }>();
  #assigned: JsonObject = {};
  #values: JsonObject = {};
  #validates = false;

  /** Holds `data` over the defaults. It reads no file and no environment, and checks nothing until `validate`. */
  constructor(data: Record<string, unknown> = {}) {
    this.#main = mainLayer(data);
    this.#merge();
  }

  /** Reads a file and the environment. Without a path, the usual places are searched. */
  static load(path?: string | null, options: { validate?: boolean } = {}): Config {
    return new Config().#open(path ? resolve(path) : findConfigFile(), options.validate ?? true);
  }

  /** Searches the usual places for a file, and uses the defaults if there is none. */
  static discover(options: { validate?: boolean } = {}): Config {
    return Config.load(undefined, options);
  }

  /** The defaults and the environment, without a file. */
  static fromDefaults(): Config {
    return new Config().#open(undefined, true);
  }

  /** @internal The configuration of a project folder, where every key is optional. */
  static forProject(projectDir: string, file: string | undefined): Config {
    return new Config().inProject(projectDir).#open(file, true);
  }

  /** Declares a section for every `Config` of this process. One that exists already sees it after `reload`. */
  static registerNamespace(options: NamespaceOptions): void;
  /** Declares a section, with the name as an argument of its own. */
  static registerNamespace(name: string, options?: Omit<NamespaceOptions, 'name'>): void;
  static registerNamespace(first: string | NamespaceOptions, options?: Omit<NamespaceOptions, 'name'>): void {
    addNamespace(typeof first === 'string' ? { ...options, name: first } : first);
  }

  /** The names of the registered namespaces. */
  static registeredNamespaces(): string[] {
    return namespaces().map(({ name }) => name);
  }

  /** Lets variables without a prefix set keys: `Config.envMap({ PORT: 'http.port' })`. */
  static envMap(map: Record<string, string>): void {
    mapVariables(map);
  }

  /** @internal Bases relative paths on a project folder. */
  inProject(projectDir: string): this {
    this.#projectDir = projectDir;
    this.#merge();
    return this;
  }

  /** The file that was read, if any. */
  get sourcePath(): string | undefined {
    return this.#file;
  }

  /** The folder that relative paths start from: the project's under `APCore.load`, else the working folder. */
  get projectDir(): string {
    return this.#projectDir ?? process.cwd();
  }

  /** A copy of all settings. */
  get data(): Record<string, unknown> {
    return mergeTrees(this.#values);
  }

  /** Keys that are misspelt or have no effect, each with its place. */
  get warnings(): string[] {
    const faults = [...this.#unknownKeys(false), ...inertFaults(this.#main.data), ...unexpandedVariables(this.#values)];
    return [
      ...faults.map((fault) => this.#describe(fault)),
      ...(this.#environment ? misspeltVariables(this.#environment) : []),
    ];
  }

  /** @internal The sections that are left for the project's own code, each with its place. */
  get notes(): string[] {
    const warned = this.#unknownKeys(false).map(({ path }) => path.join('.'));
    return foreignSections(this.#main.data)
      .filter((name) => !warned.includes(name) && !this.#isMounted(name))
      .map((name) => this.#describe({ path: [name], message: `apcore does not read the section \`${name}\`.` }));
  }

  /** The value of a dotted key, or `fallback` if neither a source nor a default sets it. */
  get<T = unknown>(key: string): T | undefined;
  /** The value of a dotted key, or `fallback`. */
  get<T>(key: string, fallback: T): T;
  get(key: string, fallback?: unknown): unknown {
    return (key === 'apcore' ? this.namespace(key) : valueAt(this.#values, pathOf(key))) ?? fallback;
  }

  /** Whether something other than a default sets a key. */
  has(key: string): boolean {
    return this.#setterOf(pathOf(key)) !== undefined;
  }

  /** Where a key is set, to start an error message with: `file:line` or the name of a variable. */
  where(key: string): string {
    return this.#where(pathOf(key));
  }

  /** Sets a key, above every other source. It lasts through `reload`. */
  set(key: string, value: unknown): void {
    const path = pathOf(key);
    setAt(this.#assigned, path, value);
    this.#merge();
  }

  /** The absolute path that a key names. `acl.root` starts from the file's folder, others from `projectDir`. */
  resolvePath(key: string): string | undefined {
    const value = this.get(key);
    if (typeof value !== 'string') return undefined;
    const inProject = resolve(this.projectDir, value);
    if (!this.#file || pathOf(key).join('.') !== 'acl.root') return inProject;
    const besideFile = resolve(dirname(this.#file), value);
    // A file kept elsewhere that says nothing of the ACL must not switch off the project's own.
    return this.#projectDir && !this.has(key) && kindOf(inProject) ? inProject : besideFile;
  }

  /** A copy of one section; `apcore` gives the framework's. */
  namespace(name: string): Record<string, unknown> {
    const section =
      name === 'apcore'
        ? Object.fromEntries(Object.entries(this.#values).filter(([key]) => Object.hasOwn(SECTIONS, key)))
        : this.get(name);
    return isRecord(section) ? mergeTrees(section) : {};
  }

  /** Fills a namespace from another file or an object, below the main file. */
  mount(name: string, from: MountSource): void {
    const { fromFile, fromDict }: { fromFile?: unknown; fromDict?: unknown } = from ?? {};
    const refuse = (reason: string) =>
      fail('CONFIG_MOUNT_ERROR', `Cannot mount \`${name}\`: ${reason}.`, { details: { namespace: name } });
    if (name === '_config' || name === 'apcore') throw refuse('the name is reserved');
    let source: MountSource;
    if (typeof fromFile === 'string' && !fromDict) source = { fromFile: resolve(this.projectDir, fromFile) };
    else if (isRecord(fromDict) && !fromFile) source = { fromDict: mergeTrees(fromDict) };
    else throw refuse('give either fromFile, a path, or fromDict, an object');
    this.#mounts.set(JSON.stringify([name, fromFile ?? this.#mounts.size]), {
      source,
      layer: mountLayer(name, source),
    });
    this.#merge();
  }

  /** Reads a whole section through a schema, class or function. */
  bind<T>(name: string, reader: ConfigReader<T>): T {
    return readAs(this.namespace(name), reader, name, () => this.where(name));
  }

  /** Reads one key through a schema, type guard or function. */
  getTyped<T>(key: string, reader: ConfigReader<T>): T {
    return readAs(this.get(key), reader, key, () => this.where(key));
  }

  /** Throws `CONFIG_INVALID`, listing every bad value with its place. */
  validate(): void {
    const faults = badValues(this.#values);
    if (this.get('_config.strict') === true) faults.push(...this.#unknownKeys(true));
    if (this.#file && !this.#projectDir && !this.#main.namespaced) {
      for (const key of ['version', 'project.name']) {
        if (!this.has(key)) faults.push({ path: pathOf(key), message: `\`${key}\` is required.` });
      }
    }
    const errors = faults.map((fault) => this.#describe(fault));
    if (errors.length > 0) throw fail('CONFIG_INVALID', errors.join('\n'), { details: { file: this.#file, errors } });
    checkFormatVersion(this.get('version'), () => this.where('version'), 'CONFIG_INVALID');
  }

  /** Reads the file, the mounted files and the environment again. If that fails, nothing changes. */
  reload(): void {
    const before = [this.#main, this.#mounts, this.#environment, this.#values] as const;
    try {
      this.#mounts = new Map(
        [...this.#mounts].map(([key, { source, layer }]) => {
          const [name = ''] = Object.keys(layer.data);
          return [key, { source, layer: mountLayer(name, source) }];
        }),
      );
      if (this.#environment) this.#open(this.#file, this.#validates);
      else this.#merge();
    } catch (error) {
      [this.#main, this.#mounts, this.#environment, this.#values] = before;
      throw error;
    }
  }

  #open(file: string | undefined, validate: boolean): this {
    this.#file = file;
    this.#validates = validate;
    if (file) {
      const { data, where } = fileLayer(file, 'CONFIG_INVALID');
      this.#main = mainLayer(data, where);
    }
    this.#environment = undefined;
    this.#merge();
    this.#environment = environmentLayer(this.#values);
    this.#merge();
    if (validate) this.validate();
    return this;
  }

  /** The sources, weakest first. */
  #layers(): Layer[] {
    const mounts = [...this.#mounts.values()].map(({ layer }) => layer);
    const assigned = { data: this.#assigned, where: () => 'Config.set' };
    return [...mounts, this.#main, ...(this.#environment ? [this.#environment] : []), assigned];
  }

  #merge(): void {
    this.revision++;
    const defaults = defaultsOf(SECTIONS);
    if (this.#projectDir) defaults.project = { name: basename(this.#projectDir) || 'apcore' };
    const declared = Object.fromEntries(namespaces().map(({ name, defaults }) => [name, defaults ?? undefined]));
    this.#values = mergeTrees(defaults, declared, ...this.#layers().map(({ data }) => data));
    if ((this.get('_config.allow_unknown') ?? this.get('_config.allowUnknown')) !== false) return;
    for (const name of Object.keys(this.#main.data)) {
      if (!isKnownSection(name) && !this.#isMounted(name)) delete this.#values[name];
    }
  }

  #isMounted(name: unknown): boolean {
    return [...this.#mounts.values()].some(({ layer }) => Object.hasOwn(layer.data, String(name)));
  }

  #unknownKeys(strict: boolean): Fault[] {
    return unknownKeys(this.#main.data, strict).filter(({ path }) => path.length > 1 || !this.#isMounted(path[0]));
  }

  #setterOf(path: Fault['path']): Layer | undefined {
    return this.#layers().findLast(({ data }) => (valueAt(data, path) ?? undefined) !== undefined);
  }

  #where(path: Fault['path']): string {
    return (this.#setterOf(path) ?? this.#main).where(path);
  }

  #describe({ path, message }: Fault): string {
    return `${this.#where(path)}: ${message}`;
  }
}
