import { type Config, createIdentity, type Identity } from '@apcore/core';
import { didYouMean, fail, isRecord } from '@apcore/core/kit';
import { type Flags, usageError } from '../command/flags.js';

const isText = (value: unknown) => typeof value === 'string' && value !== '';
const isTexts = (value: unknown) => Array.isArray(value) && value.every(isText);
const isPositive = (value: unknown) => typeof value === 'number' && value > 0;

/** The keys of `apcore.yaml` that belong to this package. */
const KEYS: Record<string, [expected: string, fits: (value: unknown) => boolean]> = {
  'cli.identity': ['an ID, or a mapping with id, type, roles and attrs', (value) => isText(value) || isRecord(value)],
  'cli.identity.id': ['text', isText],
  'cli.identity.type': ['text', isText],
  'cli.identity.roles': ['a list of roles', (value) => isTexts(value) || isText(value)],
  'cli.identity.attrs': ['a mapping', isRecord],
  'cli.identity.scopes': ['a list of scopes', isTexts],
  'cli.identity.on_behalf_of': ['a mapping with id and scopes', isRecord],
  'cli.approval_timeout': ['a number of seconds', (value) => value === 0 || isPositive(value)],
  'cli.audit_file': ['a path, or false', (value) => value === false || isText(value)],
  'cli.max_input_bytes': ['a number of bytes', isPositive],
  'sandbox.enabled': ['true or false', (value) => [true, false, 0, 1].includes(value as number)],
  'sandbox.env': ['a list of variable names', isTexts],
  'sandbox.read': ['a list of paths', isTexts],
  'sandbox.write': ['a list of paths', isTexts],
  'sandbox.max_memory_mb': ['a number of megabytes', isPositive],
  'sandbox.max_output_bytes': ['a number of bytes', isPositive],
};

/** Refuses a wrong value or a misspelt key, since `sandbox.enable: true` must not pass for a sandbox. */
export function checkSettings(config: Config): void {
  const refuse = (key: string, problem: string) => fail('CONFIG_INVALID', `${config.where(key)}: ${problem}`);
  for (const section of ['cli', 'cli.identity', 'sandbox']) {
    const values = config.get(section);
    if (values != null && !isRecord(values) && !KEYS[section])
      throw refuse(section, `\`${section}\` must be a mapping.`);
    for (const [name, value] of Object.entries(isRecord(values) ? values : {})) {
      const key = `${section}.${name}`;
      const [expected, fits] = KEYS[key] ?? [];
      // Variables such as APCORE_CLI_AUTO_APPROVE show up here too, and are read where they apply.
      if (!fits && !/\bAPCORE_/.test(config.where(key))) {
        throw refuse(key, `unknown key \`${key}\`.${didYouMean(key, Object.keys(KEYS))}`);
      }
      if (fits && value != null && !fits(value)) throw refuse(key, `\`${key}\` must be ${expected}.`);
    }
  }
}

/** A variable that switches something on or off. */
export function envSwitch(name: string): boolean | undefined {
  const value = process.env[name]?.trim().toLowerCase();
  if (!value) return undefined;
  if (/^(1|true|0|false)$/.test(value)) return value === '1' || value === 'true';
  throw fail('CONFIG_INVALID', `${name} must be 1 or 0, not "${value}".`);
}

export function envNumber(name: string): number | undefined {
  const value = process.env[name];
  if (!value) return undefined;
  if (/^\d*\.?\d+$/.test(value)) return Number(value);
  throw fail('CONFIG_INVALID', `${name} must be a number, not "${value}".`);
}

export function userName(): string {
  try {
    return process.getBuiltinModule('node:os').userInfo().username;
  } catch {
    // A container may run under a user that has no name.
    return process.env.USER || process.env.USERNAME || `uid-${process.getuid?.()}`;
  }
}

/** `name=text` stays text, even if it looks like a number, and `name:=JSON` gives any other value. */
function attributeOf(given: string): [name: string, value: unknown] {
  const [, name, typed, text = ''] = /^([^=]+?)(:?)=(.*)$/s.exec(given) ?? [];
  try {
    if (name) return [name, typed ? JSON.parse(text) : text];
  } catch {
    // Refused below, like a value without a name.
  }
  throw usageError('--attr needs name=text or name:=JSON, as in --attr tenant=acme or --attr limit:=500.');
}

/** Who is calling: each part from its flag, its variable, `cli.identity`, or else the operating system. */
export function identityOf(flags: Flags, config: Config): Identity {
  const { env } = process;
  const given = config.get('cli.identity');
  const configured = (isRecord(given) ? given : { id: given }) as Partial<Identity>;
  const roles = flags.on('role')
    ? flags.list('role')
    : [env.APCORE_CLI_ROLES || env.APCORE_CLI_ROLE || configured.roles || []].flat();
  return createIdentity(
    flags.text('as') || env.APCORE_CLI_AS || configured.id || userName(),
    flags.text('identity-type') || env.APCORE_CLI_IDENTITY_TYPE || configured.type || 'user',
    roles.flatMap((list) => list.split(',')).flatMap((role) => role.trim() || []),
    { ...config.get<object>('cli.identity.attrs'), ...Object.fromEntries(flags.list('attr').map(attributeOf)) },
    configured,
  );
}

export function sandboxWanted(flags: Flags, config: Config): boolean {
  return Boolean(flags.on('sandbox') || envSwitch('APCORE_CLI_SANDBOX') || config.get('sandbox.enabled'));
}
