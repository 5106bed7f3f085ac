import type { KeyRotation } from './encryption/rotate.js';
import { openDatabase, type StoreOptions } from './open.js';

export type { KeyRotation };

/**
 * Encrypts every task and document of a store with its first key. If the keys are in a file, a new one is put first.
 * With `discardUnreadable`, rows whose key is missing are deleted; otherwise they stop the rotation before it starts.
 */
export async function rotateStoreKey(
  options: StoreOptions & { discardUnreadable?: boolean } = {},
): Promise<KeyRotation> {
  const { dir, key = process.env.APCORE_STORE_KEY, discardUnreadable = false } = options;
  const { rotateKey } = await import('./encryption/rotate.js');
  const database = await openDatabase(options);
  try {
    return await rotateKey(database, { dir, key }, discardUnreadable);
  } finally {
    await database.close();
  }
}
