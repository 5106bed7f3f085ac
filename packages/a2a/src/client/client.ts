import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { AgentCard, ListTasksRequest, SendMessageRequest } from '@a2a-js/sdk';
import type { Client } from '@a2a-js/sdk/client';
import { type JsonObject, ModuleError } from '@apcore/core';
import { checkOptions, fetchHttp } from '@apcore/core/kit';
import { isBase64 } from '../files/media-types.js';
import { plainUrl } from '../push/allowed-urls.js';
import {
  errorOfTask,
  eventsOf,
  type RemoteFile,
  type RemoteState,
  type RemoteTask,
  remoteTask,
  type TaskEvent,
} from './remote-task.js';

const POLL_MS = 500;
const MAX_ANSWER_BYTES = 256 * 1024 * 1024;
const defaultFetch: typeof fetch = (target, init) => fetchHttp(target, init, { maxBytes: MAX_ANSWER_BYTES });

/** How an {@link A2AClient} connects. */
export interface A2AClientOptions {
  /** The `Authorization` header, such as `Bearer …`. */
  auth?: string;
  /** Sent with every request. Like `auth`, they go only to the origin of the client's URL. */
  headers?: Readonly<Record<string, string>>;
  /** The binding to prefer. By default, the first on the agent's card. */
  transport?: 'JSONRPC' | 'HTTP+JSON';
  /** Limits each request that is not a stream. Defaults to 330,000, a little above an apcore agent's own limit. */
  timeoutMs?: number;
  /** In place of the built-in client, which follows `HTTPS_PROXY` and reads answers of up to 256 MB. */
  fetch?: typeof fetch;
}

/** What every request of an {@link A2AClient} takes. */
export interface RequestOptions {
  /** Abandons the request. The task goes on until `cancelTask`. */
  signal?: AbortSignal;
}

/** Where a message goes. */
export interface SendOptions extends RequestOptions {
  skillId?: string;
  /** The task that this message answers. */
  taskId?: string;
  contextId?: string;
  metadata?: JsonObject;
  /** Sent as file parts. `property` tells an apcore agent which input a file is for. */
  files?: readonly (RemoteFile & { property?: string })[];
  /** With false, `send` resolves as soon as the task exists. */
  wait?: boolean;
}

/** Narrows a list of tasks. */
export interface TaskFilter extends RequestOptions {
  contextId?: string;
  state?: RemoteState;
  pageSize?: number;
  /** From the page before. */
  pageToken?: string;
}

/**
 * Calls an A2A agent of version 1.0 or 0.3. Errors of the protocol are those of `@a2a-js/sdk/errors`.
 *
 * @example
 * ```ts
 * const { sum } = await new A2AClient('http://127.0.0.1:8000').call('math.add', { a: 1, b: 2 });
 * ```
 */
export class A2AClient {
  private readonly url: URL;
  private readonly options: A2AClientOptions;
  private connection: Promise<{ client: Client; card: AgentCard }> | undefined;

  /** `url` is the agent's base URL, or that of its card. Nothing is sent before the first request. */
  constructor(url: string, options: A2AClientOptions = {}) {
    checkOptions('A2AClient', options, { auth: true, headers: true, transport: true, timeoutMs: true, fetch: true });
    const parsed = plainUrl(url);
    if (!parsed)
      throw ModuleError.of(
        'GENERAL_INVALID_INPUT',
        "An agent's URL starts with http:// or https:// and has no user name.",
      );
    if (!parsed.pathname.endsWith('.json'))
      parsed.pathname = `${parsed.pathname.replace(/\/$/, '')}/.well-known/agent-card.json`;
    this.url = parsed;
    this.options = options;
  }

  /** The agent's card, freshly read: the extended one if the agent has it and this client has credentials. */
  async discover(options: RequestOptions = {}): Promise<AgentCard> {
    this.connection = undefined;
    const { client, card } = await this.connect();
    return this.signsIn && card.capabilities?.extendedAgentCard ? client.getAgentCard(this.limited(options)) : card;
  }

  /** Runs a skill and gives its output. Any other end is a `ModuleError` with `task_id` and `state` in its details. */
  async call(
    skillId: string,
    inputs: JsonObject = {},
    options: Omit<SendOptions, 'skillId' | 'wait'> = {},
  ): Promise<JsonObject> {
    const { signal } = this.limited(options);
    let task = await this.send(inputs, { ...options, skillId, signal });
    while (task.state === 'submitted' || task.state === 'working') {
      await sleep(POLL_MS, undefined, { signal });
      task = await this.getTask(task.id, { signal });
    }
    if (task.state !== 'completed' || (task.error && !task.output)) throw errorOfTask(task);
    return task.output ?? {};
  }

  /** Sends text or data, and gives the task once it has ended or needs input. */
  async send(input: string | JsonObject, options: SendOptions = {}): Promise<RemoteTask> {
    const { client } = await this.connect();
    return remoteTask(await client.sendMessage(requestOf(input, options), this.limited(options)));
  }

  /** Sends text or data, and yields what happens to the task. */
  async *stream(input: string | JsonObject, options: Omit<SendOptions, 'wait'> = {}): AsyncGenerator<TaskEvent, void> {
    const { client } = await this.connect();
    yield* eventsOf(client.sendMessageStream(requestOf(input, options), { signal: options.signal }));
  }

