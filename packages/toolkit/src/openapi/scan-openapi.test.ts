import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { connect, documentOf, json, jsonContent, startUpstream } from '../../test/upstream.js';
import { scanOpenApi } from './scan-openapi.js';

const idsOf = async (paths, options?) =>
  (await scanOpenApi(documentOf(paths), options)).modules.map((module) => module.moduleId);
const baseOf = async (source, options?) =>
  (await scanOpenApi(source, options)).modules.map((module) => module.metadata.http.base_url);
const posting = (schema) => ({ post: { requestBody: jsonContent(schema) } });

afterEach(() => vi.unstubAllEnvs());

describe('IDs and annotations', () => {
  it('come from the method and path, whatever the operationId', async () => {
    const same = { operationId: 'same' };
    const paths = {
      '/api/pets': { get: same, post: same, delete: {} },
      '/api/pets/{petId}': { get: {}, put: {}, patch: {}, delete: {} },
      '/pets/findByStatus': { get: {} },
      '/': { get: {} },
      '/system/2fa': { post: {} },
    };
    expect(await idsOf(paths)).toEqual([
      ...['pets.list', 'pets.create', 'pets.delete', 'pets.get', 'pets.update', 'pets.patch', 'pets.delete_by_pet_id'],
      ...['pets.find_by_status.get', 'root.get', 'system_.n2fa.post'],
    ]);
    expect(await idsOf({ '/pets': { get: {} } }, { prefix: 'Zoo' })).toEqual(['zoo.pets.list']);
  });

  it('are valid, distinct and independent of order for any path', async () => {
    const routes = [
      '/a-b',
      '/a_b',
      '/a_b/',
      '/用户',
      '/订单',
      `/${'long/'.repeat(60)}a`,
      `/${'long/'.repeat(60)}b`,
    ].map((path) => [path, { get: {} }]);
    const ids = await idsOf(Object.fromEntries(routes));
    expect(new Set(ids).size).toBe(routes.length);
    for (const id of ids) expect(id).toMatch(/^(?=.{1,192}$)[a-z]\w*(\.[a-z]\w*)*$/);
    expect(await idsOf(Object.fromEntries(routes.toReversed()))).toEqual(ids.toReversed());
  });

  it('state what each method may do', async () => {
    const { modules } = await scanOpenApi(
      documentOf({ '/a': { get: { parameters: [{ name: 'page', in: 'query' }] }, post: {}, put: {}, delete: {} } }),
    );
    expect(modules.map((module) => module.annotations)).toEqual([
      {
        readonly: true,
        destructive: false,
        idempotent: true,
        cacheable: true,
        paginated: true,
        paginationStyle: 'page',
      },
      { readonly: false, destructive: false, idempotent: false },
      { readonly: false, destructive: false, idempotent: true },
      { readonly: false, destructive: true, idempotent: true },
    ]);
  });
});

describe('servers', () => {
  const variables = { region: { default: 'eu' } };
  const paths = {
    '/a': { get: {}, put: { servers: [{ url: 'https://write.example/w' }] } },
    '/b': { servers: [{ url: '/b1/' }], get: {} },
  };
  const document = documentOf(paths, { servers: [{ url: 'https://{region}.example/v1', variables }] });

  it('are filled in and chosen for each operation', async () => {
    expect(await baseOf(document)).toEqual(['https://eu.example/v1', 'https://write.example/w', undefined]);
    expect((await scanOpenApi(document)).notes).toContainEqual(expect.stringContaining('UPSTREAM_SHOP_BASE_URL'));
  });

  it('give way to an explicit base URL, which completes a relative one', async () => {
    expect(await baseOf(document, { baseUrl: 'https://own.example/x/' })).toEqual(
      Array(3).fill('https://own.example/x'),
    );
    expect(await baseOf(document, { baseUrl: 'https://own.example' })).toEqual([
      'https://own.example',
      'https://own.example',
      'https://own.example/b1',
    ]);
  });

  it('are relative to a fetched document, whose credentials are not kept', async () => {
    const host = await startUpstream((_, response) =>
      json(response, 200, documentOf({ '/a': { get: {} } }, { servers: [{ url: 'v2' }] })),
    );
    const scan = await scanOpenApi(`${host.url.replace('//', '//u:s3cret@')}/docs/api.json?token=s3cret`);
    expect(scan.modules[0].metadata.http.base_url).toBe(`${host.url}/docs/v2`);
    expect(JSON.stringify(scan)).not.toContain('s3cret');
  });

  it.each(['own.example', 'ftp://own.example', 'https://u:p@own.example', 'https://own.example?key=1'])(
    'refuses the base URL %s',
    async (baseUrl) => {
      await expect(scanOpenApi(document, { baseUrl })).rejects.toThrow(/^The base URL must/);
    },
  );
});

