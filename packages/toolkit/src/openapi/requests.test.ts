import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { connect, documentOf, jsonContent } from '../../test/upstream.js';

const text = { type: 'string' };
const file = { type: 'string', format: 'binary' };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const invalid = { code: 'SCHEMA_VALIDATION_ERROR' };
const sending = (method, content, rest?) =>
  connect(documentOf({ '/things': { [method]: { requestBody: { required: true, content } } } }, rest));
const partsIn = ({ text: body }) => Array.from(body.matchAll(/form-data; (.*)/g), ([, part]) => part);

describe('a download', () => {
  const answering = (responses, type, bytes, status = 200) =>
    connect(documentOf({ '/export': { get: { responses } } }), (_, response) =>
      response.writeHead(status, { 'content-type': type }).end(bytes),
    );
  const offering = (type, schema?) => ({ content: { [type]: { schema } } });
  const latin1 = Buffer.from('café', 'latin1');

  it.each([
    [{ 200: offering('application/octet-stream') }, 'text/csv', latin1],
    [{ 200: offering('text/csv', file) }, 'text/csv', Buffer.from('\ufeffa')],
    [{ 200: offering('application/json', file) }, 'application/json', Buffer.from('{"a": 1.0}')],
    [{ 200: offering('*/*', file), 202: jsonContent({ type: 'object' }) }, 'application/json', Buffer.from('1.0')],
    [{ default: offering('application/pdf') }, 'text/plain', Buffer.alloc(0)],
    [{ 202: {}, 302: {} }, 'application/json', Buffer.from('{"a": 1.0}')],
    [{}, 'text/csv', latin1],
  ])('keeps every byte of %j served as %s', async (responses, type, bytes) => {
    const { call } = await answering(responses, type, bytes);
    expect(await call()).toEqual({ content_type: type, base64: bytes.toString('base64') });
  });

  it('leaves JSON under another status as JSON', async () => {
    const responses = { 200: offering('*/*', file), 202: jsonContent({ type: 'object' }) };
    expect(await (await answering(responses, 'application/json', '{"a":1}', 202)).call()).toEqual({ a: 1 });
  });
});

describe('a PATCH', () => {
  const types = ['apply-patch+yaml', 'json-patch+json', 'strategic-merge-patch+json', 'merge-patch+json'];
  const under = (schema, offered = types) =>
    Object.fromEntries(offered.map((type) => [`application/${type}`, { schema }]));
  const operations = [{ op: 'remove', path: '/a' }];
  const as = (type, body) => ({ headers: { 'content-type': `application/${type}` }, text: JSON.stringify(body) });

  it.each([
    [{ type: 'object' }, { body: { a: 'x' } }],
    [{ properties: { a: text } }, { a: 'x' }],
  ])('of %j sends an object as a merge patch and a list as a JSON Patch', async (schema, inputs) => {
    const api = await sending('patch', under(schema));
    expect(await api.sent(inputs)).toMatchObject(as('merge-patch+json', { a: 'x' }));
    expect(await api.sent({ body: operations })).toMatchObject(as('json-patch+json', operations));
  });

  it('takes only a list where JSON Patch is all there is', async () => {
    const api = await sending('patch', under({ type: 'object' }, ['json-patch+json']));
    expect(await api.sent({ body: operations })).toMatchObject(as('json-patch+json', operations));
    await expect(api.call({ body: { a: 1 } })).rejects.toMatchObject(invalid);
  });
});

describe("a discriminator's parent", () => {
  const schemas = (discriminator) => ({
    Vehicle: { properties: { kind: text }, required: ['kind'], additionalProperties: false, discriminator },
    van: { allOf: [ref('Vehicle'), { properties: { payload_kg: { type: 'number' } }, required: ['payload_kg'] }] },
    Bike: { allOf: [ref('Vehicle'), { properties: { gears: { type: 'number' } } }] },
  });
  const van = { kind: 'van', payload_kg: 900 };
  const posting = (schema, discriminator) =>
    sending('post', jsonContent(schema).content, { components: { schemas: schemas(discriminator) } });

  it.each([
    { propertyName: 'kind', mapping: { van: ref('van').$ref, bike: 'Bike' } },
    { propertyName: 'kind' },
    'kind',
  ])("with %j takes a subtype's fields, as a body and inside one", async (discriminator) => {
    for (const [schema, wrap] of [
      [ref('Vehicle'), (value) => value],
      [{ properties: { fleet: { items: ref('Vehicle') } } }, (value) => ({ fleet: [value] })],
    ]) {
      const api = await posting(schema, discriminator);
      expect(JSON.parse((await api.sent(wrap(van))).text)).toEqual(wrap(van));
      for (const wrong of [{ kind: 'van' }, { ...van, payload_kg: 'x' }, { ...van, wings: 2 }])
        await expect(api.call(wrap(wrong))).rejects.toMatchObject(invalid);
    }
  });

  it("gives a subtype none of its siblings' fields", async () => {
    const api = await posting({ properties: { one: ref('van') } }, { propertyName: 'kind' });
    await api.call({ one: van });
    await expect(api.call({ one: { ...van, gears: 3 } })).rejects.toMatchObject(invalid);
  });
});

