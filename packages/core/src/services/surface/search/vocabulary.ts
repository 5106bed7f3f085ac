import { nearest } from '../../../base/text/nearest.js';

const MAX_COMPLETIONS = 50;

/** One bit for each letter of a word. An edit adds at most one bit and removes at most one. */
function lettersOf(word: string): number {
  let bits = 0;
  for (let at = 0; at < word.length; at++) bits |= 1 << (word.charCodeAt(at) & 31);
  return bits;
}

function hasAtMost(count: number, bits: number): boolean {
  let rest = bits;
  for (let cleared = 0; cleared < count; cleared++) rest &= rest - 1;
  return rest === 0;
}

/** The words of an index, arranged to find those that a partial or misspelt word may mean. */
export class Vocabulary {
  private readonly sorted: string[];
  private readonly byLength = new Map<number, { terms: string[]; letters: number[] }>();

  constructor(terms: Iterable<string>) {
    this.sorted = [...terms].sort();
    for (const term of this.sorted) {
      const group = this.byLength.get(term.length) ?? { terms: [], letters: [] };
      this.byLength.set(term.length, group);
      group.terms.push(term);
      group.letters.push(lettersOf(term));
    }
  }

  /** The longer terms that start with `word`. */
  completions(word: string, accepts: (term: string) => boolean): string[] {
    const { sorted } = this;
    let low = 0;
    for (let high = sorted.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((sorted[middle] ?? '') <= word) low = middle + 1;
      else high = middle;
    }
    const found: string[] = [];
    for (let term = sorted[low]; term?.startsWith(word) && found.length < MAX_COMPLETIONS; term = sorted[++low]) {
      if (accepts(term)) found.push(term);
    }
    return found;
  }

  /** The term that `word` is most likely a misspelling of. Edit distance is slow, so lengths and letters sift first. */
  correction(word: string, accepts: (term: string) => boolean): string | undefined {
    const edits = word.length < 8 ? 1 : 2;
    const own = lettersOf(word);
    const close: string[] = [];
    for (let length = word.length - edits; length <= word.length + edits; length++) {
      const { terms = [], letters = [] } = this.byLength.get(length) ?? {};
      for (let at = 0; at < letters.length; at++) {
        const other = letters[at] ?? 0;
        if (hasAtMost(edits, own & ~other) && hasAtMost(edits, other & ~own)) close.push(terms[at] ?? '');
      }
    }
    return nearest(word, close.filter(accepts));
  }
}
