import { fail } from '../base/errors/module-error.js';

/** How a package declares its own section of the configuration. */
export interface NamespaceOptions {
  /** The top-level key. */
  name: string;
  /** A JSON Schema that the section must satisfy. */
  schema?: object | null;
  /** The start of its environment variables; by default the name in upper case. */
  envPrefix?: string | null;
  /** Values used when nothing else sets them. */
  defaults?: Record<string, unknown> | null;
  /** Whether `_` in a variable separates levels (`nested`), does not (`flat`), or follows the defaults (`auto`). */
  envStyle?: 'auto' | 'nested' | 'flat' | null;
  /** The most levels that a variable can name; 5 unless set. */
  maxDepth?: number | null;
  /** Variables with names of their own, each with its key inside the section. */
  envMap?: Record<string, string> | null;
}

/** A namespace whose prefix is settled. */
export type Namespace = NamespaceOptions & { envPrefix: string };

export const RESERVED_NAMES = ['apcore', '_config'];

const registered: Namespace[] = [
  { name: 'observability', envPrefix: 'APCORE_OBSERVABILITY' },
  { name: 'obs', envPrefix: 'APCORE_OBS' },
  { name: 'sys_modules', envPrefix: 'APCORE_SYS' },
];
const mappedVariables = new Map<string, string>();

/** The namespaces of this process. */
export function namespaces(): readonly Namespace[] {
  return registered;
}

/** The variables that have names of their own, each with its full key. */
export function variableMap(): ReadonlyMap<string, string> {
  return mappedVariables;
}

/** Gives variables their keys, all of them or none. */
export function mapVariables(map: Record<string, string>, keyPrefix = ''): void {
  for (const variable of Object.keys(map)) {
    const taken = mappedVariables.get(variable);
    if (taken === undefined) continue;
    throw fail('CONFIG_ENV_MAP_CONFLICT', `The variable ${variable} is already mapped to \`${taken}\`.`, {
      details: { env_var: variable, owner: taken },
    });
  }
  for (const [variable, key] of Object.entries(map)) mappedVariables.set(variable, keyPrefix + key);
}

/** Adds a namespace for the whole process. */
export function addNamespace(options: NamespaceOptions): void {
  const { name } = options;
  const details = { name };
  if (typeof name !== 'string' || !/^[^.\s]+$/.test(name)) {
    throw fail('CONFIG_INVALID', 'A namespace needs a name without dots or spaces.', { details });
  }
  if (RESERVED_NAMES.includes(name)) {
    throw fail('CONFIG_NAMESPACE_RESERVED', `The namespace \`${name}\` is reserved. Choose another name.`, { details });
  }
  if (registered.some((other) => other.name === name)) {
    throw fail('CONFIG_NAMESPACE_DUPLICATE', `The namespace \`${name}\` is already registered.`, { details });
  }
  const envPrefix = (options.envPrefix ?? name.toUpperCase().replaceAll('-', '_')).replace(/_+$/, '');
  const owner = envPrefix === 'APCORE' ? 'apcore' : registered.find((other) => other.envPrefix === envPrefix)?.name;
  if (owner) {
    throw fail('CONFIG_ENV_PREFIX_CONFLICT', `The prefix ${envPrefix} already belongs to the namespace \`${owner}\`.`, {
      details: { env_prefix: envPrefix },
    });
  }
  mapVariables(options.envMap ?? {}, `${name}.`);
  registered.push({ ...options, envPrefix });
}
