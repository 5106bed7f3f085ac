import { stringifyJson } from '../../base/values/json.js';
import type { JsonObject } from '../../base/values/record.js';
import { limitWaits } from '../../base/values/time-limit.js';
import type { Executor } from '../../executor/executor.js';
import type { DocumentStore, StoredDocument } from '../../governance/storage/documents.js';
import { callerIn } from './resume.js';

const FORMAT = 1;
const KEPT_MS = 60 * 60 * 1000;
const PRUNE_EVERY_MS = 60_000;
/** A character takes at most three bytes as JSON, and a document holds 4 MB. */
const MAX_PIECE_CHARACTERS = 1_000_000;
const MAX_RESULTS_PER_CALLER = 1000;
const MAX_CHARACTERS_PER_CALLER = 64 * 1024 * 1024;

/**
 * The results behind `_continue` handles, kept in the store for an hour so that any process can hand them out. Each is
 * a small head document and the pieces of its JSON text. A caller's oldest results make room for their new ones.
 */
export class KeptResults {
  private readonly pieces: string;
  private prunedAt = 0;

  private constructor(
    private readonly documents: DocumentStore,
    private readonly collection: string,
    private readonly logger: Executor['logger'],
  ) {
    this.pieces = `${collection}.pieces`;
  }

  /** Undefined if the executor has no store. */
  static of({ store, logger }: Executor, collection = 'results'): KeptResults | undefined {
    return store && new KeptResults(limitWaits(store.documents), collection, logger);
  }

  /** It never rejects: the module has run, and a failing store must not cost the caller its result. */
  async put(id: string, owner: string, result: JsonObject): Promise<void> {
    const { documents, collection } = this;
    const expiresAt = Date.now() + KEPT_MS;
    const caller = callerIn(owner);
    try {
      const json = stringifyJson(result);
      await this.makeRoom(caller, json.length);
      const count = Math.ceil(json.length / MAX_PIECE_CHARACTERS);
      for (let at = 0; at < count; at++) {
        const text = json.slice(at * MAX_PIECE_CHARACTERS, (at + 1) * MAX_PIECE_CHARACTERS);
        await documents.put({ collection: this.pieces, key: `${id}.${at}`, value: { text }, expiresAt });
      }
      // The head comes last, so whoever finds it finds every piece.
      const value = { format: FORMAT, owner, pieces: count, characters: json.length };
      await documents.put({ collection, key: id, value, owner: caller, expiresAt });
    } catch (error) {
      this.logger.warn('A result was not stored, so its _continue handle works only in this process.', { error });
    }
  }

  /** Undefined if it is unknown, has expired or is another owner's. */
  async get(id: string, owner: string): Promise<JsonObject | undefined> {
    const head = (await this.documents.get(this.collection, id))?.value;
    if (head?.format !== FORMAT || head.owner !== owner) return undefined;
    let json = '';
    for (let at = 0; at < Number(head.pieces); at++) {
      const piece = await this.documents.get(this.pieces, `${id}.${at}`);
      if (piece === null) return undefined;
      json += piece.value.text;
    }
    return JSON.parse(json);
  }

  /** Frees the room of a result that was handed out. */
  async delete(id: string): Promise<void> {
    const head = await this.documents.get(this.collection, id);
    if (head) await this.remove(head);
  }

  private async remove({ key, value }: StoredDocument): Promise<void> {
    await this.documents.delete(this.collection, key);
    for (let at = 0; at < Number(value.pieces); at++) await this.documents.delete(this.pieces, `${key}.${at}`);
  }

  private async makeRoom(caller: string | null, characters: number): Promise<void> {
    if (Date.now() - this.prunedAt > PRUNE_EVERY_MS) {
      this.prunedAt = Date.now();
      await this.documents.prune();
    }
    const { documents } = await this.documents.list(this.collection, { owner: caller, limit: MAX_RESULTS_PER_CALLER });
    let used = characters;
    for (const [newer, head] of documents.entries()) {
      used += Number(head.value.characters);
      if (used > MAX_CHARACTERS_PER_CALLER || newer + 1 >= MAX_RESULTS_PER_CALLER) await this.remove(head);
    }
  }
}
