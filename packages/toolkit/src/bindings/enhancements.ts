import { applyAnswer } from '../enhance/apply.js';
import { ANNOTATIONS, gapsOf, PARAMETER } from '../enhance/gaps.js';
import { asRecord, type JsonRecord, own, unlessEmpty, withoutUndefined } from '../json/records.js';
import type { ScannedModule } from '../scan/scanned-module.js';

const AUTHOR = 'x-generated-by';
const CONFIDENCE = 'x-ai-confidence';
const REVIEW = 'x-ai-review';
/** Some gaps are only put to a model that sees enough code. It did, if it answered them. */
const LONG_SOURCE = '\n'.repeat(100);

export const isEnhanced = ({ metadata }: ScannedModule): boolean => metadata?.[AUTHOR] !== undefined;

/** The value that an entry has for a field that a model was asked about, such as `parameters.id`. */
function answerIn(entry: JsonRecord, field: string): unknown {
  if (field.startsWith(PARAMETER)) {
    const properties = asRecord(asRecord(entry.input_schema).properties);
    return asRecord(own(properties, field.slice(PARAMETER.length))).description;
  }
  return field.split('.').reduce<unknown>((value, key) => own(asRecord(value), key), entry);
}

/**
 * The module with what a model filled in for the `earlier` entry, wherever the source still leaves that gap and no
 * model has answered again.
 */
export function withEarlierEnhancements(module: ScannedModule, earlier: JsonRecord): ScannedModule {
  const [metadata, earlierMetadata] = [module.metadata ?? {}, asRecord(earlier.metadata)];
  const unmarked = ANNOTATIONS.filter(({ key }) => module.annotations?.[key] === undefined).map(({ field }) => field);
  const open = new Set([...gapsOf(module, LONG_SOURCE), ...unmarked]);
  // Only the built-in enhancer records which fields it answered.
  const answered = earlierMetadata[CONFIDENCE] ? Object.keys(asRecord(earlierMetadata[CONFIDENCE])) : [...open];
  const gaps = answered.filter((field) => open.has(field) && own(asRecord(metadata[CONFIDENCE]), field) === undefined);
  const answer = Object.fromEntries(gaps.map((field) => [field, { value: answerIn(earlier, field), confidence: 1 }]));
  const replayed = applyAnswer({ module, gaps, source: undefined }, answer, 0);
  if (!isEnhanced(replayed)) return module;
  const carried = (key: string) => {
    const stillTrue = Object.entries(asRecord(earlierMetadata[key])).filter(([field]) => gaps.includes(field));
    return unlessEmpty({ ...Object.fromEntries(stillTrue), ...asRecord(metadata[key]) });
  };
  const notes = {
    [AUTHOR]: metadata[AUTHOR] ?? earlierMetadata[AUTHOR],
    [CONFIDENCE]: carried(CONFIDENCE),
    [REVIEW]: carried(REVIEW),
  };
  return { ...replayed, metadata: withoutUndefined({ ...replayed.metadata, ...notes }), warnings: module.warnings };
}
