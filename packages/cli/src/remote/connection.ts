import { type JsonObject, ModuleError } from '@apcore/core';
import { fail, fetchHttp, isRecord, messageOf } from '@apcore/core/kit';
import {
  Client,
  type ElicitResult,
  INTERNAL_ERROR,
  isJSONRPCRequest,
  StreamableHTTPClientTransport,
} from '@modelcontextprotocol/client';
import { usageError } from '../command/flags.js';
import type { Session } from '../session/session.js';
import { apiKeyFor, storeCommand } from './api-key.js';

export type Answerer = (message: string, schema: JsonObject | undefined) => Promise<ElicitResult>;

interface UseOptions {
  /** Lets the server ask questions meanwhile. */
  answer?: Answerer;
  /** Whether the work calls a module that must not simply run a second time. */
  writes?: boolean;
}

const CONNECT_WITHIN_MS = 30_000;
const MAX_ANSWER_BYTES = 256 * 1024 * 1024;

/** Left alone, the client would wait for its time limit. It ignores this error for a request that was answered. */
function failWhenStreamEnds(transport: StreamableHTTPClientTransport): void {
  const send = transport.send.bind(transport);
  transport.send = (message, options) => {
    if (!isJSONRPCRequest(message)) return send(message, options);
    const error = { code: INTERNAL_ERROR, message: 'the connection was closed early' };
    const onRequestStreamEnd = () => transport.onmessage?.({ jsonrpc: '2.0', id: message.id, error });
    return send(message, { onRequestStreamEnd, ...options });
  };
}

function mayHaveRun(cause: ModuleError): ModuleError {
  return ModuleError.of(cause.code, `${cause.message} The call may have run.`, {
    cause,
    retryable: false,
    details: { may_have_run: true },
    suggestion: 'Check whether it took effect before you repeat it.',
  });
}

/** An apcore server, reached over MCP. */
export class Server {
  private constructor(
    private readonly session: Session,
    private readonly url: URL,
    private readonly key: string | undefined,
  ) {}

  static async at(session: Session, address: string): Promise<Server> {
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
      throw usageError(
        '--remote-url needs an http or https URL with no password in it, such as https://tools.example.com/mcp.',
      );
    }
    if (url.pathname === '/') url.pathname = '/mcp';
    const key = await apiKeyFor(url.origin);
    if (key && !/^[!-~]+$/.test(key))
      throw fail('CONFIG_INVALID', 'The API key holds a space or a character that a header cannot carry.');
    if (key && url.protocol === 'http:' && !/^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname)) {
      throw usageError(
        `The API key is not sent to ${url.origin}, since plain HTTP would show it to the network. Use https.`,
      );
    }
    return new Server(session, url, key);
  }

  /** Connects, does some work and hangs up. */
  async use<T>(work: (client: Client) => Promise<T>, { answer, writes }: UseOptions = {}): Promise<T> {
    const { session, url, key } = this;
    let refusal: number | undefined;
    /** The tool calls that the server may have acted on. */
    let delivered = 0;
    const transport = new StreamableHTTPClientTransport(url, {
      requestInit: { headers: key ? { authorization: `Bearer ${key}` } : {} },
      async fetch(input, init) {
        const count = String(init?.body).includes('"tools/call"') ? 1 : 0;
        delivered += count;
        const response = await fetchHttp(input, { ...init, redirect: 'error' }, { maxBytes: MAX_ANSWER_BYTES }).catch(
          (error) => {
            if (error?.sent === false) delivered -= count;
            throw error;
          },
        );
        if (response.status >= 400 && response.status < 500) delivered -= count;
        if (init?.method === 'POST' && !response.ok) refusal = response.status;
        return response;
      },
    });
    failWhenStreamEnds(transport);
    const client = new Client(
      { name: session.name, version: session.version },
      { capabilities: answer ? { elicitation: { form: {} } } : {} },
    );
    if (answer) {
      client.setRequestHandler('elicitation/create', ({ params }) =>
        answer(params.message, 'requestedSchema' in params ? params.requestedSchema : undefined),
      );
    }
    try {
      await client.connect(transport, { signal: session.signal, timeout: CONNECT_WITHIN_MS });
      return await work(client);
    } catch (error) {
      const explained = this.#explained(error, refusal);
      // An error that the server sent says itself what happened.
      const inDoubt = writes && delivered > 0 && explained !== error;
      throw inDoubt && explained instanceof ModuleError ? mayHaveRun(explained) : explained;
    } finally {
      await Promise.race([
        transport.terminateSession().catch(() => {}),
        new Promise((resolve) => setTimeout(resolve, 2000).unref()),
      ]);
      await client.close();
    }
  }

  #explained(error: unknown, status: number | undefined): unknown {
    const { origin, pathname } = this.url;
    if (error instanceof ModuleError || this.session.streams.closed) return error;
    if (this.session.signal.aborted) return fail('EXECUTION_CANCELLED', 'The call was cancelled.');
    if (status === 401 || status === 403) {
      return ModuleError.of(
        'REMOTE_UNAUTHORIZED',
        `${origin} ${this.key ? 'refused the API key' : 'needs an API key'} (HTTP ${status}).`,
        {
          suggestion: `Set APCORE_AUTH_API_KEY, or put the key in the system keyring: ${storeCommand(origin)}`,
        },
      );
    }
    if (isRecord(error) && isRecord(error.data) && error.data.code === 'MODULE_NOT_FOUND')
      return fail('MODULE_NOT_FOUND', messageOf(error));
    const reason = status ? `it answered with HTTP ${status}` : messageOf(error);
    return ModuleError.of('REMOTE_UNAVAILABLE', `Cannot use the server at ${origin}${pathname}: ${reason}.`, {
      cause: error,
    });
  }
}
