// The limit: Node's HTTP server, parsing the request and answering in JSON with no checks at all.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { announce } from '../load/server-process.js';

const listener = createServer((request, response) => {
  let body = '';
  request.on('data', (chunk) => {
    body += chunk;
  });
  request.on('end', () => {
    const { id, params } = JSON.parse(body);
    const output = { sum: params.arguments.a + params.arguments.b };
    const result = { content: [{ type: 'text', text: JSON.stringify(output) }], structuredContent: output };
    response.setHeader('content-type', 'application/json').end(JSON.stringify({ result, jsonrpc: '2.0', id }));
  });
}).listen(0, '127.0.0.1', () => announce(`http://127.0.0.1:${(listener.address() as AddressInfo).port}/mcp`));
