import { Automaton } from './automaton.js';
import { backtrack } from './backtrack.js';
import type { Budget } from './budget.js';
import { flagsOf, parse, type Syntax } from './syntax.js';

/** An unanchored pattern is retried at each position, which is quadratic: harmless only on short text. */
const SHORT_TEXT = 256;
/** Beyond this the built-in engine may run out of stack even on a safe pattern. */
const LONG_TEXT = 200_000;
const MAX_CACHED = 500;

/** An ECMAScript regular expression whose running time is bounded on any text. */
export class Pattern {
  private static readonly cache = new Map<string, Pattern>();
  private readonly builtIn: RegExp;
  private readonly syntax: Syntax;
  private readonly automaton: Automaton | undefined;
  /** The longest text on which the built-in engine is known to be quick. */
  readonly safeLength: number;

  static of(source: string): Pattern {
    let pattern = Pattern.cache.get(source);
    if (pattern === undefined) {
      if (Pattern.cache.size >= MAX_CACHED) Pattern.cache.clear();
      pattern = new Pattern(source);
      Pattern.cache.set(source, pattern);
    }
    return pattern;
  }

  private constructor(readonly source: string) {
    const flags = flagsOf(source);
    this.builtIn = new RegExp(source, flags);
    this.syntax = parse(source, flags);
    this.automaton = Automaton.of(this.syntax.term);
    // The built-in engine also tries `\B` between the halves of a surrogate pair, which the standard does not.
    const safe = this.automaton?.isDeterministic() && !source.includes('\\B');
    this.safeLength = !safe ? -1 : this.automaton?.anchored ? LONG_TEXT : SHORT_TEXT;
  }

  test(text: string, budget: Budget): boolean {
    if (text.length <= this.safeLength) return this.builtIn.test(text);
    const codes = codesOf(text, this.builtIn.unicode);
    budget.grant(codes.length + 1);
    return this.automaton ? this.automaton.test(codes, budget) : backtrack(this.syntax, codes, budget);
  }
}

/** Matching runs no user code, so all short texts can share one buffer. */
const scratch = new Int32Array(1024);

/** Code points with the `u` flag, UTF-16 units without. */
export function codesOf(text: string, unicode: boolean): Int32Array {
  const codes = text.length <= scratch.length ? scratch : new Int32Array(text.length);
  let count = 0;
  for (let index = 0; index < text.length; index++) {
    const code = unicode ? (text.codePointAt(index) ?? 0) : text.charCodeAt(index);
    if (code > 0xffff) index++;
    codes[count++] = code;
  }
  return codes.subarray(0, count);
}
