import { gzipSync } from 'node:zlib';
import { Context } from '@apcore/core';
import { publicError } from '@apcore/core/kit';
import { describe, expect, it, vi } from 'vitest';
import { connect, documentOf, json, jsonContent } from '../../test/upstream.js';

const reading = (answer, response?, options?) =>
  connect(documentOf({ '/thing': { get: { responses: response && { 200: response } } } }), answer, options);
const raw = (headers, body) => (_, response) => response.writeHead(200, headers).end(body);
const failure = (call) =>
  call.then(
    () => expect.unreachable(),
    (error) => error,
  );

describe('results', () => {
  it.each([
    ['application/json', '{"a":1}', { a: 1 }],
    ['application/hal+json', '\uFEFF[1]', { result: [1] }],
    ['application/json', 'null', { result: null }],
    ['application/json', '', {}],
    ['application/json', 'OK', { result: 'OK', _warning: expect.stringContaining('not valid JSON') }],
    ['text/csv; charset=iso-8859-1', Buffer.from('é', 'latin1'), { result: 'é' }],
    ['image/png', Buffer.from([255, 0]), { content_type: 'image/png', base64: '/wA=' }],
  ])('reads %s %j', async (type, body, expected) => {
    expect(await (await reading(raw({ 'content-type': type }, body))).call()).toEqual(expected);
  });

  it('unpacks a compressed answer, within the size limit', async () => {
    const headers = { 'content-type': 'application/json', 'content-encoding': 'gzip' };
    expect(await (await reading(raw(headers, gzipSync('{"a":1}')))).call()).toEqual({ a: 1 });
    const huge = await reading(raw(headers, gzipSync(Buffer.alloc(17 << 20))));
    await expect(huge.call()).rejects.toMatchObject({ code: 'UPSTREAM_TOO_LARGE' });
  });

  it('refuses an answer over the limit without waiting for its end', async () => {
    const api = await reading((_, response) => response.writeHead(200, { 'content-length': 1e9 }).write('x'));
    await expect(api.call()).rejects.toThrow(/limit of 16777216 bytes/);
  });

  it('returns a response that contradicts the document, with a warning', async () => {
    const bodies = [{ id: 1, added: true }, { id: 'one' }, [1]];
    const schema = {
      type: 'object',
      properties: { id: { type: 'integer' } },
      required: ['id'],
      additionalProperties: false,
    };
    const api = await reading((_, response) => json(response, 200, bodies.shift()), jsonContent(schema));
    expect(await api.call()).toEqual({ id: 1, added: true });
    expect(await api.call()).toEqual({ id: 'one', _warning: expect.stringContaining('/id') });
    expect(await api.call()).toEqual({ result: [1], _warning: expect.any(String) });
  });

  it('passes on links and documented headers, but no cookie', async () => {
    const headers = { link: '</thing?page=2>; rel="next"', 'x-total': '9', 'x-other': '1', 'set-cookie': 'session=1' };
    const documented = { headers: { 'X-Total': {}, 'Set-Cookie': {} }, ...jsonContent({ type: 'array' }) };
    const api = await reading((_, response) => json(response, 200, [], headers), documented);
    expect(await api.call()).toEqual({ result: [], _headers: { link: headers.link, 'x-total': '9' } });
  });
});

describe('failures', () => {
  it.each([
    ['get', 400, 'UPSTREAM_REJECTED', false],
    ['get', 401, 'UPSTREAM_UNAUTHORIZED', false],
    ['get', 403, 'UPSTREAM_FORBIDDEN', false],
    ['get', 404, 'UPSTREAM_NOT_FOUND', false],
    ['put', 409, 'UPSTREAM_CONFLICT', false],
    ['post', 429, 'UPSTREAM_RATE_LIMITED', true],
    ['get', 500, 'UPSTREAM_ERROR', false],
    ['get', 504, 'UPSTREAM_UNAVAILABLE', true],
    ['post', 504, 'UPSTREAM_UNAVAILABLE', false],
  ])('%s answered %i is %s', async (method, status, code, retryable) => {
    const api = await connect(documentOf({ '/thing': { [method]: {} } }), (_, response) => json(response, status, {}));
    expect(publicError(await failure(api.call()))).toMatchObject({
      code,
      retryable,
      ai_guidance: expect.any(String),
      details: { status },
    });
  });

  it("shows the API's complaint without the secret it repeats", async () => {
    const requestBody = jsonContent({ properties: { pin: { type: 'string', format: 'password' } } });
    const complaint = { detail: [{ loc: ['pin'], msg: 'hunter22 is too short', input: 'echoed' }] };
    const api = await connect(documentOf({ '/login': { post: { requestBody } } }), (_, response) =>
      json(response, 422, complaint),
    );
    const { message } = await failure(api.call({ pin: 'hunter22' }));
    expect(message).toContain('is too short');
    expect(message).not.toMatch(/hunter22|echoed/);
  });

  it("keeps a server fault's text from the caller", async () => {
    const error = await failure((await reading((_, response) => json(response, 500, { trace: 'db.py:12' }))).call());
    expect(JSON.stringify(publicError(error))).not.toContain('db.py');
    expect(error.cause.message).toContain('db.py');
  });

  it('says how long to wait', async () => {
    const api = await reading((_, response) => json(response, 429, {}, { 'retry-after': '7' }));
    await expect(api.call()).rejects.toMatchObject({
      aiGuidance: 'Try again in 7 s.',
      details: { retry_after_seconds: 7 },
    });
  });

  it('does not call a write retryable once it may have arrived', async () => {
    const api = await connect(documentOf({ '/pay': { post: {} } }), (_, response) => response.destroy());
    await expect(api.call()).rejects.toMatchObject({ code: 'UPSTREAM_UNREACHABLE', retryable: false });
    expect(api.requests).toHaveLength(1);
    await api.close();
    await expect(api.call()).rejects.toMatchObject({ message: expect.stringContaining('refused'), retryable: true });
  });

  it('times out', async () => {
    const api = await reading(() => {}, undefined, { timeoutMs: 50 });
    await expect(api.call()).rejects.toMatchObject({ code: 'MODULE_TIMEOUT' });
  });

  it('drops the connection when the call is cancelled', async () => {
    const controller = new AbortController();
    const dropped = vi.fn();
    const api = await reading((_, response) => {
      response.on('close', dropped);
      controller.abort();
    });
    await expect(api.call({}, Context.from({ signal: controller.signal }))).rejects.toMatchObject({
      code: 'EXECUTION_CANCELLED',
    });
    await expect.poll(() => dropped.mock.calls.length, { timeout: 10_000 }).toBe(1);
  });
});
