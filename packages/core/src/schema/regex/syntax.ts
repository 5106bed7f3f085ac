/** One character out of a set. The built-in engine decides membership, so classes and escapes mean exactly the same. */
export class CharacterSet {
  private readonly regex: RegExp;
  /** 0 not asked yet, 1 outside, 2 inside. */
  private readonly ascii = new Uint8Array(128);

  constructor(
    private readonly source: string,
    flags: string,
  ) {
    this.regex = new RegExp(`^(?:${source})$`, flags);
  }

  has(code: number): boolean {
    if (code >= 128) return this.regex.test(String.fromCodePoint(code));
    this.ascii[code] ||= this.regex.test(String.fromCharCode(code)) ? 2 : 1;
    return this.ascii[code] === 2;
  }

  /** One bit for each ASCII member, and one more if there may be others. */
  mask(): bigint {
    let bits = /^\.$|^\[\^|\\[sSWDpPux0-9]|[^ -~]/.test(this.source) ? 1n << 128n : 0n;
    for (let code = 0; code < 128; code++) if (this.has(code)) bits |= 1n << BigInt(code);
    return bits;
  }
}

export type Edge = '^' | '$' | 'b' | 'B';
/** `groups` is the range of the capturing groups inside, which each round resets. */
export type Repeat = {
  kind: 'repeat';
  body: Term;
  min: number;
  max: number;
  greedy: boolean;
  groups: [from: number, to: number];
};
export type Look = { kind: 'look'; body: Term; behind: boolean; negated: boolean };
export type Term =
  | { kind: 'character'; set: CharacterSet }
  | { kind: 'sequence'; terms: Term[] }
  | { kind: 'choice'; terms: Term[] }
  | { kind: 'group'; body: Term; index: number }
  | { kind: 'edge'; edge: Edge }
  | { kind: 'reference'; to: number | string }
  | Repeat
  | Look;

export interface Syntax {
  term: Term;
  /** The name of each capturing group, or its number if it has none; the first group is at 0. */
  groups: (string | number)[];
}

/** `u` if the pattern is valid with it, else no flag, which allows escapes such as `\-` and `\:`. Throws if it is neither. */
export function flagsOf(source: string): 'u' | '' {
  let flags: 'u' | '' = 'u';
  try {
    new RegExp(source, flags);
  } catch {
    flags = '';
    new RegExp(source);
  }
  // Newer runtimes accept `(?i:…)`. A schema must mean the same on all of them.
  if (/\(\?[ims-]+:/.test(source)) parse(source, flags);
  return flags;
}

const CLASS = String.raw`\[(?:\\[^]|[^\]\\])*\]`;
const OPENING = /\((?:\?(?::|<?[=!]|<[^>]+>))?/y;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,(\d*))?\})(\??)/y;
const UNICODE_ATOM = new RegExp(
  String.raw`${CLASS}|\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|u\w{4}|x\w\w|c\w|[^])|[^]`,
  'uy',
);
const LEGACY_ATOM = new RegExp(
  String.raw`${CLASS}|\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|[0-3][0-7]{0,2}|[4-7][0-7]?|[^c])|[^]`,
  'y',
);
const GROUP_OR_SKIPPED = new RegExp(String.raw`\\[^]|${CLASS}|(\((?!\?)|\(\?<([^=!][^>]*)>)`, 'g');

/** Parses a pattern that the built-in engine has accepted with these flags. */
export function parse(source: string, flags: 'u' | ''): Syntax {
  const groups = [...source.matchAll(GROUP_OR_SKIPPED)]
    .filter((match) => match[1])
    .map((match, index) => match[2] ?? index + 1);
  const named = groups.some((group) => typeof group === 'string');
  const sets = new Map<string, CharacterSet>();
  let at = 0;
  let opened = 0;

  function take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = at;
    const match = token.exec(source);
    if (match) at = token.lastIndex;
    return match;
  }

  function choice(): Term {
    const options: Term[][] = [[]];
    while (at < source.length && source[at] !== ')') {
      if (take(/\|/y)) options.push([]);
      else options.at(-1)?.push(quantified());
    }
    return { kind: 'choice', terms: options.map((terms) => ({ kind: 'sequence', terms })) };
  }

  function quantified(): Term {
    const from = opened;
    const body = atom();
    const match = take(QUANTIFIER);
    if (!match) return body;
    const [, sign, least, comma, most, lazy] = match;
    const min = sign ? Number(sign === '+') : Number(least);
    const max = sign === '?' ? 1 : sign || (comma && !most) ? Number.POSITIVE_INFINITY : Number(most ?? least);
    return { kind: 'repeat', body, min, max, greedy: !lazy, groups: [from, opened] };
  }

  function atom(): Term {
    const opening = take(OPENING)?.[0];
    if (opening) return group(opening);
    const edge = take(/[$^]|\\[bB]/y)?.[0];
    if (edge) return { kind: 'edge', edge: edge.slice(-1) as Edge };
    const start = at;
    const reference = take(named ? /\\([1-9]\d*)|\\k<([^>]+)>/y : /\\([1-9]\d*)/y);
    if (reference && !(Number(reference[1]) > groups.length))
      return { kind: 'reference', to: reference[2] ?? Number(reference[1]) };
    at = start;
    const text = take(flags ? UNICODE_ATOM : LEGACY_ATOM)?.[0] ?? '';
    const set = sets.get(text) ?? new CharacterSet(text === '\\' ? '\\\\' : text, flags);
    sets.set(text, set);
    return { kind: 'character', set };
  }

  function group(opening: string): Term {
    if (source[at] === '?') throw new SyntaxError('inline flags are not supported');
    const index = opening === '(' || opening.endsWith('>') ? opened++ : undefined;
    const body = choice();
    at++;
    if (index !== undefined) return { kind: 'group', body, index };
    return opening === '(?:'
      ? body
      : { kind: 'look', body, behind: opening[2] === '<', negated: opening.endsWith('!') };
  }

  return { term: choice(), groups };
}

/** Whether `^`, `$`, `\b` or `\B` holds before the character at `at`. */
export function edgeHolds(edge: Edge, text: Int32Array, at: number): boolean {
  if (edge === '^') return at === 0;
  if (edge === '$') return at === text.length;
  return (isWord(text[at - 1]) !== isWord(text[at])) === (edge === 'b');
}

function isWord(code = 0): boolean {
  return code === 95 || (code >= 48 && code <= 57) || (code >= 65 && code <= 90) || (code >= 97 && code <= 122);
}
