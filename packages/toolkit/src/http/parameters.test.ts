import { describe, expect, it } from 'vitest';
import { connect, documentOf, jsonContent } from '../../test/upstream.js';

const LIST = ['blue', 'black'];
const OBJECT = { R: 100, G: 200 };
const withParameter = (parameter, path = '/paint') =>
  connect(documentOf({ [path]: { get: { parameters: [{ name: 'color', schema: {}, ...parameter }] } } }));

describe('parameter styles', () => {
  it.each([
    ['simple', false, 'blue', 'blue,black', 'R,100,G,200'],
    ['simple', true, 'blue', 'blue,black', 'R=100,G=200'],
    ['label', false, '.blue', '.blue,black', '.R,100,G,200'],
    ['label', true, '.blue', '.blue.black', '.R=100.G=200'],
    ['matrix', false, ';color=blue', ';color=blue,black', ';color=R,100,G,200'],
    ['matrix', true, ';color=blue', ';color=blue;color=black', ';R=100;G=200'],
  ])('path, %s, explode %s', async (style, explode, ...expected) => {
    const api = await withParameter({ in: 'path', style, explode }, '/paint/{color}');
    for (const color of ['blue', LIST, OBJECT]) await api.call({ color });
    expect(api.requests.map(({ url }) => url)).toEqual(expected.map((text) => `/paint/${text}`));
  });

  it.each([
    [{}, LIST, 'color=blue&color=black'],
    [{}, OBJECT, 'R=100&G=200'],
    [{}, 'a&b=c d+é', 'color=a%26b%3Dc%20d%2B%C3%A9'],
    [{}, false, 'color=false'],
    [{}, '', 'color='],
    [{ explode: false }, ['a,b', 'c'], 'color=a%2Cb,c'],
    [{ explode: false }, OBJECT, 'color=R,100,G,200'],
    [{ style: 'spaceDelimited' }, LIST, 'color=blue%20black'],
    [{ style: 'pipeDelimited' }, LIST, 'color=blue%7Cblack'],
    [{ style: 'pipeDelimited', explode: true }, LIST, 'color=blue&color=black'],
    [{ style: 'deepObject' }, OBJECT, 'color%5BR%5D=100&color%5BG%5D=200'],
    [{ style: 'deepObject' }, { a: { b: 1 }, c: [{ d: 2 }] }, 'color%5Ba%5D%5Bb%5D=1&color%5Bc%5D%5B0%5D%5Bd%5D=2'],
    [{ allowReserved: true }, 'a/b:c&admin=1#', 'color=a/b:c%26admin=1%23'],
    [{ schema: undefined, ...jsonContent({ type: 'object' }) }, { a: 1 }, 'color=%7B%22a%22%3A1%7D'],
  ])('query, %j, %j', async (parameter, color, expected) => {
    const api = await withParameter({ in: 'query', ...parameter });
    expect((await api.sent({ color })).url).toBe(`/paint?${expected}`);
  });

  it('writes headers, and refuses a value that would start another', async () => {
    const api = await withParameter({ in: 'header', explode: true });
    expect((await api.sent({ color: LIST })).headers.color).toBe('blue,black');
    expect((await api.sent({ color: OBJECT })).headers.color).toBe('R=100,G=200');
    await expect(api.call({ color: 'a\r\nX-Admin: 1' })).rejects.toThrow(/color is sent as a header/);
    expect(api.requests).toHaveLength(2);
  });

  it('keeps a cookie value in its cookie', async () => {
    const api = await withParameter({ in: 'cookie' });
    expect((await api.sent({ color: 'a; admin=1' })).headers.cookie).toBe('color=a%3B%20admin%3D1');
  });
});

describe('paths', () => {
  it('makes one segment of a value, and keeps the closing slash', async () => {
    const api = await withParameter({ in: 'path' }, '/paint/{color}/');
    expect((await api.sent({ color: 'a/b c?d#e' })).url).toBe('/paint/a%2Fb%20c%3Fd%23e/');
    expect((await api.sent({ color: '%2e%2e' })).url).toBe('/paint/%252e%252e/');
  });

  it.each(['', '.', '..'])('refuses %j, which would address another route', async (color) => {
    const api = await withParameter({ in: 'path' }, '/paint/{color}');
    await expect(api.call({ color })).rejects.toMatchObject({ code: 'GENERAL_INVALID_INPUT' });
    expect(api.requests).toEqual([]);
  });

  it('asks for a path value that the document forgot to declare', async () => {
    const api = await connect(documentOf({ '/files/{name}.{format}': { get: {} } }));
    expect((await api.sent({ name: 'a', format: 'json' })).url).toBe('/files/a.json');
  });
});

describe('arguments', () => {
  it('neither sends nor fills in what was left out', async () => {
    const parameters = [{ name: 'notify', in: 'query', schema: { type: 'boolean', default: true } }];
    const requestBody = jsonContent({
      properties: { name: { type: 'string' }, stock: { type: 'integer', default: 0 } },
    });
    const api = await connect(documentOf({ '/item': { patch: { parameters, requestBody } } }));
    expect(await api.sent({ name: 'Pen' })).toMatchObject({ url: '/item', text: '{"name":"Pen"}' });
  });

  it('gives a name used in the path, the query and the body an argument for each', async () => {
    const parameters = ['query', 'path'].map((place) => ({ name: 'id', in: place, schema: { type: 'integer' } }));
    const requestBody = jsonContent({ properties: { id: { type: 'integer' }, body_id: { type: 'integer' } } });
    const api = await connect(documentOf({ '/items/{id}': { put: { parameters, requestBody } } }));
    expect(await api.sent({ id: 1, query_id: 2, body_body_id: 3, body_id: 4 })).toMatchObject({
      url: '/items/1?id=2',
      text: '{"id":3,"body_id":4}',
    });
  });

  it("lets an operation's parameter replace its path's", async () => {
    const limit = (maximum) => [{ name: 'limit', in: 'query', schema: { type: 'integer', maximum } }];
    const api = await connect(documentOf({ '/items': { parameters: limit(5), get: { parameters: limit(50) } } }));
    expect((await api.sent({ limit: 20 })).url).toBe('/items?limit=20');
  });

  it('refuses a misspelt argument instead of dropping it', async () => {
    const api = await withParameter({ in: 'query' });
    await expect(api.call({ colour: 'red' })).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
  });

  it('previews a write without sending it', async () => {
    const api = await connect(documentOf({ '/items/{id}': { delete: {} } }));
    const { predictedChanges } = await api.app.validate('items.delete', { id: '7' });
    expect(predictedChanges).toMatchObject([{ action: 'delete', target: '/items/7' }]);
    expect(api.requests).toEqual([]);
  });
});
