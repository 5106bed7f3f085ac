// A peer: FastMCP for TypeScript, without sessions and with JSON answers, which is its fastest set-up.
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { FastMCP } from 'fastmcp';
import { ADD } from '../load/mcp-calls.js';
import { announce } from '../load/server-process.js';

// FastMCP does not say which port it got, so one is found first.
const probe = createServer().listen(0, '127.0.0.1');
await once(probe, 'listening');
const { port } = probe.address() as AddressInfo;
await once(probe.close(), 'close');

const ignore = () => {};
const logger = { debug: ignore, info: ignore, log: ignore, warn: ignore, error: ignore };
const server = new FastMCP({ name: 'peer', version: '1.0.0', logger });
const { description, inputSchema, outputSchema } = ADD;
server.addTool({
  name: 'math-add0',
  description,
  parameters: inputSchema,
  outputSchema,
  execute: async ({ a, b }) => ({ sum: a + b }),
});
await server.start({
  transportType: 'httpStream',
  httpStream: { host: '127.0.0.1', port, stateless: true, enableJsonResponse: true },
});
announce(`http://127.0.0.1:${port}/mcp`);
