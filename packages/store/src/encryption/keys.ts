import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { fail } from '@apcore/core/kit';

const MIN_KEY_LENGTH = 32;
const IV_BYTES = 12;
const TAG_BYTES = 16;
/** Starts each encrypted value. JSON never starts so, which is how rows from before encryption are told apart. */
const FORMAT = 'enc1';

/** One key of the store. Its ID names it in rows and messages, and says nothing about the key. */
export interface StoreKey {
  id: string;
  bytes: Buffer;
}

export const newSecret = (): string => randomBytes(32).toString('base64url');

/** The secrets in a variable or key file, which commas or line ends separate. */
export const secretsIn = (text: string): string[] => text.split(/[,\n]/).flatMap((secret) => secret.trim() || []);

/** `origin` names where the secret came from. */
export function deriveKey(secret: string, origin: string): StoreKey {
  if (secret.length < MIN_KEY_LENGTH) {
    throw fail('CONFIG_INVALID', `${origin} has a key of fewer than ${MIN_KEY_LENGTH} characters.`, {
      suggestion: 'Make one with `openssl rand -base64 32`. Commas separate several keys.',
    });
  }
  const derive = (purpose: string, length: number) =>
    Buffer.from(hkdfSync('sha256', secret, 'apcore store', purpose, length));
  return { id: derive('id', 6).toString('hex'), bytes: derive('aes-256-gcm', 32) };
}

/** The ID of the key that a stored value needs, or undefined if it is not encrypted. */
export const keyIdOf = (stored: string): string | undefined =>
  stored.startsWith(`${FORMAT}.`) ? stored.split('.', 2)[1] : undefined;

/** AES-256-GCM. `place` is authenticated, so a value that is copied to another row does not open there. */
export function encrypt(key: StoreKey, text: string, place: string): string {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv('aes-256-gcm', key.bytes, iv).setAAD(Buffer.from(place));
  const sealed = Buffer.concat([iv, cipher.update(text), cipher.final(), cipher.getAuthTag()]);
  return `${FORMAT}.${key.id}.${sealed.toString('base64url')}`;
}

export function decrypt(key: StoreKey, stored: string, place: string): string {
  const sealed = Buffer.from(stored.slice(`${FORMAT}.${key.id}.`.length), 'base64url');
  try {
    const decipher = createDecipheriv('aes-256-gcm', key.bytes, sealed.subarray(0, IV_BYTES), {
      authTagLength: TAG_BYTES,
    });
    decipher.setAAD(Buffer.from(place)).setAuthTag(sealed.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(sealed.subarray(IV_BYTES, -TAG_BYTES)), decipher.final()]).toString();
  } catch {
    throw fail('GENERAL_INTERNAL_ERROR', `The encrypted value of ${place} has been altered or damaged.`, {
      retryable: false,
    });
  }
}
