import type { ModuleError } from '../base/errors/module-error.js';
import type { YamlParser } from '../base/files/yaml.js';
import type { Config } from '../config/config.js';
import type { AnyModule, ModuleOverrides } from '../model/module/types.js';
import type { LoadFailure } from './failure.js';
import type { ImportOptions, Trail } from './import/import-file.js';

/** What all loading for one registry shares. */
export interface LoadSettings extends ImportOptions {
  config: Config;
  projectDir: string;
  warn(message: string): void;
  /** Stands in for the YAML parser while a lazily loaded project has a cache. */
  parser?: YamlParser;
  onProgress?: (done: number, total: number) => void;
}

/** A module that is built and not yet registered. */
export interface Draft {
  id: string;
  module: AnyModule;
  overrides: ModuleOverrides;
  /** Where in a YAML file the registry's objection to it should point, if anywhere. */
  where?(error: ModuleError): string | undefined;
}

/** The least that can be loaded alone: a module file or one binding. Making one runs no user code. */
export interface Unit {
  /** The same in every listing. */
  key: string;
  /** The ID of its module, or the start of the IDs of its classes. */
  id: string;
  path: string;
  /** Differs when it would load differently though none of the files it read has changed. */
  signature: string;
  /** Whether it seems to hold `@module` methods, whose IDs do not follow from its path. */
  mayNameModules?(): boolean;
  load(trail: Trail): Promise<Draft[]>;
}

/** What is on disk at one moment. */
export interface Listing {
  units: Unit[];
  /** Files that cannot even become units. */
  failures: LoadFailure[];
  /** The folders in which a new file would matter. */
  folders: string[];
  /** Other files that the listing was made from. */
  files: string[];
}
