import { request } from 'node:http';
import { describe, expect, it, vi } from 'vitest';
import { ask, echo, gatewayOf, serve, surfaceOf } from '../../test/fixtures/serving.js';
import { checkTextShape } from './body.js';

const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);

const TRANSPORTS = {
  async 'node:http'(...settings) {
    const url = await serve(...settings);
    return (path, init) => fetch(url + path, init);
  },
  async fetch(...settings) {
    const gateway = gatewayOf(...settings);
    return (path, init) => gateway.fetch(new Request(`http://localhost${path}`, init));
  },
};

describe.each(Object.entries(TRANSPORTS))('over %s', (_, connect) => {
  const post = async (body, options, init) => {
    const response = await (await connect(options))('/echo', { method: 'POST', body, ...init });
    return { status: response.status, ...(await response.json()) };
  };

  it.each([
    ['UTF-8', Buffer.from('{"name":"thé"}')],
    ['UTF-8 with a BOM', Buffer.from('\ufeff{"name":"thé"}\r\n')],
    ['UTF-16', Buffer.from('\ufeff{"name":"thé"}', 'utf16le')],
  ])('reads %s', async (_, bytes) => {
    expect((await post(bytes)).body).toEqual({ name: 'thé' });
  });

  it('keeps every digit of a huge integer', async () => {
    expect((await post('{"id":9007199254740993}')).body).toEqual({ id: '9007199254740993' });
  });

  it.each([
    ['', 'is empty'],
    ['{"password":"hunter2" 1}', 'not valid JSON at character 22'],
    ['hunter2', 'not valid JSON.'],
    [Buffer.from([0x22, 0xe9, 0x22]), 'not valid UTF-8'],
  ])('explains the bad body %j without quoting it', async (body, message) => {
    const { status, error } = await post(body);
    expect([status, error.code]).toEqual([400, 'invalid_json']);
    expect(error.message).toContain(message);
    expect(error.message).not.toContain('hunter2');
  });

  it('takes a body of exactly the limit, and names the limit for one byte more', async () => {
    const body = (size) => JSON.stringify('x'.repeat(size - 2));
    expect((await post(body(100), { maxBodyBytes: 100 })).status).toBe(200);
    const { status, error } = await post(body(101), { maxBodyBytes: 100 });
    expect(status).toBe(413);
    expect(error.message).toContain('100 bytes (http.max_body_bytes)');
  });

  it('refuses more than 10 MiB by default', async () => {
    expect((await post(Buffer.alloc(10 * 1024 * 1024 + 1, 32))).status).toBe(413);
  });

  it('refuses nesting past 128 levels', async () => {
    expect((await post(nested(128))).status).toBe(200);
    for (const depth of [129, 1_000_000]) expect((await post(nested(depth))).error.code).toBe('too_deep');
  });

  it('refuses more values than the limit by name, and counts none inside strings', async () => {
    const keys = Array.from({ length: 800_000 }, (_, n) => `"${n.toString(36)}":1`);
    expect((await post(`{${keys}}`)).error).toEqual({
      code: 'too_many_values',
      message: expect.stringContaining('250000 JSON values (http.max_values)'),
    });
    expect((await post(`{${keys.slice(0, 20_000)}}`)).status).toBe(200);
    expect((await post(`{${keys.slice(0, 30_000)}}`)).status).toBe(413);
    expect((await post(`[${keys.slice(0, 30_000).map((key) => `{${key}}`)}]`)).status).toBe(413);
    expect((await post(`[${Array(20_000).fill(`{${keys.slice(0, 10)}}`)}]`)).status).toBe(200);
    expect((await post('[1,{"a":",,,[{"}]', { maxValues: 3 })).status).toBe(200);
    expect((await post('[1,{"a":1,"b":2}]', { maxValues: 3 })).status).toBe(413);
  });

  it('refuses a compressed body', async () => {
    expect((await post('{}', {}, { headers: { 'content-encoding': 'gzip' } })).status).toBe(415);
  });

  it('frames events so that no text can forge another', async () => {
    const send = await connect({}, [
      surfaceOf(async (exchange) => {
        const stream = exchange.stream();
        await stream.send('a\r\n\nevent: b', { event: 'note\ndata: c', id: '1' });
        stream.end();
      }),
    ]);
    const response = await send('/it');
    expect(response.headers.get('content-type')).toBe('text/event-stream');
    expect(await response.text()).toBe('event: note data: c\nid: 1\ndata: a\ndata: \ndata: event: b\n\n');
  });

  it('holds a writer back for a slow reader, and releases it when the reader leaves', async () => {
    let sent = 0;
    let ended = null;
    const send = await connect({}, [
      surfaceOf(async (exchange) => {
        const stream = exchange.stream();
        for (; sent < 2_000 && !exchange.closed; sent++) await stream.send('x'.repeat(65_536));
        ended = exchange.signal.aborted;
      }),
    ]);
    const reader = (await send('/it')).body.getReader();
    await reader.read();
    await reader.cancel();
    await vi.waitFor(() => expect(ended).toBe(true), 10_000);
    expect(sent).toBeLessThan(2_000);
  });

  it('does not abort a request that was answered', async () => {
    const aborted = vi.fn();
    const handle = (exchange) => {
      exchange.onAbort(aborted);
      exchange.send(202);
    };
    const send = await connect({}, [surfaceOf(handle)]);
    expect([(await send('/it')).status, (await send('/it')).status]).toEqual([202, 202]);
    expect(aborted).not.toHaveBeenCalled();
  });

  it('bridges to a web handler', async () => {
    const send = await connect({ publicUrl: 'https://tools.example/p' }, [
      surfaceOf(async (exchange) => {
        const web = await exchange.toRequest();
        const seen = [web.url, web.headers.get('x-note'), await web.json()];
        await exchange.respond(Response.json(seen, { status: 201 }));
      }),
    ]);
    const response = await send('/it?q=1', { method: 'POST', body: '[1]', headers: { 'x-note': 'hi' } });
    expect([response.status, await response.json()]).toEqual([201, ['https://tools.example/p/it?q=1', 'hi', [1]]]);
  });

  it("cancels a web handler's stream when the client leaves", async () => {
    const cancel = vi.fn();
    const body = new ReadableStream({ start: (sink) => sink.enqueue(Buffer.from('first')), cancel });
    const send = await connect({}, [surfaceOf((exchange) => exchange.respond(new Response(body)))]);
    const reader = (await send('/it')).body.getReader();
    await reader.read();
    await reader.cancel();
    await vi.waitFor(() => expect(cancel).toHaveBeenCalled(), 10_000);
  });
});

