import type { Identity, JsonObject } from '@apcore/core';
import { serve } from '@apcore/mcp';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { Client as ClientV1 } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport as TransportV1 } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import {
  type Driver,
  headerAuthenticator,
  identityHeaders,
  loadProject,
  type Session,
  type WireError,
} from '../driver.js';

type Era = '2025' | '2026';
const INFO = { name: 'conformance', version: '1.0.0' };

async function connect(url: string, era: Era, identity: Identity): Promise<Client | ClientV1> {
  const options = { requestInit: { headers: identityHeaders(identity) } };
  if (era === '2025') {
    const client = new ClientV1(INFO);
    await client.connect(new TransportV1(new URL(url), options));
    return client;
  }
  const client = new Client(INFO, { versionNegotiation: { mode: { pin: '2026-07-28' } } });
  await client.connect(new StreamableHTTPClientTransport(new URL(url), options));
  return client;
}

/** Talks to an MCP endpoint with the official client of that era. */
export function mcpSession(url: string, era: Era, close: () => Promise<void>): Session {
  const withClient = async <T>(identity: Identity, use: (client: Client | ClientV1) => Promise<T>): Promise<T> => {
    const client = await connect(url, era, identity);
    return use(client).finally(() => client.close());
  };
  return {
    call: (moduleId, inputs, identity) =>
      withClient(identity, async (client) => {
        try {
          const raw = await client.callTool({ name: moduleId.replaceAll('.', '-'), arguments: inputs });
          return raw.isError
            ? { error: raw._meta?.['apcore/error'] as WireError, raw }
            : { output: raw.structuredContent as JsonObject, raw };
        } catch (raw) {
          // An unknown tool is an error of the protocol, with our code in its data.
          const error = (raw as { data?: WireError }).data;
          if (!error?.code) throw raw;
          return { error, raw };
        }
      }),
    list: (identity) =>
      withClient(identity, async (client) =>
        (await client.listTools()).tools.map(({ name }) => name.replaceAll('-', '.')),
      ),
    close,
  };
}

export const mcp =
  (era: Era): Driver =>
  async (dir) => {
    const app = await loadProject(dir);
    const server = await serve(app, { transport: 'streamable-http', port: 0, authenticator: headerAuthenticator });
    return mcpSession(String(server.url), era, () => server.close().then(() => app.close()));
  };
