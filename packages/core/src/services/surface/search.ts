import { nearest } from '../../base/text/nearest.js';
import type { ModuleDescriptor } from '../../model/module/types.js';
import { displayOf } from '../../views/describe.js';
import { asNode } from '../../views/schema/node.js';

const MOST_QUERY_CHARACTERS = 500;
const MOST_QUERY_WORDS = 24;
const STOP_WORDS = new Set(
  'a an and are be by can do for from how i in is it me my of on or that the this to want with'.split(' '),
);
/** BM25's usual constants: how fast repeats stop counting, and how much a long text is discounted. */
const SATURATION = 1.2;
const LENGTH_DISCOUNT = 0.6;

interface Document {
  weights: Map<string, number>;
  length: number;
}

const documents = new WeakMap<ModuleDescriptor, Document>();

/** The modules that best match a query, best first. It reads names, tags, texts and parameters, and forgives a typo. */
export function searchModules(descriptors: readonly ModuleDescriptor[], query: string, limit = 10): ModuleDescriptor[] {
  const asked = query.slice(0, MOST_QUERY_CHARACTERS).trim();
  if (asked === '') return descriptors.slice(0, limit);
  const entries = descriptors.map((descriptor) => ({ descriptor, ...documentOf(descriptor), score: 0 }));
  const averageLength = entries.reduce((sum, { length }) => sum + length, 0) / entries.length;
  const vocabulary = new Set(entries.flatMap(({ weights }) => [...weights.keys()]));

  for (const word of [...new Set(wordsOf(asked))].slice(0, MOST_QUERY_WORDS)) {
    const readings = readingsOf(word, vocabulary);
    const hits = entries
      .map((entry) => ({
        entry,
        weight: Math.max(0, ...readings.map(([term, trust]) => trust * (entry.weights.get(term) ?? 0))),
      }))
      .filter(({ weight }) => weight > 0);
    const rarity = Math.log(1 + (entries.length - hits.length + 0.5) / (hits.length + 0.5));
    for (const { entry, weight } of hits) {
      const damping = SATURATION * (1 - LENGTH_DISCOUNT + (LENGTH_DISCOUNT * entry.length) / averageLength);
      entry.score += (rarity * weight) / (weight + damping);
    }
  }
  const plain = (name: string) => name.toLowerCase().replace(/[-._ ]/g, '');
  for (const entry of entries) if (plain(entry.descriptor.moduleId) === plain(asked)) entry.score += 1000;
  return entries
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || (a.descriptor.moduleId < b.descriptor.moduleId ? -1 : 1))
    .slice(0, limit)
    .map(({ descriptor }) => descriptor);
}

/** The indexed words that a query word may mean, each with how far it is trusted. */
function readingsOf(word: string, vocabulary: Set<string>): [string, number][] {
  const longer = word.length < 3 ? [] : [...vocabulary].filter((term) => term !== word && term.startsWith(word));
  const typo = vocabulary.has(word) || longer.length > 0 || word.length < 4 ? undefined : nearest(word, vocabulary);
  return [[word, 1], ...[...longer.slice(0, 50), ...(typo ? [typo] : [])].map((term): [string, number] => [term, 0.4])];
}

function documentOf(descriptor: ModuleDescriptor): Document {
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
  const document: Document = { weights: new Map(), length: 0 };
  for (const [texts, weight] of fields) {
    for (const word of wordsOf(texts.join(' '))) {
      document.weights.set(word, (document.weights.get(word) ?? 0) + weight);
      document.length += weight;
    }
  }
  documents.set(descriptor, document);
  return document;
}

function wordsOf(text: string): string[] {
  const spaced = text
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/gu, ' $& ')
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '');
  const words = spaced.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return words.filter((word) => !STOP_WORDS.has(word)).map(stem);
}

/** Folds the common English endings, so that "creating invoices" finds "create invoice". */
function stem(word: string): string {
  const singular = word.replace(/(?<=..)ies$/, 'y').replace(/(?<=..[^s])s$/, '');
  return singular.replace(/(?<=...)(ing|ed|e)$/, '');
}
