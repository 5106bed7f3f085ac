import { A2AClient, type RemoteTask, serve } from '@apcore/a2a';
import type { Identity } from '@apcore/core';
import {
  type Answer,
  type Driver,
  headerAuthenticator,
  identityHeaders,
  loadProject,
  type Session,
} from '../driver.js';

type Binding = 'JSONRPC' | 'HTTP+JSON' | '0.3';

/** Reads the card as a client that knows only 0.3 does, so that the SDK speaks that version. */
const fetchAsLegacy: typeof fetch = async (url, init) => {
  if (!String(url).includes('/.well-known/')) return fetch(url, init);
  const { supportedInterfaces: _current, ...card } = (await (await fetch(url)).json()) as Record<string, unknown>;
  return Response.json(card);
};

function answerOf({ output, error, state, raw }: RemoteTask): Answer {
  if (state === 'completed' && output) return { output, raw };
  if (!error || (state === 'input-required') !== (error.code === 'APPROVAL_PENDING'))
    throw new Error(`Unexpected task: ${JSON.stringify(raw)}`);
  return { error, raw };
}

/** Talks to the agent at a base URL through the official client, which `A2AClient` wraps. */
export function a2aSession(url: string, binding: Binding, close: () => Promise<void>): Session {
  const options = binding === '0.3' ? { fetch: fetchAsLegacy } : { transport: binding };
  const clientOf = (identity: Identity) => new A2AClient(url, { ...options, headers: identityHeaders(identity) });
  return {
    call: async (skillId, inputs, identity) => answerOf(await clientOf(identity).send(inputs, { skillId })),
    list: async (identity) => (await clientOf(identity).discover()).skills.map(({ id }) => id),
    close,
  };
}

export const a2a =
  (binding: Binding): Driver =>
  async (dir) => {
    const app = await loadProject(dir);
    const agent = await serve(app, { port: 0, authenticator: headerAuthenticator });
    return a2aSession(agent.url, binding, () => agent.close().then(() => app.close()));
  };
