import { fail } from '../../base/errors/module-error.js';
import type { JsonObject } from '../../base/values/record.js';

const MAX_BYTES = 4 * 1024 * 1024;
const MAX_NAME_LENGTH = 256;

/** A document to write. It replaces the stored one whole. */
export interface DocumentDraft {
  readonly collection: string;
  /** At most 256 characters. */
  readonly key: string;
  /** At most 4 MB of JSON. */
  readonly value: object;
  /** From `ownerKey`. */
  readonly owner?: string | null;
  /** A label to list by, such as a conversation. */
  readonly group?: string | null;
  /** A second label to list by. */
  readonly state?: string | null;
  /** From this time, in epoch milliseconds, the document counts as absent. */
  readonly expiresAt?: number | null;
  /** The value is a credential: a store that keeps it on disk must encrypt it or refuse it. */
  readonly secret?: boolean;
}

/** A document as it is stored. */
export interface StoredDocument extends Required<Omit<DocumentDraft, 'secret'>> {
  readonly value: JsonObject;
  /** 1 when created, and one more with each write. */
  readonly version: number;
  readonly updatedAt: number;
}

/** Narrows a list of documents. A label that is left out matches all, and `null` matches those without one. */
export interface DocumentFilter {
  owner?: string | null;
  group?: string | null;
  state?: string | null;
  /** Inclusive, in epoch milliseconds. */
  updatedSince?: number;
  /** 100 by default. */
  limit?: number;
  /** From the page before. */
  cursor?: string | null;
}

/** One page of a list of documents. */
export interface DocumentPage {
  documents: StoredDocument[];
  /** Null on the last page. */
  cursor: string | null;
  /** The matches on all pages. */
  total: number;
}

/** Keeps small JSON documents for a surface, by collection and key. Each method is atomic across processes. */
export interface DocumentStore {
  get(collection: string, key: string): Promise<StoredDocument | null>;
  /** With `ifVersion`, writes only over that version (0: only if there is none), and otherwise gives null. */
  put(draft: DocumentDraft, options?: { ifVersion?: number }): Promise<StoredDocument | null>;
  /** False if there was none. */
  delete(collection: string, key: string): Promise<boolean>;
  /** The latest update first. */
  list(collection: string, filter?: DocumentFilter): Promise<DocumentPage>;
  /** Frees the room of expired documents, and counts them. */
  prune(): Promise<number>;
}

/** Every page of a list. */
export async function allDocuments(
  store: DocumentStore,
  collection: string,
  filter: DocumentFilter = {},
): Promise<StoredDocument[]> {
  const all: StoredDocument[] = [];
  let cursor: string | null = null;
  do {
    const page: DocumentPage = await store.list(collection, { ...filter, limit: 1000, cursor });
    all.push(...page.documents);
    cursor = page.cursor;
  } while (cursor !== null);
  return all;
}

/** The JSON of a document's value. Throws if the document is past a limit. */
export function documentText({ collection, key, value }: DocumentDraft): string {
  if (collection.length > MAX_NAME_LENGTH || key.length > MAX_NAME_LENGTH)
    throw fail('GENERAL_INVALID_INPUT', `A document's collection and key have at most ${MAX_NAME_LENGTH} characters.`);
  const text = JSON.stringify(value);
  if (Buffer.byteLength(text) > MAX_BYTES)
    throw fail('GENERAL_INVALID_INPUT', `A document of "${collection}" is larger than 4 MB, which is the limit.`);
  return text;
}

/** The cursor of the page that follows this document. */
export function documentCursor({ updatedAt, key }: Pick<StoredDocument, 'updatedAt' | 'key'>): string {
  return Buffer.from(JSON.stringify([updatedAt, key])).toString('base64url');
}

/** The place that a cursor stands for. */
export function readDocumentCursor(cursor: string): Pick<StoredDocument, 'updatedAt' | 'key'> {
  try {
    const [updatedAt, key] = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    if (Number.isSafeInteger(updatedAt) && typeof key === 'string') return { updatedAt, key };
  } catch {
    // Refused below, like a cursor of the wrong shape.
  }
  throw fail('GENERAL_INVALID_INPUT', 'The cursor did not come from a page of this list.');
}
