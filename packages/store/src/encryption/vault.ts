import { fail } from '@apcore/core/kit';
import type { Database } from '../database/database.js';
import { KEY_VARIABLE, type KeyOptions, KeySource } from './key-source.js';
import { decrypt, encrypt, keyIdOf, type StoreKey } from './keys.js';

/** The documents in which the store notes the ID of each key that it has encrypted with. */
export const KEY_RECORDS = 'apcore.store-keys';
/** How soon a running process takes up a key file that was made or rotated by another. */
const RECHECK_MS = 5000;

/** Turns a value into what is stored at `place`. */
export type Seal = (text: string, place: string) => string;

export const taskPlace = (id: string): string => `the task ${id}`;
export const documentPlace = (collection: string, key: string): string =>
  `the document ${JSON.stringify([collection, key])}`;

/** Encrypts the bodies of tasks and the values of documents. Without a key, in a store that never had one, it does not. */
export class Vault {
  readonly source: KeySource;
  private keys: StoreKey[] = [];
  private writing: { key: Promise<StoreKey | undefined>; until: number } | undefined;

  constructor(
    private readonly database: Database,
    private readonly options: KeyOptions,
  ) {
    this.source = new KeySource(database, options);
  }

  /** Call it outside a transaction. With `secret`, a store on disk refuses to go without a key. */
  async sealer({ secret = false } = {}): Promise<Seal> {
    if (!this.writing || this.writing.until < Date.now())
      this.writing = { key: this.writingKey(), until: Date.now() + RECHECK_MS };
    const key = await this.writing.key.catch((error) => {
      this.writing = undefined;
      throw error;
    });
    if (key) return (text, place) => encrypt(key, text, place);
    if (!secret || this.database.location === ':memory:') return (text) => text;
    throw fail('CONFIG_INVALID', `Tokens are only stored encrypted, and ${KEY_VARIABLE} is not set.`, {
      suggestion: 'Set it to the same key for every process of this store. `openssl rand -base64 32` makes one.',
    });
  }

  /** The text of a stored value, encrypted or not. */
  open(stored: string, place: string): string {
    const id = keyIdOf(stored);
    return id === undefined ? stored : decrypt(this.keyWith(id), stored, place);
  }

  has(id: string): boolean {
    if (!this.keys.some((key) => key.id === id)) this.keys = this.source.read();
    return this.keys.some((key) => key.id === id);
  }

  /** Throws unless every key that the store has encrypted with is at hand. Gives the IDs of those keys. */
  async checkKeys(): Promise<string[]> {
    const ids = await this.recordedIds();
    for (const id of ids) this.keyWith(id);
    return ids;
  }

  async recordedIds(): Promise<string[]> {
    const rows = await this.database.query<{ key: string }>('select key from apcore_documents where collection = $1', [
      KEY_RECORDS,
    ]);
    return rows.map(({ key }) => key);
  }

  /** Has the next write look at the keys again. */
  reset(): void {
    this.writing = undefined;
  }

  /** A process with the wrong key writes nothing, or the store would end up with rows that no one process can read. */
  private async writingKey(): Promise<StoreKey | undefined> {
    const recorded = await this.checkKeys();
    if (this.options.createKey && this.source.read().length === 0) this.source.addKey({ onlyIfNone: true });
    this.keys = this.source.read();
    const [key] = this.keys;
    if (key && !recorded.includes(key.id)) {
      await this.database.execute(
        `insert into apcore_documents (collection, key, version, updated_at, value) values ($1, $2, 1, $3, '{}') on conflict do nothing`,
        [KEY_RECORDS, key.id, Date.now()],
      );
    }
    return key;
  }

  private keyWith(id: string): StoreKey {
    const key = this.has(id) && this.keys.find((each) => each.id === id);
    if (key) return key;
    const { name, file } = this.source;
    const found =
      this.keys.length > 0
        ? `${name} holds another key`
        : `${KEY_VARIABLE} is not set${file ? ` and ${file} is missing` : ''}`;
    throw fail(
      'CONFIG_INVALID',
      `The store at ${this.database.location} is encrypted with the key ${id}, but ${found}. Nothing was changed.`,
      {
        suggestion: `Put that key in ${KEY_VARIABLE}, after a comma if there is a newer one. If it is lost for good, run \`apcore store rotate-key --discard-unreadable\`.`,
      },
    );
  }
}
