// The peer: the official SDK as its documentation sets it up, with the schemas made once. Argument: the number of tools.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { toNodeHandler } from '@modelcontextprotocol/node';
import { createMcpHandler, McpServer } from '@modelcontextprotocol/server';
import { ADD } from '../load/mcp-calls.js';
import { announce } from '../load/server-process.js';

const { ids, ...definition } = ADD;
const names = ids(Number(process.argv[2])).map((id) => id.replace('.', '-'));

const handler = createMcpHandler(() => {
  const server = new McpServer({ name: 'peer', version: '1.0.0' });
  for (const name of names) {
    server.registerTool(name, definition, ({ a, b }) => {
      const output = { sum: a + b };
      return { content: [{ type: 'text', text: JSON.stringify(output) }], structuredContent: output };
    });
  }
  return server;
});

const listener = createServer(toNodeHandler(handler)).listen(0, '127.0.0.1', () => {
  announce(`http://127.0.0.1:${(listener.address() as AddressInfo).port}/mcp`);
});
