import type { ModuleDescriptor } from '../../../model/module/types.js';
import { displayOf } from '../../../views/describe.js';
import { asNode } from '../../../views/schema/node.js';
import { Vocabulary } from './vocabulary.js';
import { wordsOf } from './words.js';

export const MAX_QUERY_CHARACTERS = 500;
const MAX_QUERY_WORDS = 24;
/** BM25's usual constants: how fast repeats stop counting, and how much a long text is discounted. */
const SATURATION = 1.2;
const LENGTH_DISCOUNT = 0.6;
/** What a completed or corrected word counts, beside 1 for the word as it was written. */
const GUESS_TRUST = 0.4;
const EXACT_NAME_SCORE = 1000;

/** The modules that have a word, by position, and its weight in each. */
interface Postings {
  positions: number[];
  weights: number[];
}

const plain = (name: string): string => name.toLowerCase().replace(/[-._ ]/g, '');

/** An inverted index of modules, ranked by BM25. It reads names, tags, texts and parameters, and forgives a typo. */
export class SearchIndex {
  readonly modules: readonly ModuleDescriptor[];
  private readonly postings = new Map<string, Postings>();
  private readonly byName = new Map<string, number[]>();
  private readonly lengths: Float64Array;
  private readonly vocabulary: Vocabulary;
  /** Room for the positions that one word matches, which every query reuses. */
  private readonly hits: Uint32Array;

  constructor(modules: readonly ModuleDescriptor[]) {
    this.modules = [...modules];
    this.lengths = Float64Array.from(modules, (descriptor, position) => {
      const name = plain(descriptor.moduleId);
      this.byName.set(name, [...(this.byName.get(name) ?? []), position]);
      let length = 0;
      for (const [word, weight] of weightsOf(descriptor)) {
        const postings = this.postings.get(word) ?? { positions: [], weights: [] };
        this.postings.set(word, postings);
        postings.positions.push(position);
        postings.weights.push(weight);
        length += weight;
      }
      return length;
    });
    this.hits = new Uint32Array(modules.length);
    this.vocabulary = new Vocabulary(this.postings.keys());
  }

  /** Whether this is an index of exactly these modules. */
  covers(modules: readonly ModuleDescriptor[]): boolean {
    return modules.length === this.modules.length && modules.every((module, at) => module === this.modules[at]);
  }

  /** The best matches first. A module whose entry in `shown` is 0 is not found, and has no effect on the order. */
  search(query: string, limit: number, shown = new Uint8Array(this.modules.length).fill(1)): ModuleDescriptor[] {
    const asked = query.slice(0, MAX_QUERY_CHARACTERS).trim();
    if (asked === '') return this.modules.filter((_, at) => shown[at]).slice(0, limit);
    const scores = this.scores([...new Set(wordsOf(asked))].slice(0, MAX_QUERY_WORDS), shown);
    for (const at of this.byName.get(plain(asked)) ?? []) if (shown[at]) scores[at] = EXACT_NAME_SCORE;
    return this.best(scores, limit);
  }

  /** Sorting every match would take longer than scoring, so the list is cut back to `limit` whenever it has doubled. */
  private best(scores: Float64Array, limit: number): ModuleDescriptor[] {
    let best: { module: ModuleDescriptor; score: number }[] = [];
    const top = () =>
      best.sort((a, b) => b.score - a.score || (a.module.moduleId < b.module.moduleId ? -1 : 1)).slice(0, limit);
    let lowest = Number.MIN_VALUE;
    for (let at = 0; at < scores.length; at++) {
      const score = scores[at] ?? 0;
      const module = score >= lowest && this.modules[at];
      if (!module || best.push({ module, score }) <= 2 * limit) continue;
      best = top();
      lowest = best.at(-1)?.score ?? lowest;
    }
    return top().map(({ module }) => module);
  }

