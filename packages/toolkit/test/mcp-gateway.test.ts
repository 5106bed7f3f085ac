import { serve } from '@apcore/mcp';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { expect, it, onTestFinished } from 'vitest';
import { CircuitBreakerMiddleware, configureUpstream } from '../src/index.js';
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

it('lets no amount of invalid input trip a breaker for other callers', async () => {
  const api = await connect(documentOf({ '/pets/{name}': { get: {} } }));
  api.app.use(new CircuitBreakerMiddleware({ per: 'everyone' }));
  const [clumsy, other] = [await clientOf(api.app), await clientOf(api.app)];
  for (let n = 0; n < 30; n++) {
    const { _meta } = await clumsy.callTool({ name: 'pets-get', arguments: {} });
    expect(_meta['apcore/error'].code).toBe('SCHEMA_VALIDATION_ERROR');
  }
  expect((await other.callTool({ name: 'pets-get', arguments: { name: 'rex' } })).isError).toBeFalsy();
});

it('carries an integer above 2^53 to and from an API that only says `integer`', async () => {
  const schema = { type: 'object', properties: { id: { type: 'integer' } } };
  const post = { requestBody: jsonContent(schema), responses: { 200: jsonContent(schema) } };
  const echo = (request, response) => response.setHeader('content-type', 'application/json').end(request.text);
  const api = await connect(documentOf({ '/pets': { post } }), echo);
  const client = await clientOf(api.app);
  const { structuredContent } = await client.callTool({ name: 'pets-create', arguments: { id: '9007199254740993' } });
  expect(api.requests[0].text).toBe('{"id":9007199254740993}');
  expect(structuredContent).toEqual({ id: '9007199254740993', _warning: expect.stringContaining('every digit') });
});
