import assert from 'node:assert/strict';
import { writeProject } from './project.mjs';

/** Calls `math.add` on an MCP endpoint. */
export async function addOverMcp(url) {
  const _meta = {
    'io.modelcontextprotocol/protocolVersion': '2026-07-28',
    'io.modelcontextprotocol/clientCapabilities': {},
    'io.modelcontextprotocol/clientInfo': { name: 'job', version: '1.0.0' },
  };
  const response = await fetch(url, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      accept: 'application/json, text/event-stream',
      'mcp-protocol-version': '2026-07-28',
      'mcp-method': 'tools/call',
      'mcp-name': 'math-add',
    },
    body: JSON.stringify({
      jsonrpc: '2.0',
      id: 1,
      method: 'tools/call',
      params: { name: 'math-add', arguments: { a: 2, b: 3 }, _meta },
    }),
  });
  assert.match(await response.text(), /"structuredContent":\{"sum":5\}/);
}

export default async function mcp(load) {
  const { APCore } = await load('@apcore/core');
  const { serve } = await load('@apcore/mcp');
  // Modules in JavaScript load even where optional dependencies, and so esbuild's binary, are left out.
  const module = `export default {
    description: 'Add two numbers',
    inputSchema: { type: 'object', properties: { a: { type: 'number' }, b: { type: 'number' } } },
    outputSchema: { type: 'object' },
    execute: ({ a, b }) => ({ sum: a + b }),
  };`;
  const app = await APCore.load(writeProject({ 'js/math/add.mjs': module }), { extensionsDir: 'js' });
  const server = await serve(app, { transport: 'streamable-http', port: 0 });
  await addOverMcp(server.url);
  await server.close();
}
