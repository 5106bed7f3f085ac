import { dirname } from 'node:path';
import { fail } from '../../base/errors/module-error.js';
import { fs, kindOf } from '../../base/files/fs.js';
import { setAt } from '../../base/files/tree.js';
import { formatYaml, readYamlFile } from '../../base/files/yaml.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import { Config } from '../../config/config.js';
import { badValues } from '../../config/layers.js';
import type { Registry } from '../../registry/registry.js';

const FORMAT_VERSION = 1;
const TOGGLE = 'toggle.';

/** The changes made through `system.control`, kept across restarts: a YAML mapping of keys and `toggle.<id>` flags. */
export class Overrides {
  private readonly path: string | undefined;

  constructor(config: Config) {
    this.path = config.resolvePath('sys_modules.control.overrides_path');
  }

  /** A module that is switched off here is off from the moment it is registered. */
  restore(config: Config, registry: Registry): void {
    for (const [key, value] of Object.entries(this.read())) {
      if (!key.startsWith(TOGGLE)) config.set(key, value);
      else if (value === false) registry.toggles.disable(key.slice(TOGGLE.length));
    }
  }

  saveToggle(moduleId: string, enabled: boolean): void {
    this.save(TOGGLE + moduleId, enabled);
  }

  /** Reads the file again first, so that edits by hand or by another process are kept. */
  save(key: string, value: unknown): void {
    if (!this.path) return;
    const { [key]: _earlier, ...others } = this.read();
    const draft = `${this.path}.${process.pid}.tmp`;
    fs.mkdirSync(dirname(this.path), { recursive: true });
    fs.writeFileSync(draft, formatYaml({ _version: FORMAT_VERSION, ...others, [key]: value }), { mode: 0o600 });
    fs.renameSync(draft, this.path);
  }

  private read(): JsonObject {
    if (!this.path || !kindOf(this.path)) return {};
    const file = readYamlFile(this.path, 'CONFIG_INVALID');
    const data = file.data ?? {};
    if (!isRecord(data))
      throw fail('CONFIG_INVALID', `${file.where([])}: the overrides must be a mapping of keys to values.`);
    const { _version = FORMAT_VERSION, ...entries } = data;
    if (Number(_version) !== FORMAT_VERSION) {
      throw fail(
        'VERSION_INCOMPATIBLE',
        `${file.where(['_version'])}: only version ${FORMAT_VERSION} of this file can be read.`,
      );
    }
    for (const [key, value] of Object.entries(entries)) {
      const fault = faultOf(key, value);
      if (fault) throw fail('CONFIG_INVALID', `${file.where([key])}: ${fault}`);
    }
    return entries;
  }
}

function faultOf(key: string, value: unknown): string | undefined {
  if (key.startsWith(TOGGLE)) return typeof value === 'boolean' ? undefined : `\`${key}\` must be true or false.`;
  return badValues(new Config(nested(key, value)).data)[0]?.message;
}

function nested(key: string, value: unknown): JsonObject {
  const tree: JsonObject = {};
  setAt(tree, key.split('.'), value);
  return tree;
}
