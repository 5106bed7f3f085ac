import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { onTestFinished } from 'vitest';

export const bearer = (token: string) => ({ authorization: `Bearer ${token}` });

/** The official MCP client, closed after the test. `call` gives a tool's output, or `{ error }`. */
export async function connect(url: string, headers: Record<string, string> = {}) {
  const client = new Client({ name: 'test', version: '1.0.0' });
  await client.connect(new StreamableHTTPClientTransport(new URL(url), { requestInit: { headers } }));
  onTestFinished(() => client.close());
  return {
    client,
    tools: async () => (await client.listTools()).tools.map(({ name }) => name).sort(),
    async call(name: string, inputs = {}) {
      const result = await client.callTool({ name, arguments: inputs });
      return (result.isError ? { error: result._meta?.['apcore/error'] } : result.structuredContent) as never;
    },
  };
}

export function post(url: string, body: unknown, headers: Record<string, string> = {}) {
  return fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', accept: 'application/json, text/event-stream', ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
}