  private scores(words: string[], shown: Uint8Array): Float64Array {
    const { lengths } = this;
    let count = 0;
    let totalLength = 0;
    for (let at = 0; at < lengths.length; at++) {
      count += shown[at] ?? 0;
      if (shown[at]) totalLength += lengths[at] ?? 0;
    }
    const scores = new Float64Array(lengths.length);
    const weights = new Float64Array(lengths.length);
    for (const word of words) {
      const hits = this.weigh(word, shown, weights);
      const rarity = Math.log(1 + (count - hits.length + 0.5) / (hits.length + 0.5));
      for (let hit = 0; hit < hits.length; hit++) {
        const at = hits[hit] ?? 0;
        const weight = weights[at] ?? 0;
        const damping =
          SATURATION * (1 - LENGTH_DISCOUNT + (LENGTH_DISCOUNT * (lengths[at] ?? 0) * count) / totalLength);
        scores[at] = (scores[at] ?? 0) + (rarity * weight) / (weight + damping);
        weights[at] = 0;
      }
    }
    return scores;
  }

  /** Writes the weight of a word's best reading in each module into `into`, and gives the positions that it wrote. */
  private weigh(word: string, shown: Uint8Array, into: Float64Array): Uint32Array {
    const { hits } = this;
    let count = 0;
    for (const term of [word, ...this.guesses(word, shown)]) {
      const { positions = [], weights = [] } = this.postings.get(term) ?? {};
      const trust = term === word ? 1 : GUESS_TRUST;
      for (let entry = 0; entry < positions.length; entry++) {
        const at = positions[entry] ?? 0;
        if (!shown[at]) continue;
        if (into[at] === 0) hits[count++] = at;
        into[at] = Math.max(into[at] ?? 0, trust * (weights[entry] ?? 0));
      }
    }
    return hits.subarray(0, count);
  }

  /** The other indexed words that a word of the query may mean. */
  private guesses(word: string, shown: Uint8Array): string[] {
    const isShown = (term: string): boolean => this.postings.get(term)?.positions.some((at) => shown[at]) ?? false;
    const longer = word.length < 3 ? [] : this.vocabulary.completions(word, isShown);
    if (longer.length > 0 || word.length < 4 || isShown(word)) return longer;
    const meant = this.vocabulary.correction(word, isShown);
    return meant === undefined ? [] : [meant];
  }
}

/** The last index of each list, under its first module, so that it is collected with the modules. */
const indexes = new WeakMap<ModuleDescriptor, SearchIndex>();

/**
 * The modules that best match a query, best first. It reads names, tags, texts and parameters, and forgives a typo.
 * The index is kept, so later queries over the same modules are fast.
 */
export function searchModules(descriptors: readonly ModuleDescriptor[], query: string, limit = 10): ModuleDescriptor[] {
  const [first] = descriptors;
  if (first === undefined) return [];
  const known = indexes.get(first);
  const index = known?.covers(descriptors) ? known : new SearchIndex(descriptors);
  indexes.set(first, index);
  return index.search(query, limit);
}

const documents = new WeakMap<ModuleDescriptor, Map<string, number>>();

function weightsOf(descriptor: ModuleDescriptor): Map<string, number> {
  const known = documents.get(descriptor);
  if (known) return known;
  const display = displayOf(descriptor, 'mcp');
  const fields: [unknown[], number][] = [
    [[descriptor.moduleId], 4],
    [[display.alias, descriptor.name, ...display.tags], 2],
    [[display.description], 1.5],
    [[display.guidance, descriptor.metadata['x-when-to-use'], ...descriptor.examples.map(({ title }) => title)], 1],
    [[display.documentation?.slice(0, 2000), ...Object.keys(asNode(descriptor.inputSchema.properties))], 0.4],
  ];
  const weights = new Map<string, number>();
  for (const [texts, weight] of fields) {
    for (const word of wordsOf(texts.join(' '))) weights.set(word, (weights.get(word) ?? 0) + weight);
  }
  documents.set(descriptor, weights);
  return weights;
}
