import type { Shape } from '../base/files/shape.js';
import { valueAt } from '../base/files/tree.js';
import { isRecord, type JsonObject } from '../base/values/record.js';
import type { Namespace } from './namespaces.js';
import { SECTIONS } from './settings.js';

/** One setting taken from the environment. */
export interface Override {
  variable: string;
  path: string[];
  value: unknown;
}

/** Variables that steer the process and are not settings. */
const NOT_SETTINGS = new Set(['APCORE_CONFIG_FILE', 'APCORE_ENGINE', 'APCORE_CACHE_DIR', 'APCORE_STORE_KEY']);

/** Describes a tree of defaults, so that names and types can follow it as they follow our own sections. */
function shapeOf(value: unknown): Shape {
  if (typeof value === 'string') return { type: 'string' };
  if (Array.isArray(value)) return { type: 'array' };
  if (!isRecord(value)) return {};
  return { properties: Object.fromEntries(Object.entries(value).map(([key, item]) => [key, shapeOf(item)])) };
}

function child(shape: Shape | undefined, key: string): Shape | undefined {
  return valueAt(shape?.properties, [key]) as Shape | undefined;
}

/** Joins words into the longest keys that `shape` knows; a word that it does not know is one level. */
function group(words: string[], shape: Shape | undefined): string[] {
  if (words.length === 0) return [];
  let count = words.length;
  while (count > 1 && !child(shape, words.slice(0, count).join('_'))) count--;
  const key = words.slice(0, count).join('_');
  return [key, ...group(words.slice(count), child(shape, key))];
}

function splitName(suffix: string, shape: Shape | undefined, namespace?: Namespace): string[] {
  const name = suffix.toLowerCase();
  if (namespace?.envStyle === 'flat') return [name];
  const words = name.split(/(?<!_)_(?!_)/).map((word) => word.replaceAll('__', '_'));
  const path = group(words, namespace?.envStyle === 'nested' ? undefined : shape);
  const last = (namespace?.maxDepth ?? 5) - 1;
  return path.length > last ? [...path.slice(0, last), path.slice(last).join('_')] : path;
}

function convert(value: string, shape: Shape | undefined): unknown {
  if ([shape?.type].flat().includes('string')) return value;
  if (shape?.type === 'array' || shape?.type === 'object') {
    try {
      if (/^\s*[[{]/.test(value)) return JSON.parse(value);
    } catch {
      // Validation reports the text, with the variable's name.
      return value;
    }
    return shape.type === 'array' ? value.split(',').flatMap((item) => item.trim() || []) : value;
  }
  if (/^(true|false)$/i.test(value)) return value.length === 4;
  if (shape?.type === 'boolean' && /^[01]$/.test(value)) return value === '1';
  // `007` and a 20-digit key would not survive as numbers.
  return /^-?(0|[1-9]\d{0,14})(\.\d+)?$/.test(value) ? Number(value) : value;
}

/** Finds the settings in an environment. `known` holds the values so far, whose keys and types the names follow. */
export function readOverrides(
  environment: NodeJS.ProcessEnv,
  namespaces: readonly Namespace[],
  mapped: ReadonlyMap<string, string>,
  known: JsonObject = {},
): Override[] {
  const properties = { ...shapeOf(known).properties };
  for (const [name, section] of Object.entries(SECTIONS)) {
    if (section.properties || section.type !== 'object' || !properties[name]) properties[name] = section;
  }
  const root: Shape = { properties };
  // APCORE_SYS would otherwise take the variables that spell `sys_modules` out.
  const spelledOut = namespaces.some(({ name }) => name === 'sys_modules')
    ? ['APCORE_SYS_MODULES', 'APCORE_SYS__MODULES'].map((envPrefix) => ({ name: 'sys_modules', envPrefix }))
    : [];
  const owners = [...namespaces, ...spelledOut].sort((a, b) => b.envPrefix.length - a.envPrefix.length);

  const pathOf = (variable: string): string[] | undefined => {
    const key = mapped.get(variable);
    if (key !== undefined) return key.split('.');
    const owner = owners.find(({ envPrefix }) => variable.startsWith(`${envPrefix}_`));
    if (owner)
      return [owner.name, ...splitName(variable.slice(owner.envPrefix.length + 1), child(root, owner.name), owner)];
    return variable.startsWith('APCORE_') && !NOT_SETTINGS.has(variable)
      ? splitName(variable.slice(7), root)
      : undefined;
  };

  const overrides: Override[] = [];
  for (const variable of Object.keys(environment).sort()) {
    const path = pathOf(variable);
    const value = path && environment[variable];
    if (!value || path.includes('')) continue;
    overrides.push({ variable, path, value: convert(value, path.reduce<Shape | undefined>(child, root)) });
  }
  return overrides;
}
