import { type Logger, ModuleError } from '@apcore/core';
import { Client, ProtocolError, SSEClientTransport, type Transport } from '@modelcontextprotocol/client';
import type { TokenSource } from '../../sign-in/sign-in.js';
import type { ServerSettings } from '../settings.js';
import { fillVariables } from '../variables.js';
import { ChildTransport } from './child-transport.js';
import { Connection } from './connection.js';
import { asLinkFault, LinkFault, linkError } from './faults.js';
import { HttpLink } from './http-link.js';
import { HttpTransport } from './http-transport.js';

/** `npx` and `uvx` may have to download the server first. */
const MAX_CONNECT_MS = 60_000;
/** Some 2025 servers never answer a request that they do not know, so the first probe of a child is short. */
const FIRST_PROBE_MS = 5000;

/** Where a server is being connected to. */
export interface ConnectOptions {
  projectDir: string;
  logger?: Logger;
  tokens?: TokenSource;
  /** Values of variables, which win over the environment. */
  variables?: Record<string, string>;
  /** Gives up, and ends what was started. */
  signal?: AbortSignal;
}

/** One way to try. Without `probeMs`, the client goes straight to the 2025 handshake. */
interface Attempt {
  sse?: boolean;
  probeMs?: number;
}

function firstAttempt({ url, transport, era }: ServerSettings): Attempt {
  if (transport === 'sse') return { sse: true };
  if (era === 'legacy') return {};
  return { probeMs: url || era ? MAX_CONNECT_MS : FIRST_PROBE_MS };
}

/** What else to try, if the failure suggests a server of another era or transport. */
function secondAttempt(
  settings: ServerSettings,
  first: Attempt,
  error: unknown,
  fault: LinkFault,
): Attempt | undefined {
  if (first.sse) return undefined;
  const { status } = fault.facts;
  const refusedHandshake = error instanceof ProtocolError || status === 400;
  if (refusedHandshake && first.probeMs !== MAX_CONNECT_MS) return { probeMs: MAX_CONNECT_MS };
  if (settings.url) return !settings.transport && [400, 404, 405].includes(status ?? 0) ? { sse: true } : undefined;
  // Other 2025 servers exit on a request that they do not know.
  return first.probeMs && fault.message.startsWith('it exited') ? {} : undefined;
}

/** Starts or reaches a server, in whichever protocol era it speaks. Every failure is a `ModuleError`. */
export async function connect(given: ServerSettings, options: ConnectOptions): Promise<Connection> {
  const { projectDir, logger, tokens, variables, signal } = options;
  const { filled: settings, secrets } = fillVariables(given, variables);

  const open = async ({ sse, probeMs }: Attempt): Promise<Connection | { error: unknown; fault: LinkFault }> => {
    let link: HttpLink | ChildTransport | undefined;
    let transport: Transport | undefined;
    const abandon = () => transport?.close().catch(() => {});
    const timer = setTimeout(abandon, 2 * MAX_CONNECT_MS);
    signal?.addEventListener('abort', abandon);
    try {
      signal?.throwIfAborted();
      link = settings.url ? new HttpLink(settings, tokens) : new ChildTransport(settings, projectDir, secrets, logger);
      if (link instanceof ChildTransport) transport = link;
      else transport = sse ? new SSEClientTransport(link.url, { fetch: link.fetch }) : new HttpTransport(link);
      const client = new Client(
        { name: 'apcore', version: '1' },
        {
          // Not `roots`: the filesystem server would take them in place of the folders that it was started with.
          capabilities: { elicitation: { form: {} } },
          versionNegotiation: probeMs ? { mode: 'auto', probe: { timeoutMs: probeMs } } : { mode: 'legacy' },
          logger: {},
        },
      );
      const connection = new Connection(settings.name, { client, transport, link, secrets, logger });
      await connection.open(MAX_CONNECT_MS);
      return connection;
    } catch (error) {
      const cause = link?.fault ?? error;
      await abandon();
      if (cause instanceof ModuleError) throw cause;
      return { error, fault: asLinkFault(cause, secrets) };
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abandon);
    }
  };

  const first = firstAttempt(settings);
  let outcome = await open(first);
  if (outcome instanceof Connection) return outcome;
  const second = signal?.aborted ? undefined : secondAttempt(settings, first, outcome.error, outcome.fault);
  const fallback = second && (await open(second));
  if (fallback instanceof Connection) return fallback;
  if (fallback && !second?.sse) outcome = fallback;
  // However far the handshake got, no tool has run.
  throw linkError(settings.name, new LinkFault(outcome.fault.message, { ...outcome.fault.facts, sent: false }));
}