describe('an oversized upload', () => {
  it.each([
    ['declared', { 'content-length': '5000000000' }, '{'],
    ['chunked', {}, 'x'.repeat(2_000)],
  ])('is refused before it ends, when %s', async (_, headers, start) => {
    const url = await serve({ maxBodyBytes: 1_000 }, [echo]);
    const upload = request(`${url}/echo`, { method: 'POST', headers });
    upload.write(start);
    const response = await new Promise((resolve) => upload.on('response', resolve));
    upload.destroy();
    expect(response.statusCode).toBe(413);
    expect((await ask(`${url}/echo`)).status).toBe(200);
  });
});

it('measures depth as a parser would, whatever the strings hold', () => {
  let seed = 7;
  const below = (bound) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % bound;
  };
  const text = () => Array.from({ length: below(6) }, () => '[]{}"\\a'[below(7)]).join('');
  const value = (depth) => {
    if (depth === 0) return text();
    const children = [value(below(depth)), value(depth - 1)];
    return below(2) ? children : { [`a${text()}`]: children[0], [`b${text()}`]: children[1] };
  };
  for (let round = 0; round < 300; round++) {
    const depth = 2 + below(6);
    const json = JSON.stringify(value(depth));
    expect(() => checkTextShape(json, { maxDepth: depth, maxValues: 1000 })).not.toThrow();
    expect(() => checkTextShape(json, { maxDepth: depth - 1, maxValues: 1000 })).toThrow('nested deeper');
  }
});
