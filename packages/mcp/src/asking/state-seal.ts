import { randomBytes } from 'node:crypto';
import type { Executor, JsonObject } from '@apcore/core';
import { isRecord, limitWaits } from '@apcore/core/kit';
import {
  createRequestStateCodec,
  ProtocolError,
  ProtocolErrorCode,
  type RequestStateCodec,
} from '@modelcontextprotocol/server';

/** What a 2026 client carries from one round of a request to the next. */
export interface RoundState {
  version: 1;
  /** A hash of the caller, the module and its inputs. */
  call: string;
  answers: JsonObject;
  /** The held call that the user was asked to approve in the last round. */
  asked?: string;
  /** The run that waits in memory for this round's answers. */
  run?: string;
}

const KEY_DOCUMENT = 'state-key-v1';
const LIFETIME_SECONDS = 60 * 60;

/** Signs round states. The key is the one given, else one kept in the store for all replicas, else this process's own. */
export class StateSeal {
  readonly #executor: Executor;
  readonly #key: string | undefined;
  #codec: RequestStateCodec<RoundState> | undefined;

  constructor(executor: Executor, key: string | undefined) {
    this.#executor = executor;
    this.#key = key;
  }

  async seal(state: RoundState): Promise<string> {
    return (await this.#open()).mint(state);
  }

  async unseal(text: string, call: string): Promise<RoundState> {
    const codec = await this.#open();
    const state = await codec.verify(text, undefined as never).catch(() => undefined);
    if (state?.version === 1 && state.call === call) return state;
    throw new ProtocolError(
      ProtocolErrorCode.InvalidParams,
      'The requestState is altered, has expired or belongs to another call. Make the call again without it.',
      { reason: 'invalid_request_state' },
    );
  }

  async #open(): Promise<RequestStateCodec<RoundState>> {
    if (this.#codec !== undefined) return this.#codec;
    const key = this.#key ?? (await this.#sharedKey());
    this.#codec ??= createRequestStateCodec<RoundState>({ key, ttlSeconds: LIFETIME_SECONDS });
    return this.#codec;
  }

  async #sharedKey(): Promise<string> {
    const secret = randomBytes(32).toString('base64url');
    const { store } = this.#executor;
    if (store === undefined) return secret;
    const documents = limitWaits(store.documents);
    // Of replicas that start together, one writes and all read what it wrote.
    await documents.put({ collection: 'mcp', key: KEY_DOCUMENT, value: { secret } }, { ifVersion: 0 });
    const stored = (await documents.get('mcp', KEY_DOCUMENT))?.value;
    return isRecord(stored) && typeof stored.secret === 'string' ? stored.secret : secret;
  }
}
