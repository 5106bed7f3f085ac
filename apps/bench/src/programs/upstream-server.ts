// The server that is fronted: the official SDK with one read-only tool. Argument: `stdio` or `http`.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { toNodeHandler } from '@modelcontextprotocol/node';
import { createMcpHandler, McpServer } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { ADD } from '../load/mcp-calls.js';
import { announce } from '../load/server-process.js';

const { ids: _, ...definition } = ADD;

function create(): McpServer {
  const server = new McpServer({ name: 'upstream', version: '1.0.0' });
  server.registerTool('add', { ...definition, annotations: { readOnlyHint: true } }, ({ a, b }) => {
    const output = { sum: a + b };
    return { content: [{ type: 'text', text: JSON.stringify(output) }], structuredContent: output };
  });
  return server;
}

if (process.argv[2] === 'stdio') serveStdio(create);
else {
  const listener = createServer(toNodeHandler(createMcpHandler(create))).listen(0, '127.0.0.1', () => {
    announce(`http://127.0.0.1:${(listener.address() as AddressInfo).port}/mcp`);
  });
}
