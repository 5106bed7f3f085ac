import { setTimeout as sleep } from 'node:timers/promises';
import { type DocumentStore, MemoryStore, ModuleError, type Store } from '@apcore/core';
import type { JsonRecord } from '../json/records.js';
import { RecentMap } from '../runtime/recent-map.js';

const COLLECTION = 'upstream.tokens';
/** Longer than the requests of one renewal can take. After it, a process that died no longer blocks the others. */
const LEASE_MS = 30_000;
const POLL_MS = 50;
/** How soon a process notices that another has signed in or out. */
const RECHECK_MS = 5000;
const MAX_REMEMBERED = 10_000;

/** A token as it is stored. Times are epoch milliseconds. */
export interface Token {
  format: 1;
  access_token: string;
  /** From when it is renewed before use. Without it, the token is used until it is refused. */
  renew_at?: number;
  /** When the document is of no more use. */
  keep_until?: number;
  refresh_token?: string;
  /** For a login, what a refresh needs to know. */
  login?: JsonRecord;
}

/** Gets a new token. `old` is the stored one. */
export type Renewal = (old: Token | undefined) => Promise<Token | undefined>;

type Stored = { token?: Token; lease_until?: number };

const isGood = (token: Token | undefined, rejected: string | undefined): token is Token =>
  token !== undefined && token.access_token !== rejected && (token.renew_at ?? Infinity) > Date.now();

/**
 * Keeps tokens in the store, and lets one call of one replica renew each. A refresh token is often good for one use
 * only, and an issuer that sees it twice ends the whole login.
 */
export class TokenKeeper {
  private readonly documents: DocumentStore;
  private readonly remembered = new RecentMap<{ token: Token | undefined; until: number }>(MAX_REMEMBERED);
  private readonly underWay = new Map<string, Promise<Token | undefined>>();

  constructor(store: Store | undefined) {
    this.documents = (store ?? new MemoryStore()).documents;
  }

  /**
   * The token under `key`, renewed if it is due or is the one that was `rejected`. With `onlyIfStored`, there is
   * none unless one was saved.
   */
  async get(key: string, renew: Renewal, { rejected, onlyIfStored }: { rejected?: string; onlyIfStored?: boolean }) {
    const known = this.remembered.get(key);
    const isCurrent = known && known.until > Date.now();
    if (isCurrent && (known.token ? isGood(known.token, rejected) : rejected === undefined)) return known.token;
    // A look-up that began before the rejection may still give the rejected token.
    for (let shared = this.underWay.get(key); shared; shared = this.underWay.get(key)) {
      const token = await shared;
      if (rejected === undefined || token?.access_token !== rejected) return token;
    }
    const lookUp = this.lookUp(key, renew, rejected, onlyIfStored)
      .then((token) => {
        this.remembered.set(key, { token, until: Date.now() + RECHECK_MS });
        return token;
      })
      .finally(() => this.underWay.delete(key));
    this.underWay.set(key, lookUp);
    return lookUp;
  }

  async read(key: string): Promise<Token | undefined> {
    return ((await this.documents.get(COLLECTION, key))?.value as Stored | undefined)?.token;
  }

  async save(key: string, token: Token | undefined): Promise<void> {
    await this.write(key, { token });
    this.remembered.delete(key);
  }

  private async lookUp(key: string, renew: Renewal, rejected?: string, onlyIfStored?: boolean) {
    for (const deadline = Date.now() + 2 * LEASE_MS; Date.now() < deadline; await sleep(POLL_MS)) {
      const document = await this.documents.get(COLLECTION, key);
      const { token: old, lease_until: leased = 0 } = (document?.value ?? {}) as Stored;
      if (isGood(old, rejected) || (!old && onlyIfStored)) return old;
      if (leased > Date.now()) continue;
      const lease = await this.write(key, { token: old, lease_until: Date.now() + LEASE_MS }, document?.version ?? 0);
      if (!lease) continue;
      let token: Token | undefined = old;
      try {
        token = await renew(old);
        return token;
      } finally {
        // If this write is refused, someone has signed in or out meanwhile, and that stands.
        await this.write(key, { token }, lease.version);
      }
    }
    throw ModuleError.of('UPSTREAM_UNAVAILABLE', 'Another process is taking too long to renew the upstream token.', {
      retryable: true,
    });
  }

  private write(key: string, value: Stored, ifVersion?: number) {
    const expiresAt =
      value.token && !value.token.keep_until ? null : Math.max(value.token?.keep_until ?? 0, Date.now() + LEASE_MS);
    return this.documents.put({ collection: COLLECTION, key, value, expiresAt, secret: true }, { ifVersion });
  }
}