describe('documents', () => {
  it('may be several files that refer to each other', async () => {
    const dir = tempProject({
      'api/main.yaml':
        'openapi: 3.1.0\npaths:\n  /pets: {$ref: "my paths/pets.yaml"}\ncomponents: {schemas: {Name: {type: string, maxLength: 9}}}',
      'api/my paths/pets.yaml':
        'post: {requestBody: {content: {application/json: {schema: {$ref: "../../shared/pet.json"}}}}}',
      'shared/pet.json': JSON.stringify({
        properties: {
          name: { $ref: '../api/main.yaml#/components/schemas/Name' },
          age: { $ref: '#years' },
          parent: { $ref: '#' },
        },
        $defs: { age: { $anchor: 'years', type: 'integer' } },
      }),
    });
    const api = await connect(join(dir, 'api/main.yaml'));
    expect((await api.sent({ parent: { name: 'Rex', age: 3 } })).text).toBe('{"parent":{"name":"Rex","age":3}}');
    await expect(api.call({ parent: { parent: { name: 'Much too long' } } })).rejects.toMatchObject({
      code: 'SCHEMA_VALIDATION_ERROR',
    });
  });

  it('fetch no other host unless allowed, and send it no header', async () => {
    vi.stubEnv('SHOP_KEY', 's3cret');
    const other = await startUpstream((_, response) => json(response, 200, { properties: { a: {} } }));
    const paths = { '/far': posting({ $ref: `${other.url}/s.json` }), '/near': posting({ $ref: 'near.json' }) };
    const host = await startUpstream((request, response) =>
      json(response, 200, request.url === '/near.json' ? {} : documentOf(paths)),
    );
    expect((await scanOpenApi(host.url)).skipped).toMatchObject([
      { item: 'POST /far', reason: expect.stringContaining('not allowed') },
    ]);
    expect(other.requests).toEqual([]);
    expect(
      (await scanOpenApi(host.url, { allowRemoteRefs: true, headerEnv: { 'X-Key': 'SHOP_KEY' } })).modules,
    ).toHaveLength(2);
    expect([host.requests.at(-1).headers['x-key'], other.requests[0].headers['x-key']]).toEqual(['s3cret', undefined]);
  });

  it('read no local file when fetched', async () => {
    const $ref = pathToFileURL(join(tempProject({ 'private.json': '{}' }), 'private.json')).href;
    const host = await startUpstream((_, response) => json(response, 200, documentOf({ '/a': posting({ $ref }) })));
    expect((await scanOpenApi(host.url, { allowRemoteRefs: true })).skipped[0].reason).toMatch(
      /may not refer to local files/,
    );
  });

  it('lose only the operations that are broken', async () => {
    const gone = { $ref: '#/components/schemas/Gone' };
    const progress = [];
    const paths = {
      '/a': posting(gone),
      '/b': { get: { parameters: [{ in: 'query' }] }, put: 'text' },
      '/c': { get: { responses: { 200: jsonContent(gone) } } },
    };
    const scan = await scanOpenApi(documentOf(paths), { onProgress: (step) => progress.push(step) });
    expect(scan.skipped.map(({ item, reason }) => `${item}: ${reason}`)).toEqual([
      'PUT /b: the operation is not a map',
      'POST /a: $ref #/components/schemas/Gone points at nothing',
      'GET /b: a parameter lacks "name" or "in"',
    ]);
    expect(scan.modules).toMatchObject([{ moduleId: 'c.get', warnings: [expect.stringContaining('Gone')] }]);
    expect(progress.at(-1)).toEqual({ phase: 'scan', done: 3, total: 3, item: 'GET /c' });
  });

  it('can be narrowed by tag', async () => {
    expect(await idsOf({ '/a': { get: { tags: ['x'] }, put: {} } }, { tags: ['x'] })).toEqual(['a.get']);
  });

  it('read the same in UTF-16 with CRLF', async () => {
    const text = '\uFEFFopenapi: 3.0.0\r\npaths:\r\n  /a:\r\n    get: {summary: Café}\r\n';
    const { modules } = await scanOpenApi(join(tempProject({ 'a.yaml': Buffer.from(text, 'utf16le') }), 'a.yaml'));
    expect(modules[0].description).toBe('Café');
  });

  it.each([
    ['name: app', /a\.yaml is not an OpenAPI document/],
    ['', /a\.yaml is not an OpenAPI document/],
    ['<!DOCTYPE html><html>', /is a web page/],
    ['swagger: "1.2"', /is version 1\.2/],
    ['openapi: 3.0.0\npaths:\n\t/a: {}', /a\.yaml:3/],
  ])('refuses %j by name', async (text, message) => {
    await expect(scanOpenApi(join(tempProject({ 'a.yaml': text }), 'a.yaml'))).rejects.toThrow(message);
  });
});

