import type { Config } from '@apcore/core';
import { fail } from '@apcore/core/kit';
import { asRecord, isRecord, own } from '../json/records.js';

/** An entry of `upstreams` in apcore.yaml. The configuration has checked the type of each key. */
export interface SignInSettings {
  grant: 'authorization_code' | 'client_credentials' | 'token_exchange';
  issuer?: string;
  token_endpoint?: string;
  authorization_endpoint?: string;
  client_id?: string;
  client_secret_env?: string;
  client_auth?: 'basic' | 'post';
  scope?: string;
  resource?: string;
  audience?: string;
  redirect_uri?: string;
}

/** Whether tokens and secrets may be sent to this address. */
export function isSecure(address: string): boolean {
  if (!URL.canParse(address)) return false;
  const { protocol, hostname } = new URL(address);
  return protocol === 'https:' || (protocol === 'http:' && /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname));
}

/** How the project signs in to the upstream service with this name, if apcore.yaml says. */
export function signInSettings(config: Config, name: string): SignInSettings | undefined {
  const written = own(asRecord(config.get('upstreams')), name);
  // An entry without a grant is the project's own, and the configuration has warned of it.
  if (!isRecord(written) || written.grant === undefined) return undefined;
  const settings = Object.fromEntries(Object.entries(written).filter(([, value]) => value !== null));
  const refuse = (problem: string) =>
    fail('CONFIG_INVALID', `${config.where(`upstreams.${name}`)}: \`upstreams.${name}\` ${problem}.`);
  const { grant, issuer, token_endpoint, authorization_endpoint, client_id, client_secret_env } = settings;

  for (const [key, address] of Object.entries({ issuer, token_endpoint, authorization_endpoint })) {
    if (address && !isSecure(String(address))) throw refuse(`needs an https:// URL as ${key}, or one on loopback`);
  }
  const isLogin = grant === 'authorization_code';
  if (!isLogin && !(client_id && client_secret_env)) throw refuse(`needs client_id and client_secret_env for ${grant}`);
  // A server could otherwise name an issuer of its own, and be sent the secret.
  if (client_secret_env && !(client_id && (issuer || token_endpoint))) {
    throw refuse('has a client secret, so it needs client_id, and issuer or token_endpoint');
  }
  if (isLogin && !issuer && !token_endpoint !== !authorization_endpoint) {
    throw refuse('needs issuer, or both authorization_endpoint and token_endpoint');
  }
  return settings as unknown as SignInSettings;
}
