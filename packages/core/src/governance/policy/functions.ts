import { isAbsolute, normalize, resolve, sep } from 'node:path';
import { Budget } from '../../schema/regex/budget.js';
import { Pattern } from '../../schema/regex/pattern.js';

/** A function refuses its argument. The message never holds the argument. */
export class Unanswerable extends Error {}

const IGNORE_CASE = '(?i)';
const MAX_PATTERN_LENGTH = 10_000;
/** An escape, or a run of other characters. */
const PATTERN_PARTS = /\\[pP]\{[^}]*\}|\\[\s\S]|[^\\]+/g;
/** RE2 syntax that JavaScript would accept with another meaning. */
const RE2_ONLY = /^\\[AzQpP]$|^\\x$|\[:\^?[a-z]+:\]/;
const ADDRESS = /^[^\s<>@,;:"\\%!()]+@([^\s<>@,;:"\\%!()/?#[\]]+)$/;
const NAMED_ADDRESS = /^(?:[^<>@,;:"\\()\r\n]*|"[^<>@"\\\r\n]*" *)<([^<>]*)>$/;
/** A shell expands the tilde, and some programs take a URL for a path. */
const NO_PLAIN_PATH = /^$|^~|\0|^[a-z][a-z0-9+.-]+:\/\/|^file:\//i;
/** One name or IP address. A list of hosts or a pattern such as `*.example.com` is neither. */
const HOST = /^[\w-]+(?:\.[\w-]+)*$|^\[[\da-f:]+\]$/;

/** Compiles a pattern of `matches()`, which may start with `(?i)`. */
export function patternOf(source: string): Pattern {
  if (source.length > MAX_PATTERN_LENGTH) throw new Unanswerable('the pattern is too long');
  try {
    if (!source.startsWith(IGNORE_CASE)) return Pattern.of(source);
    const lowered = (part: string) => (part.startsWith('\\') ? part : part.toLowerCase());
    return Pattern.of(source.slice(IGNORE_CASE.length).replace(PATTERN_PARTS, lowered));
  } catch {
    throw new Unanswerable('the pattern is not a valid JavaScript regular expression');
  }
}

/** Checks a pattern that is written in the policy. */
export function checkPattern(source: string): void {
  patternOf(source);
  const parts = source.replace(/\\x[0-9a-fA-F]{2}/g, '').match(PATTERN_PARTS) ?? [];
  if (parts.some((part) => RE2_ONLY.test(part)))
    throw new Unanswerable('the pattern uses RE2 syntax. Write ^, $, [a-z] or \\p{L}, as in JavaScript');
}

export function matches(text: string, source: string): boolean {
  const pattern = patternOf(source);
  try {
    return pattern.test(source.startsWith(IGNORE_CASE) ? text.toLowerCase() : text, new Budget());
  } catch {
    throw new Unanswerable('the text takes too many steps to match');
  }
}

/** Whether a path is the folder or lies below it, once `.` and `..` are resolved. Links are not followed. */
export function pathInside(path: string, folder: string): boolean {
  if (NO_PLAIN_PATH.test(folder)) throw new Unanswerable('the folder is empty, is a URL or starts with ~');
  const unclear = () => new Unanswerable('the path is empty or could be read in two ways');
  // A backslash separates only on Windows.
  if (NO_PLAIN_PATH.test(path) || (sep === '/' && /\\\.\.|\.\.\\/.test(path))) throw unclear();
  const base = resolve(folder);
  const inside = (resolve(path) + sep).startsWith(base.endsWith(sep) ? base : base + sep);
  // Such a path comes back by the name of our working folder. For a program that starts at another, it ends elsewhere.
  if (inside && !isAbsolute(folder) && climbOf(path) > climbOf(folder)) throw unclear();
  return inside;
}

/** How many levels a path goes above the folder that it starts at. */
const climbOf = (path: string): number => normalize(path).split(sep).lastIndexOf('..') + 1;

/** A host name in lower case and Punycode, without a final dot. */
function canonicalHost(host: string): string {
  const ascii = process.getBuiltinModule('node:url').domainToASCII(host).replace(/\.+$/, '');
  if (!HOST.test(ascii) || /[\s/\\?#]/.test(host))
    throw new Unanswerable('a host or domain is not one plain name, such as example.com');
  return ascii;
}

export function urlHost(url: string): string {
  // URL parsers disagree on where the host ends if it holds a backslash, a space or a control character.
  const authority = /^[a-z][a-z0-9+.-]*:\/\/([^/?#]+)/i.exec(url)?.[1];
  if (authority === undefined || /[\\\s\p{Cc}]/u.test(authority) || !URL.canParse(url))
    throw new Unanswerable('the text is not a URL with a host');
  return canonicalHost(new URL(url).hostname);
}

/** The domain of `name@domain` or `Name <name@domain>`. */
export function emailDomain(address: string): string {
  const domain = ADDRESS.exec(NAMED_ADDRESS.exec(address)?.[1] ?? address)?.[1];
  if (domain === undefined) throw new Unanswerable('the text is not one plain e-mail address');
  return canonicalHost(domain);
}

/** Whether a host is the domain or one of its subdomains. */
export function inDomain(host: string, domain: string): boolean {
  return `.${canonicalHost(host)}`.endsWith(`.${canonicalHost(domain)}`);
}

export function sum(values: Iterable<unknown>): number {
  let total = 0;
  for (const value of values) {
    if (typeof value !== 'number' && typeof value !== 'bigint') throw new Unanswerable('an item is not a number');
    // Rounding each step keeps the errors of binary fractions from adding up.
    total += Number(value);
    if (!Number.isInteger(total)) total = Number(total.toPrecision(15));
  }
  return total;
}