  /** Yields an unfinished task as it stands, and then what happens to it. */
  async *subscribe(id: string, { signal }: RequestOptions = {}): AsyncGenerator<TaskEvent, void> {
    const { client } = await this.connect();
    yield* eventsOf(client.resubscribeTask({ id, tenant: '' }, { signal }));
  }

  /** A task as it stands. */
  async getTask(id: string, options: RequestOptions = {}): Promise<RemoteTask> {
    const { client } = await this.connect();
    return remoteTask(await client.getTask({ id, tenant: '' }, this.limited(options)));
  }

  /** Cancels a task that has not ended. */
  async cancelTask(id: string, options: RequestOptions = {}): Promise<RemoteTask> {
    const { client } = await this.connect();
    return remoteTask(await client.cancelTask({ id, tenant: '', metadata: undefined }, this.limited(options)));
  }

  /** One page of this caller's tasks, without their outputs. Agents of 0.3 cannot list. */
  async listTasks(filter: TaskFilter = {}): Promise<{ tasks: RemoteTask[]; nextPageToken?: string }> {
    const { client } = await this.connect();
    const status = filter.state && `TASK_STATE_${filter.state.replace('-', '_').toUpperCase()}`;
    const page = await client.listTasks(ListTasksRequest.fromJSON({ ...filter, status }), this.limited(filter));
    return { tasks: page.tasks.map(remoteTask), nextPageToken: page.nextPageToken || undefined };
  }

  private get signsIn(): boolean {
    return this.options.auth !== undefined || Object.keys(this.options.headers ?? {}).length > 0;
  }

  private limited({ signal }: RequestOptions): { signal: AbortSignal } {
    const timeout = AbortSignal.timeout(this.options.timeoutMs ?? 330_000);
    return { signal: signal ? AbortSignal.any([signal, timeout]) : timeout };
  }

  private connect(): Promise<{ client: Client; card: AgentCard }> {
    this.connection ??= this.open().catch((error) => {
      this.connection = undefined;
      throw error;
    });
    return this.connection;
  }

  private async open(): Promise<{ client: Client; card: AgentCard }> {
    const sdk = await import('@a2a-js/sdk/client');
    const common = { fetchImpl: this.fetch, legacyCompat: { enabled: true } };
    const request = { headers: { 'a2a-version': '1.0' }, ...this.limited({}) };
    let response = await this.fetch(this.url, request);
    if (response.status === 404 && this.url.pathname.endsWith('/agent-card.json')) {
      await response.body?.cancel();
      response = await this.fetch(new URL('agent.json', this.url), request);
    }
    const json: unknown = await response.json().catch(() => undefined);
    if (!response.ok || !json)
      throw ModuleError.of(
        'GENERAL_INVALID_INPUT',
        `There is no Agent Card at ${this.url.origin}${this.url.pathname} (status ${response.status}).`,
      );
    const read = new sdk.DefaultAgentCardResolver(common).normalizeAgentCard(json);
    // The SDK hands back a card without security schemes unread, and so without its empty lists.
    const card = read === json ? AgentCard.fromJSON(json) : read;
    const { transport } = this.options;
    const factory = new sdk.ClientFactory({
      transports: [new sdk.JsonRpcTransportFactory(common), new sdk.RestTransportFactory(common)],
      preferredTransports: transport && [transport],
      cardResolver: { resolve: async () => card },
    });
    return { client: await factory.createFromAgentCard(card), card };
  }

  private readonly fetch: typeof fetch = async (target, init) => {
    const { auth, headers: own, fetch: send = defaultFetch } = this.options;
    if (!this.signsIn) return send(target, init);
    const { origin } = new URL(target instanceof Request ? target.url : target);
    if (origin !== this.url.origin) {
      const text = `The agent's card points to ${origin}, and credentials go only to ${this.url.origin}. If you trust it, create the client with that URL.`;
      throw ModuleError.of('GENERAL_INVALID_INPUT', text);
    }
    const headers = new Headers(init?.headers);
    for (const [name, value] of Object.entries({ ...own, ...(auth && { authorization: auth }) }))
      headers.set(name, value);
    return send(target, { ...init, headers, redirect: 'error' });
  };
}

function filePart({ base64, url, filename, content_type, property }: RemoteFile & { property?: string }, at: number) {
  if (
    base64 === undefined
      ? typeof url !== 'string'
      : url !== undefined || typeof base64 !== 'string' || !isBase64(base64)
  )
    throw ModuleError.of('GENERAL_INVALID_INPUT', `files[${at}] needs either base64, as base64 text, or url.`);
  return { raw: base64, url, filename, mediaType: content_type, metadata: property && { property } };
}

function requestOf(
  input: string | JsonObject,
  { skillId, taskId, contextId, metadata, wait, files = [] }: SendOptions,
): SendMessageRequest {
  const said = typeof input === 'string' ? { text: input } : { data: input };
  const isBlank = files.length > 0 && Object.keys(input).length === 0;
  const parts = [...(isBlank ? [] : [said]), ...files.map(filePart)];
  const message = {
    messageId: randomUUID(),
    role: 'ROLE_USER',
    taskId,
    contextId,
    parts,
    metadata: { ...metadata, ...(skillId && { skillId }) },
  };
  return SendMessageRequest.fromJSON({ message, configuration: { returnImmediately: wait === false } });
}
