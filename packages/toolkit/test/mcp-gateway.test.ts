import { serve } from '@apcore/mcp';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { expect, it, onTestFinished } from 'vitest';
import { configureUpstream } from '../src/index.js';
import { connect, documentOf, json, jsonContent } from './upstream.js';

async function clientOf(app, headers = {}) {
  const server = await serve(app, { transport: 'streamable-http', port: 0 });
  const client = new Client({ name: 'test', version: '1.0.0' });
  onTestFinished(() => client.close().finally(() => server.close()));
  await client.connect(new StreamableHTTPClientTransport(new URL(server.url), { requestInit: { headers } }));
  await client.listTools();
  return client;
}

it("gives a client that checks results a response that contradicts the API's document", async () => {
  const responses = { 200: jsonContent({ type: 'object', properties: { id: { type: 'integer' } } }) };
  const api = await connect(documentOf({ '/pets': { post: { responses } } }), (_, response) =>
    json(response, 200, { id: 'one' }),
  );
  const { structuredContent } = await (await clientOf(api.app)).callTool({ name: 'pets-create', arguments: {} });
  expect(structuredContent).toEqual({ id: 'one', _warning: expect.stringContaining('/id') });
});

it("passes on a client's listed header, and not its token", async () => {
  const api = await connect(documentOf({ '/pets': { get: {} } }));
  configureUpstream(api.app, { forwardHeaders: { shop: ['x-tenant'] } });
  const client = await clientOf(api.app, { authorization: 'Bearer callers-own', 'x-tenant': 't-1' });
  await client.callTool({ name: 'pets-list', arguments: {} });
  expect(api.requests[0].headers['x-tenant']).toBe('t-1');
  expect(api.requests[0].headers).not.toHaveProperty('authorization');
});

it('maps the safe name of an awkward parameter back', async () => {
  const parameters = [
    { name: 'ids[]', in: 'query', schema: { type: 'array', items: { type: 'integer', format: 'int64' } } },
  ];
  const api = await connect(documentOf({ '/pets': { get: { parameters } } }));
  const client = await clientOf(api.app);
  const [alias] = Object.keys((await client.listTools()).tools[0].inputSchema.properties);
  await client.callTool({ name: 'pets-list', arguments: { [alias]: ['5', '9007199254740993'] } });
  expect(api.requests[0].url).toBe('/pets?ids%5B%5D=5&ids%5B%5D=9007199254740993');
});
