import type { Addon } from './addon.js';
import { Handle } from './handle.js';
import type { RuleMatcher, RulePatterns } from './types.js';

const HEADER = 3;
/** Room for two module IDs of the greatest legal length, and some to spare. */
const USUAL_WORDS = 512;

/** ACL patterns compiled by the addon. Both IDs go over in one buffer, and the answer comes back in it. */
export class NativeRules extends Handle implements RuleMatcher {
  private readonly addon: Addon;
  private readonly words: Uint32Array;

  constructor(addon: Addon, rules: readonly RulePatterns[]) {
    super(addon.compileRules(JSON.stringify(rules.map((rule) => [rule.callers, rule.targets]))), addon.releaseRules);
    this.addon = addon;
    this.words = new Uint32Array(Math.max(USUAL_WORDS, rules.length));
  }

  match(caller: string | null, target: string, isSystem: boolean): readonly number[] {
    if (this.id < 0) throw new Error('These ACL rules were disposed.');
    const from = caller ?? '@external';
    const needed = HEADER + from.length + target.length;
    const words = needed <= this.words.length ? this.words : new Uint32Array(needed);
    words[0] = from.length;
    words[1] = target.length;
    words[2] = isSystem ? 1 : 0;
    let at = HEADER;
    for (let index = 0; index < from.length; index++) words[at++] = from.charCodeAt(index);
    for (let index = 0; index < target.length; index++) words[at++] = target.charCodeAt(index);
    const matches = new Array<number>(this.addon.matchRules(this.id, words));
    for (let index = 0; index < matches.length; index++) matches[index] = words[index] as number;
    return matches;
  }
}
