import { essenceOf, type MediaKind, mediaKind } from '../http/media-types.js';
import { asRecord, type JsonRecord } from '../json/records.js';
import { isBinary, takesFile } from './files.js';
import type { Lookup } from './references.js';
import { formsOf, namesIn, partsOf, propertiesIn } from './schema-parts.js';

const PREFERENCE: MediaKind[] = ['json', 'form', 'multipart', 'binary', 'text'];
const JSON_PATCH = 'application/json-patch+json';
const MERGE_PATCH = 'application/merge-patch+json';
const OPERATIONS = {
  type: 'array',
  description: 'A JSON Patch: a list of operations.',
  items: {
    type: 'object',
    properties: {
      op: { enum: ['add', 'remove', 'replace', 'move', 'copy', 'test'] },
      path: { type: 'string' },
      from: { type: 'string' },
      value: {},
    },
    required: ['op', 'path'],
  },
};

/** A media type, and what the document says of a body in it. */
export interface Offer {
  type: string;
  media: JsonRecord;
}

/** A JSON Patch is a list, whatever the document says. Some describe one operation, and some any object. */
function asOperations({ type, media }: Offer, lookup: Lookup): Offer {
  if (formsOf(media.schema, lookup).some((form) => form.type === 'array')) return { type, media };
  const isOperation = namesIn(formsOf(media.schema, lookup)).includes('op');
  return { type, media: { schema: isOperation ? { type: 'array', items: media.schema } : OPERATIONS } };
}

/** The offer to send a body in. `list` is a second one, for a JSON Patch, if a PATCH takes that as well. */
export function chooseMedia(content: JsonRecord, method: string, lookup: Lookup): { main?: Offer; list?: Offer } {
  const offers = Object.entries(content).map(([type, value]): Offer => {
    const media = asRecord(value);
    // Some generators write a range where they mean JSON.
    const meansJson = /^(\*|application)\/\*(\+json)?$/.test(type) && media.schema && !isBinary(media.schema, lookup);
    return { type: meansJson ? 'application/json' : type, media };
  });
  const rank = ({ type, media }: Offer) => {
    const kind = mediaKind(type);
    // Frameworks list JSON for an upload too, though only multipart can carry the file.
    const uploads =
      kind === 'multipart' && propertiesIn(formsOf(media.schema, lookup)).some(([, p]) => takesFile(p, lookup));
    if (uploads) return -3;
    const special = { 'application/json': -2, [MERGE_PATCH]: -1, [JSON_PATCH]: 0.5 }[essenceOf(type)];
    return special ?? PREFERENCE.indexOf(kind);
  };
  const [main] = offers.sort((a, b) => rank(a) - rank(b));
  const patch = method === 'PATCH' ? offers.find(({ type }) => essenceOf(type) === JSON_PATCH) : undefined;
  if (!main || !patch) return { main };
  const list = asOperations(patch, lookup);
  const parts = partsOf(main.media.schema, lookup);
  if (main === patch || parts.some((part) => part.type === 'array')) return { main: list };
  // ASP.NET names JSON Patch beside plain JSON for every body, with the one schema, and takes no list of operations.
  const isListed = main.type === 'application/json' && namesIn(parts).length > 0 && list.media.schema === OPERATIONS;
  return isListed || mediaKind(main.type) !== 'json' ? { main } : { main, list };
}
