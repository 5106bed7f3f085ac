import { createHash, randomBytes } from 'node:crypto';
import type { ClientCapabilities } from '@modelcontextprotocol/server';
import { canBeAsked, QUESTION_KINDS } from '../asking/kinds.js';
import { Session } from './session.js';

/** `1.<issuer>.<random>.<capability bits>.<time of issue>.<owner tag>` */
const ID = /^1\.([\w-]{11})\.([\w-]{22})\.([0-7])\.([0-9a-z]{1,12})\.([\w-]{16})$/;
/** How long after the handshake another replica still takes up a session. */
const ADOPTABLE_MS = 24 * 60 * 60 * 1000;

const tag = (random: string, owner: string): string =>
  createHash('sha256').update(`${random}\n${owner}`).digest('base64url').slice(0, 16);

const capabilitiesIn = (bits: number): ClientCapabilities =>
  Object.fromEntries(QUESTION_KINDS.filter((_kind, bit) => bits & (1 << bit)).map((kind) => [kind, {}]));

/**
 * The sessions of 2025 clients, bounded in number and idle time.
 *
 * An ID spells out what the handshake said, so a replica that did not see the handshake takes the session up and a
 * load balancer need not be sticky. It needs no signature: it grants nothing that a new handshake would not.
 */
export class Sessions {
  readonly #issuer = randomBytes(8).toString('base64url');
  /** In order of last use, to within a second. */
  readonly #live = new Map<string, Session>();
  /** Other replicas' sessions that were ended here. */
  readonly #ended = new Set<string>();
  readonly #max: number;
  readonly #idleMs: number;

  constructor(max: number, idleMs: number) {
    this.#max = max;
    this.#idleMs = idleMs;
  }

  open(owner: string, declared: ClientCapabilities): Session {
    const bits = QUESTION_KINDS.reduce((sum, kind, bit) => sum | (canBeAsked(declared, kind) ? 1 << bit : 0), 0);
    const random = randomBytes(16).toString('base64url');
    const id = ['1', this.#issuer, random, bits, Date.now().toString(36), tag(random, owner)].join('.');
    return this.#add(new Session(id, owner, capabilitiesIn(bits)));
  }

  /** The session, unless it is unknown, has expired or is somebody else's. */
  find(id: string, owner: string): Session | undefined {
    const session = this.#live.get(id);
    if (session === undefined) return this.#adopt(id, owner);
    if (session.owner !== owner) return undefined;
    const now = Date.now();
    if (this.#expired(session, now)) {
      this.end(session);
      return undefined;
    }
    if (Math.floor(now / 1000) !== Math.floor(session.lastUsed / 1000)) {
      this.#live.delete(id);
      this.#live.set(id, session);
    }
    session.lastUsed = now;
    return session;
  }

  end(session: Session): void {
    this.#drop(session);
    if (session.id.startsWith(`1.${this.#issuer}.`)) return;
    this.#ended.add(session.id);
    for (const id of this.#ended) {
      if (this.#ended.size <= this.#max) break;
      this.#ended.delete(id);
    }
  }

  close(): void {
    for (const session of this.#live.values()) this.#drop(session);
  }

  #expired(session: Session, now: number): boolean {
    return !session.busy && now - session.lastUsed > this.#idleMs;
  }

  #adopt(id: string, owner: string): Session | undefined {
    const [, issuer, random = '', bits, issued = '', ownerTag] = ID.exec(id) ?? [];
    if (issuer === undefined || issuer === this.#issuer || this.#ended.has(id)) return undefined;
    if (ownerTag !== tag(random, owner) || Date.now() - Number.parseInt(issued, 36) > ADOPTABLE_MS) return undefined;
    return this.#add(new Session(id, owner, capabilitiesIn(Number(bits))));
  }

  /**
   * Makes room by dropping the expired, then the longest unused; one that is in use goes only if all are. A caller who
   * has more than a tenth of the sessions gives up one of their own instead.
   */
  #add(session: Session): Session {
    if (this.#live.size >= this.#max) {
      const own = [...this.#live.values()].filter(({ owner }) => owner === session.owner);
      const spare = own.find(({ busy }) => !busy);
      if (spare && own.length > this.#max / 10) this.#drop(spare);
    }
    for (const old of this.#live.values()) {
      if (old.busy) continue;
      if (this.#live.size < this.#max && !this.#expired(old, session.lastUsed)) break;
      this.#drop(old);
    }
    for (const old of this.#live.values()) {
      if (this.#live.size < this.#max) break;
      this.#drop(old);
    }
    this.#live.set(session.id, session);
    return session;
  }

  #drop(session: Session): void {
    this.#live.delete(session.id);
    session.end();
  }
}
