import { createPublicKey, createSecretKey, type KeyObject } from 'node:crypto';
import { readTextFile } from '@apcore/core/kit';
import type { JSONWebKeySet } from 'jose';
import { invalidOption } from '../options/invalid-option.js';
import type { JwtOptions } from './jwt.js';

export type KeySource = { key: KeyObject } | { set: JSONWebKeySet } | { url: URL };

const HMAC = ['HS256', 'HS384', 'HS512'];
const RSA = ['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512'];
const EC = ['ES256', 'ES384', 'ES512'];
const EDWARDS = ['EdDSA', 'Ed25519'];
const BY_KEY_TYPE: Record<string, string[]> = { rsa: RSA, ec: EC, ed25519: EDWARDS };

export function readKeySource({ secret, key, keyFile, jwksUrl }: JwtOptions): KeySource {
  if ([secret, key, keyFile, jwksUrl].filter((value) => value !== undefined).length !== 1) {
    throw invalidOption('jwt', 'needs exactly one of secret, key, key_file and jwks_url');
  }
  if (jwksUrl !== undefined) {
    if (/^https?:\/\//.test(jwksUrl) && URL.canParse(jwksUrl)) return { url: new URL(jwksUrl) };
    throw invalidOption('jwt.jwks_url', 'must be an http or https URL');
  }
  if (keyFile === undefined) return parseKey(secret ?? key ?? '', secret === undefined ? 'jwt.key' : 'jwt.secret');
  let text: string;
  try {
    text = readTextFile(keyFile);
  } catch (cause) {
    throw invalidOption('jwt.key_file', `cannot be read: ${cause instanceof Error ? cause.message : keyFile}`);
  }
  return parseKey(text.trim(), `jwt.key_file (${keyFile})`);
}

/** Whatever looks like a public key is read as one or refused: used as an HMAC secret, it would let anyone sign. */
function parseKey(text: string, place: string): KeySource {
  if (text.trim() === '') throw invalidOption(place, 'is empty');
  if (/^(ssh-(rsa|ed25519)|ecdsa-sha2-\S+) |^---- BEGIN SSH2/.test(text)) {
    throw invalidOption(place, 'is an SSH key; convert it with `ssh-keygen -e -m PKCS8`');
  }
  try {
    if (text.includes('-----BEGIN')) return { key: createPublicKey(text.replaceAll('\\n', '\n')) };
    if (/^M(II|CowBQ|[FH][kY]wE|IGbMB)[A-Za-z0-9+/=\s]{54,}$/.test(text)) {
      return { key: createPublicKey({ key: Buffer.from(text, 'base64'), format: 'der', type: 'spki' }) };
    }
    if (/^\s*\{\s*"/.test(text)) {
      const json = JSON.parse(text);
      return Array.isArray(json.keys) ? { set: json } : { key: createPublicKey({ key: json, format: 'jwk' }) };
    }
  } catch {
    throw invalidOption(place, 'looks like a public key, but is not a readable PEM key, certificate, JWK or JWK set');
  }
  return { key: createSecretKey(Buffer.from(text)) };
}

/** The algorithms to accept, all of the key's own family. */
export function algorithmsFor(source: KeySource, wanted: readonly string[] | undefined): string[] {
  const shared = 'key' in source && source.key.type === 'secret';
  const family = shared
    ? HMAC
    : 'key' in source
      ? (BY_KEY_TYPE[source.key.asymmetricKeyType ?? ''] ?? [])
      : [...RSA, ...EC, ...EDWARDS];
  if (family.length === 0) throw invalidOption('jwt', 'needs an RSA, EC or Ed25519 key');
  if (!wanted?.length) return shared ? ['HS256'] : family;
  const stray = wanted.find((name) => !family.includes(name));
  if (stray) throw invalidOption('jwt.algorithms', `has ${stray}, but this key verifies ${family.join(', ')}`);
  return [...wanted];
}