describe('Swagger 2.0', () => {
  const list = (name, collectionFormat) => ({
    name,
    in: 'query',
    type: 'array',
    items: { type: 'integer' },
    collectionFormat,
  });
  const swagger = {
    swagger: '2.0',
    info: { title: 'Shop API v2' },
    host: 'shop.example',
    basePath: '/v2',
    schemes: ['http', 'https'],
    securityDefinitions: { login: { type: 'basic' } },
    parameters: { Pet: { name: 'pet', in: 'body', required: true, schema: { $ref: '#/definitions/Pet' } } },
    definitions: { Pet: { properties: { name: { type: 'string', 'x-nullable': true } }, required: ['name'] } },
    paths: {
      '/pets': {
        get: { parameters: [list('a'), list('b', 'multi'), list('c', 'pipes'), list('d', 'ssv'), list('e', 'tsv')] },
        post: {
          security: [{ login: [] }],
          parameters: [{ $ref: '#/parameters/Pet' }],
          responses: { 200: { schema: { $ref: '#/definitions/Pet' } } },
        },
        put: { parameters: [{ name: 'name', in: 'formData', type: 'string', required: true }] },
        patch: { parameters: [{ name: 'photo', in: 'formData', type: 'file' }] },
      },
    },
  };

  it('is converted', async () => {
    vi.stubEnv('UPSTREAM_SHOP_LOGIN', 'a:b');
    expect((await baseOf(swagger))[0]).toBe('https://shop.example/v2');
    const { app, requests } = await connect(swagger);
    await app.call('pets.list', Object.fromEntries([...'abcde'].map((name) => [name, [1, 2]])));
    expect(await app.call('pets.create', { name: null })).toEqual({ _warning: expect.stringContaining('name') });
    await app.call('pets.update', { name: 'a b' });
    await app.call('pets.patch', { photo: { text: 'pixels' } });
    expect(requests).toMatchObject([
      { url: '/pets?a=1,2&b=1&b=2&c=1%7C2&d=1%202&e=1%092' },
      { text: '{"name":null}', headers: { authorization: 'Basic YTpi' } },
      { text: 'name=a%20b' },
      { text: expect.stringMatching(/name="photo"; filename="photo".*pixels/s) },
    ]);
  });
});
