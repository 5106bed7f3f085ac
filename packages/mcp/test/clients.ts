import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { Client as ClientV1 } from '@modelcontextprotocol/sdk/client/index.js';
import { SSEClientTransport } from '@modelcontextprotocol/sdk/client/sse.js';
import { StreamableHTTPClientTransport as StreamableV1 } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import {
  CreateMessageRequestSchema,
  ElicitRequestSchema,
  ListRootsRequestSchema,
} from '@modelcontextprotocol/sdk/types.js';
import { onTestFinished } from 'vitest';
import { bearer } from './servers.js';

export const CLIENTS = ['v1', 'v1 over SSE', 'v2 in 2025', 'v2 in 2026'];
/** One client of each era. */
export const ERA_CLIENTS = ['v1', 'v2 in 2026'];

const QUESTIONS = {
  elicitation: ['elicitation/create', ElicitRequestSchema],
  sampling: ['sampling/createMessage', CreateMessageRequestSchema],
  roots: ['roots/list', ListRootsRequestSchema],
};

function transportFor(kind, url, as) {
  const options = { requestInit: { headers: bearer(as) } };
  if (kind === 'v1 over SSE') return new SSEClientTransport(new URL(url.replace(/mcp$/, 'sse')), options);
  return new (kind === 'v1' ? StreamableV1 : StreamableHTTPClientTransport)(new URL(url), options);
}

/**
 * Connects an official client to a URL or a transport. It declares the capabilities that `answers` has handlers for.
 * It gains `call`, which is alike in both versions, and `notices`, the notifications that it has been sent.
 */
export async function connect(kind, target, { as, ...answers } = {}) {
  const v1 = kind.startsWith('v1');
  const capabilities = Object.fromEntries(Object.keys(answers).map((name) => [name, {}]));
  const versionNegotiation = { mode: kind === 'v2 in 2026' ? { pin: '2026-07-28' } : 'legacy' };
  const client = new (v1 ? ClientV1 : Client)({ name: 'test', version: '1.0.0' }, { capabilities, versionNegotiation });
  for (const [name, answer] of Object.entries(answers)) {
    client.setRequestHandler(QUESTIONS[name][v1 ? 1 : 0], ({ params }) => answer(params));
  }
  const notices = [];
  client.fallbackNotificationHandler = async (notice) => void notices.push(notice);
  await client.connect(typeof target === 'string' ? transportFor(kind, target, as) : target);
  onTestFinished(() => client.close());
  const call = (name, args = {}, { _meta, ...options } = {}) => {
    const params = { name, arguments: args, _meta };
    return v1 ? client.callTool(params, undefined, options) : client.callTool(params, options);
  };
  const toolNames = async () => (await client.listTools()).tools.map(({ name }) => name);
  return Object.assign(client, { call, notices, toolNames });
}

export const errorOf = (result) => result._meta?.['apcore/error'];
