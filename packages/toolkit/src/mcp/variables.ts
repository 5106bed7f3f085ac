import { ModuleError } from '@apcore/core';
import { mapValues, own } from '../json/records.js';
import type { McpServerAddress, ServerSettings } from './settings.js';

export const VARIABLE = /\$\{([A-Za-z_]\w*)(?::-([^}]*))?\}/g;

export const reference = (variable: string): string => `\${${variable}}`;

/** A copy of an address in which each text that may hold variables is changed. */
export function mapTexts<Address extends McpServerAddress>(
  address: Address,
  change: (text: string) => string,
): Address {
  const { command, args, env, cwd, url, headers } = address;
  return {
    ...address,
    ...(command && { command: change(command) }),
    ...(args && { args: args.map(change) }),
    ...(env && { env: mapValues(env, change) }),
    ...(cwd && { cwd: change(cwd) }),
    ...(url && { url: change(url) }),
    ...(headers && { headers: mapValues(headers, change) }),
  };
}

/** The variables that an address names. */
export function variablesOf(address: McpServerAddress): string[] {
  const names = new Set<string>();
  mapTexts(address, (text) => {
    for (const [, name = ''] of text.matchAll(VARIABLE)) names.add(name);
    return text;
  });
  return [...names];
}

/** Fills in the variables, from `known` or the environment. The values that were filled in are given as `secrets`. */
export function fillVariables(
  settings: ServerSettings,
  known: Record<string, string> = {},
): { filled: ServerSettings; secrets: string[] } {
  const secrets: string[] = [];
  const missing = new Set<string>();
  const filled = mapTexts(settings, (text) =>
    text.replace(VARIABLE, (_, name: string, fallback?: string) => {
      const value = (own(known, name) ?? own(process.env, name)) as string | undefined;
      if (value) secrets.push(value);
      else if (fallback === undefined) missing.add(name);
      return value || (fallback ?? '');
    }),
  );
  if (missing.size === 0) return { filled, secrets };
  const names = [...missing].join(', ');
  throw ModuleError.of('UPSTREAM_UNAVAILABLE', `The MCP server ${settings.name} needs a value in ${names}.`, {
    retryable: false,
    userFixable: false,
    aiGuidance: `Whoever runs apcore must set ${names} in its environment. Other arguments will not help.`,
  });
}
