import { fail } from '@apcore/core/kit';
import type { Database } from '../database/database.js';
import { fromText } from '../database/text.js';
import { KEY_VARIABLE, type KeyOptions } from './key-source.js';
import { keyIdOf } from './keys.js';
import { documentPlace, KEY_RECORDS, taskPlace, Vault } from './vault.js';

/** What a rotation did. */
export interface KeyRotation {
  /** The ID of the key that every row now needs. */
  keyId: string;
  /** The key file that got a new key, or null if the keys came from `APCORE_STORE_KEY`. */
  keyFile: string | null;
  /** How many rows were encrypted anew. */
  encrypted: number;
  /** How many rows were deleted because their key is lost. */
  discarded: number;
}

/** A task may be 16 MB, so few rows are read at a time. */
const BATCH = 20;

/** A table with encrypted values, each found by two columns that order the rows. */
interface Holder {
  table: string;
  column: string;
  keys: string;
  place(first: string, second: string): string;
}

const HOLDERS: Holder[] = [
  { table: 'apcore_tasks', column: 'body', keys: 'id, module_id', place: taskPlace },
  { table: 'apcore_documents', column: 'value', keys: 'collection, key', place: documentPlace },
];

async function* storedValues(database: Database, { table, column, keys }: Holder) {
  const [first, second] = keys.split(', ');
  const page = `select ${first} as a, ${second} as b, ${column} as stored from ${table} where (${keys}) > ($1, $2) order by ${keys} limit ${BATCH}`;
  for (let after = ['', '']; ; ) {
    const rows = await database.query<{ a: string; b: string; stored: string }>(page, after);
    yield* rows.filter(({ a }) => a !== KEY_RECORDS);
    const last = rows[BATCH - 1];
    if (!last) return;
    after = [last.a, last.b];
  }
}

/**
 * Encrypts every task and document with the first key. Each row is one write that yields to a concurrent change, so
 * servers may keep running, and a rotation that is interrupted can be run again.
 */
export async function rotateKey(
  database: Database,
  options: KeyOptions,
  discardUnreadable: boolean,
): Promise<KeyRotation> {
  const vault = new Vault(database, options);
  const forget = (id: string) =>
    database.execute('delete from apcore_documents where collection = $1 and key = $2', [KEY_RECORDS, id]);
  if (!discardUnreadable) await vault.checkKeys();
  vault.source.addKey();
  const [key] = vault.source.read();
  if (!key)
    throw fail('CONFIG_INVALID', `There is no key to encrypt with: ${KEY_VARIABLE} is not set.`, {
      suggestion: 'Set it to the new key, then a comma and the old key if there is one.',
    });
  for (const id of await vault.recordedIds()) if (!vault.has(id)) await forget(id);
  vault.reset();
  const seal = await vault.sealer();
  const done: KeyRotation = { keyId: key.id, keyFile: vault.source.file ?? null, encrypted: 0, discarded: 0 };

  for (const holder of HOLDERS) {
    const { table, column, keys } = holder;
    const unchanged = `(${keys}) = ($1, $2) and ${column} = $3`;
    for await (const { a, b, stored } of storedValues(database, holder)) {
      const id = keyIdOf(stored);
      if (id === key.id) continue;
      if (discardUnreadable && id !== undefined && !vault.has(id)) {
        done.discarded += await database.execute(`delete from ${table} where ${unchanged}`, [a, b, stored]);
        continue;
      }
      const place = holder.place(fromText(a), fromText(b));
      const values = [a, b, stored, seal(vault.open(stored, place), place)];
      done.encrypted += await database.execute(`update ${table} set ${column} = $4 where ${unchanged}`, values);
    }
  }
  for (const id of await vault.recordedIds()) if (id !== key.id) await forget(id);
  return done;
}