describe('a path value', () => {
  const getting = (template, rest = {}) =>
    connect(documentOf({ [`/v1/${template}`]: { get: { parameters: [{ name: 'name', in: 'path', ...rest }] } } }));

  it.each([
    ['{name}', { schema: { ...text, pattern: '^projects/.+$' } }],
    ['{name}', { 'x-multi-segment': true }],
    ['{name}', { allowReserved: true }],
    ['{+name}', {}],
    ['{name=projects/*/topics/*}', {}],
  ])('keeps its slashes under %s %j', async (template, rest) => {
    const api = await getting(template, rest);
    expect((await api.sent({ name: 'projects/p/topics/t ?%2e' })).url).toBe('/v1/projects/p/topics/t%20%3F%252e');
    for (const name of ['projects/../admin', 'projects/p/..', 'projects//p', 'projects/./'])
      await expect(api.call({ name })).rejects.toMatchObject({ code: 'GENERAL_INVALID_INPUT' });
  });

  it('is one segment under a pattern that only rules slashes out somewhere', async () => {
    const api = await getting('{name}', { schema: { ...text, pattern: '^[^/]' } });
    expect((await api.sent({ name: 'a/b' })).url).toBe('/v1/a%2Fb');
  });
});

describe('an input that repeats the security scheme', () => {
  const secured = (paths) => {
    vi.stubEnv('UPSTREAM_SHOP_AUTH', 's3cret');
    onTestFinished(() => vi.unstubAllEnvs());
    const components = { securitySchemes: { auth: { type: 'oauth2' } } };
    return connect(documentOf(paths, { components, security: [{ auth: [] }] }));
  };
  const parameter = (place, description?) => ({
    parameters: [{ name: 'token', in: place, required: true, description }],
  });
  const field = (type, description?) => ({
    requestBody: {
      content: { [type]: { schema: { properties: { token: { ...text, description } }, required: ['token'] } } },
    },
  });
  const FORM = 'application/x-www-form-urlencoded';

  it.each([
    [parameter('header'), { headers: { token: 's3cret' } }],
    [parameter('query', 'Authentication token. Requires scope: `none`'), { url: '/chat?token=s3cret' }],
    [field(FORM), { text: 'token=s3cret' }],
  ])('comes from the credential: %j', async (post, request) => {
    const api = await secured({ '/chat': { post } });
    expect(api.scan.modules[0].inputSchema.properties).toEqual({});
    const sent = await api.sent();
    expect(sent).toMatchObject(request);
    expect(sent.headers.authorization).toBe('Bearer s3cret');
  });

  const others = Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`/other${n}`, { get: {} }]));
  it.each([
    [{ '/feed': { post: parameter('query', 'The token of the next page') } }],
    [{ '/oauth/revoke': { post: field(FORM) } }],
    [{ '/cards': { post: field('application/json') } }],
    [{ '/services/chat': { post: field(FORM, 'The authentication token') }, ...others }],
  ])('stays an argument where it is some other token (%#)', async (paths) => {
    const sent = await (await secured(paths)).sent({ token: 'mine' });
    expect(sent.url + sent.text).toContain('mine');
  });
});

describe('an upload', () => {
  const uploading = (schema) => sending('post', { 'multipart/form-data': { schema } });
  const content = { text: 'a', filename: 'a.txt' };

  it("goes in the document's order", async () => {
    const api = await uploading({ properties: { attributes: { type: 'object' }, file } });
    expect(partsIn(await api.sent({ file: content, attributes: {} }))).toEqual([
      'name="attributes"',
      'name="file"; filename="a.txt"',
    ]);
  });

  it('may have its file inside a union', async () => {
    const api = await uploading({ oneOf: [{ properties: { file } }, { properties: { url: text } }] });
    expect(partsIn(await api.sent({ file: content }))).toEqual(['name="file"; filename="a.txt"']);
    expect(partsIn(await api.sent({ url: 'u' }))).toEqual(['name="url"']);
  });

  it('takes each thing that a field may be', async () => {
    const api = await uploading({ properties: { image: { anyOf: [file, { type: 'array', items: file }, text] } } });
    expect(partsIn(await api.sent({ image: [content, content] }))).toHaveLength(2);
    expect(partsIn(await api.sent({ image: content }))).toEqual(['name="image"; filename="a.txt"']);
    expect(partsIn(await api.sent({ image: 'an-id' }))).toEqual(['name="image"']);
  });

  it.each(['text/csv', 'application/json'])('keeps every byte of a binary %s body', async (type) => {
    const api = await sending('put', { [type]: { schema: file } });
    expect(await api.sent({ body: { base64: 'Y2Fm6Q==' } })).toMatchObject({
      bytes: Buffer.from('café', 'latin1'),
      headers: { 'content-type': type },
    });
    expect((await api.sent({ body: '1.0' })).text).toBe('1.0');
  });
});
