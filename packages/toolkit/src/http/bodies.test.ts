import { describe, expect, it } from 'vitest';
import { connect, documentOf } from '../../test/upstream.js';

const text = { type: 'string' };
const file = { type: 'string', format: 'binary' };
const BYTES = Buffer.from([0, 255, 13, 10, 128]);
const posting = (content, required = true, answer?) =>
  connect(documentOf({ '/things': { post: { requestBody: { required, content } } } }), answer);
const postingJson = (schema, required?, answer?) => posting({ 'application/json': { schema } }, required, answer);
const formOf = ({ bytes, headers }) =>
  new Response(bytes, { headers: { 'content-type': headers['content-type'] } }).formData();

describe('JSON bodies', () => {
  it.each([
    [{ type: 'array', items: text }, ['a']],
    [{ type: 'integer' }, 0],
    [{ type: 'object', additionalProperties: text }, { any: 'key' }],
    [{ oneOf: [{ required: ['a'] }, { required: ['b'] }] }, { b: 1 }],
  ])('takes %j as one argument', async (schema, body) => {
    const api = await postingJson(schema);
    expect(JSON.parse((await api.sent({ body })).text)).toEqual(body);
  });

  it('joins the fields of allOf, and sends null', async () => {
    const api = await postingJson({
      allOf: [{ properties: { a: text } }, { properties: { b: { ...text, nullable: true } }, required: ['a'] }],
    });
    expect((await api.sent({ a: 'x', b: null })).text).toBe('{"a":"x","b":null}');
    await expect(api.call({ b: 'y' })).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
  });

  it('lets an optional body be left out, but not sent in part', async () => {
    const api = await postingJson({ properties: { a: text, b: text, c: text }, required: ['a', 'b'] }, false);
    expect((await api.sent()).headers['content-type']).toBeUndefined();
    for (const part of [{ a: '1' }, { b: '2' }, { c: '3' }]) await expect(api.call(part)).rejects.toThrow();
    expect((await api.sent({ a: '1', b: '2' })).text).toBe('{"a":"1","b":"2"}');
  });

  it('keeps the declared media type', async () => {
    const api = await posting({ 'application/merge-patch+json': { schema: { properties: { a: text } } } });
    expect(await api.sent()).toMatchObject({ text: '{}', headers: { 'content-type': 'application/merge-patch+json' } });
  });

  it('keeps every digit of a 64-bit integer, both ways', async () => {
    const long = { type: 'integer', format: 'int64' };
    const echo = (request, response) => response.setHeader('content-type', 'application/json').end(request.text);
    const api = await postingJson({ properties: { ids: { type: 'array', items: long }, code: text } }, true, echo);
    const inputs = { ids: ['9007199254740993', 5], code: '9007199254740993' };
    expect(await api.call(inputs)).toEqual(inputs);
    expect(api.requests[0].text).toBe('{"ids":[9007199254740993,5],"code":"9007199254740993"}');
    await expect(api.call({ ids: ['five'] })).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
  });
});

describe('other bodies', () => {
  it('encodes a form, each field as declared', async () => {
    const properties = {
      q: text,
      tags: { type: 'array' },
      ids: { type: 'array' },
      deep: { type: 'object' },
      json: { type: 'object' },
    };
    const encoding = { ids: { explode: false }, deep: { style: 'deepObject' } };
    const api = await posting({ 'application/x-www-form-urlencoded': { schema: { properties }, encoding } });
    const request = await api.sent({ q: 'a&b é', tags: ['x', 'y'], ids: [1, 2], deep: { k: 1 }, json: { k: 1 } });
    expect([...(await formOf(request))]).toEqual([
      ['q', 'a&b é'],
      ['tags', 'x'],
      ['tags', 'y'],
      ['ids', '1,2'],
      ['deep[k]', '1'],
      ['json', '{"k":1}'],
    ]);
  });

  it('prefers multipart for an upload, and sends its bytes unchanged', async () => {
    const schema = {
      properties: { title: text, meta: { type: 'object' }, photo: file, notes: { type: 'array', items: file } },
    };
    const api = await posting({
      'application/json': { schema },
      'multipart/form-data': { schema, encoding: { photo: { contentType: 'image/png' } } },
    });
    const photo = { base64: BYTES.toString('base64'), filename: 'a"\r\nb.png' };
    const form = await formOf(
      await api.sent({ title: 'Café', meta: { k: 1 }, photo, notes: [{ text: 'one' }, { text: 'two' }] }),
    );
    expect([...form.keys()]).toEqual(['title', 'meta', 'photo', 'notes', 'notes']);
    expect([form.get('title'), form.get('meta'), form.get('photo').type]).toEqual(['Café', '{"k":1}', 'image/png']);
    expect(Buffer.from(await form.get('photo').arrayBuffer())).toEqual(BYTES);
    expect(await form.getAll('notes')[1].text()).toBe('two');
    expect(api.requests[0].text).toContain('filename="a%22%0D%0Ab.png"');
  });

  it('sends a binary body, and refuses one that is empty or damaged', async () => {
    const api = await posting({ 'image/*': {} });
    const request = await api.sent({ body: { base64: BYTES.toString('base64'), content_type: 'image/gif' } });
    expect([request.bytes, request.headers['content-type']]).toEqual([BYTES, 'image/gif']);
    await expect(api.call({ body: {} })).rejects.toThrow(/needs either base64 or text/);
    await expect(api.call({ body: { base64: 'not base64!' } })).rejects.toThrow(/base64 that is not valid/);
    expect(api.requests).toHaveLength(1);
  });

  it('takes XML as text', async () => {
    const api = await posting({ 'application/xml': { schema: { type: 'object' } } });
    expect(await api.sent({ body: '<a/>' })).toMatchObject({
      text: '<a/>',
      headers: { 'content-type': 'application/xml' },
    });
  });

  it.each([
    [{}, /no media type/],
    [{ 'multipart/form-data': { schema: { type: 'array' } } }, /not an object/],
  ])('reports %j instead of sending an empty body', async (content, reason) => {
    const { scan } = await posting(content);
    expect(scan).toMatchObject({
      modules: [],
      skipped: [{ item: 'POST /things', reason: expect.stringMatching(reason) }],
    });
  });
});
