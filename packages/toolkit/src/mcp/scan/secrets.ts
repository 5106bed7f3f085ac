import { variableFor } from '../../openapi/security.js';
import type { McpServerAddress } from '../settings.js';
import { reference, VARIABLE } from '../variables.js';

const SECRET_NAME =
  /key|token|secret|pass|pwd|credential|auth|bearer|cookie|session|signature|dsn|(?:^|[_-])(?:pat|pin)$/i;
/** Values of a variable or header that are plainly not secret, unless its name says otherwise. */
const PLAIN_VALUE =
  /^(?:|true|false|on|off|yes|no|none|auto|[01]|debug|info|warn(?:ing)?|error|production|development|test)$/i;
const PLAIN_NAME = /(?:^|[_-])(?:path|dir|directory|file|folder|root|home|port|region|timeout|tz|lang)s?$/i;
/** Twenty or more letters and digits in a row, with some of each, or the prefix of a well-known kind of token. */
const TOKEN_LIKE =
  /(?<![A-Za-z0-9])(?:(?=[A-Za-z]*\d)(?=\d*[A-Za-z])[A-Za-z0-9]{20}|(?:[sprx]k|gh[pousr]|xox[a-z]|glpat|github_pat)[-_][\w-]{8})/;

const withoutVariables = (text: string) => text.replace(VARIABLE, (_, _name, fallback = '') => fallback);

/** Whether all that a text spells out, beside its variables, is the name of a scheme such as `Bearer`. */
const isOnlyVariables = (text: string) => text.includes('${') && /^(?:[A-Za-z]+ )?[\s:]*$/.test(withoutVariables(text));

function looksSecret(text: string): boolean {
  const literal = withoutVariables(text);
  const hasUser = /:\/\/[^/?#@]*[^/?#@:][^/?#@]*@/.test(literal) && !/:\/\/[^/?#@:]*:@/.test(literal);
  const hasQuery = /:\/\/[^?]*\?.*=[^&]/.test(literal);
  const hasPair = [...literal.matchAll(/([\w-]{1,64})["']?\s*[=:]\s*["']?[^\s"';,}]/g)].some(([, name = '']) =>
    SECRET_NAME.test(name),
  );
  const isPath = /^(?:~|\.{0,2}|[A-Za-z]:)[\\/]/.test(literal) && /[\\/].*[\\/]/.test(literal);
  return hasUser || hasQuery || hasPair || (!isPath && TOKEN_LIKE.test(literal));
}

/** An address that is safe to write down, and the values that were taken out of it, by variable. */
export interface Cleared {
  address: McpServerAddress;
  values: Record<string, string>;
}

/**
 * Replaces what may be secret by variables. In `env` and `headers` that is every value that is not plainly harmless.
 * An argument or URL is judged by its flag and its looks.
 */
export function clearSecrets(server: string, { args, env, url, headers, ...rest }: McpServerAddress): Cleared {
  const values: Record<string, string> = {};
  const hideText = (label: string, value: string): string => {
    let variable = variableFor(server, label);
    for (let n = 2; variable in values && values[variable] !== value; n++)
      variable = variableFor(server, `${label} ${n}`);
    values[variable] = value;
    return reference(variable);
  };
  /** The variables that the text names already stay as they are, but their defaults are hidden too. */
  const hide = (label: string, text: string): string => {
    if (isOnlyVariables(text)) return text;
    return text.replace(new RegExp(`${VARIABLE.source}|(?:(?!\\$\\{)[^])+`, 'g'), (part, name, fallback) => {
      if (!name) return hideText(label, part);
      if (fallback) values[name] = process.env[name] || fallback;
      return reference(name);
    });
  };
  const named = (name: string, value: string): string => {
    const isHarmless = PLAIN_VALUE.test(value) || (PLAIN_NAME.test(name) && !SECRET_NAME.test(name));
    if (isHarmless && !looksSecret(value)) return value;
    const [, scheme = '', credential = value] = /^((?:Bearer|Basic|Token) )(.+)$/is.exec(value) ?? [];
    return isOnlyVariables(value) ? value : scheme + hide(name, credential);
  };
  const argument = (text: string, index: number, all: string[]): string => {
    const [, flag] = /^--?([\w-]+)$/.exec(all[index - 1] ?? '') ?? [];
    if (flag && SECRET_NAME.test(flag) && !text.startsWith('--')) return hide(flag, text);
    const [, lead, name = '', value = ''] = /^(-{0,2}([\w.-]+)(?:=|: ?(?![/\\])))(.+)$/s.exec(text) ?? [];
    if (lead && /^(?:e|env|H|headers?)$/.test(flag ?? '')) return lead + named(name, value);
    if (lead && (SECRET_NAME.test(name) || looksSecret(value))) return lead + hide(name, value);
    return looksSecret(text) ? hide(flag ?? `arg ${index + 1}`, text) : text;
  };
  const eachNamed = (record: Record<string, string>) =>
    Object.fromEntries(Object.entries(record).map(([name, value]) => [name, named(name, value)]));

  const address: McpServerAddress = {
    ...rest,
    ...(args?.length && { args: args.map(argument) }),
    ...(env && Object.keys(env).length > 0 && { env: eachNamed(env) }),
    ...(url && { url: looksSecret(url) ? hide('url', url) : url }),
    ...(headers && Object.keys(headers).length > 0 && { headers: eachNamed(headers) }),
  };
  return { address, values };
}
