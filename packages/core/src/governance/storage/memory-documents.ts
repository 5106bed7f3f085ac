import { fail } from '../../base/errors/module-error.js';
import {
  type DocumentDraft,
  type DocumentFilter,
  type DocumentPage,
  type DocumentStore,
  documentCursor,
  documentText,
  readDocumentCursor,
  type StoredDocument,
} from './documents.js';

const MAX_DOCUMENTS = 10_000;
const MAX_CHARACTERS = 128 * 1024 * 1024;

type Kept = Omit<StoredDocument, 'value'> & { text: string };
type Place = Pick<Kept, 'updatedAt' | 'key'>;

const idOf = (collection: string, key: string): string => `${collection.length}:${collection}${key}`;
const isLive = ({ expiresAt }: Kept): boolean => expiresAt === null || expiresAt > Date.now();
const opened = ({ text, ...rest }: Kept): StoredDocument => ({ ...rest, value: JSON.parse(text) });
const latestFirst = (a: Place, b: Place): number =>
  b.updatedAt - a.updatedAt || Number(a.key < b.key) - Number(a.key > b.key);

/** When it is full, documents that have an expiry make room, the stalest first. The others are never dropped. */
export class MemoryDocumentStore implements DocumentStore {
  private readonly kept = new Map<string, Kept>();
  private characters = 0;

  async get(collection: string, key: string): Promise<StoredDocument | null> {
    const found = this.live(idOf(collection, key));
    return found ? opened(found) : null;
  }

  async put(draft: DocumentDraft, { ifVersion }: { ifVersion?: number } = {}): Promise<StoredDocument | null> {
    const { collection, key, owner = null, group = null, state = null, expiresAt = null } = draft;
    const text = documentText(draft);
    const id = idOf(collection, key);
    const version = this.live(id)?.version ?? 0;
    if (ifVersion !== undefined && ifVersion !== version) return null;
    this.makeRoom(id, text.length);
    this.remove(id);
    const kept = { collection, key, owner, group, state, expiresAt, text, version: version + 1, updatedAt: Date.now() };
    this.kept.set(id, kept);
    this.characters += text.length;
    return opened(kept);
  }

  async delete(collection: string, key: string): Promise<boolean> {
    const id = idOf(collection, key);
    return this.live(id) !== undefined && this.remove(id);
  }

  async list(collection: string, filter: DocumentFilter = {}): Promise<DocumentPage> {
    const { updatedSince = -Infinity, limit = 100, cursor } = filter;
    const after = cursor ? readDocumentCursor(cursor) : undefined;
    const labels = (['owner', 'group', 'state'] as const).filter((label) => filter[label] !== undefined);
    const all = [...this.kept.values()]
      .filter((kept) => kept.collection === collection && kept.updatedAt >= updatedSince && isLive(kept))
      .filter((kept) => labels.every((label) => kept[label] === filter[label]));
    const rest = all.filter((kept) => !after || latestFirst(after, kept) < 0).sort(latestFirst);
    const last = rest.length > limit ? rest[limit - 1] : undefined;
    const documents = rest.slice(0, limit).map(opened);
    return { documents, cursor: last ? documentCursor(last) : null, total: all.length };
  }

  async prune(): Promise<number> {
    return [...this.kept].filter(([id, kept]) => !isLive(kept) && this.remove(id)).length;
  }

  private live(id: string): Kept | undefined {
    const kept = this.kept.get(id);
    return kept && isLive(kept) ? kept : undefined;
  }

  private remove(id: string): boolean {
    this.characters -= this.kept.get(id)?.text.length ?? 0;
    return this.kept.delete(id);
  }

  private makeRoom(id: string, length: number): void {
    const old = this.kept.get(id);
    const fits = () =>
      (old !== undefined || this.kept.size < MAX_DOCUMENTS) &&
      this.characters - (old?.text.length ?? 0) + length <= MAX_CHARACTERS;
    for (const [other, { expiresAt }] of this.kept) {
      if (fits()) return;
      if (other !== id && expiresAt !== null) this.remove(other);
    }
    if (!fits())
      throw fail('GENERAL_INTERNAL_ERROR', `The memory store is full: it holds ${MAX_DOCUMENTS} documents or 128 MB.`);
  }
}
