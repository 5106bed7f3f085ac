import { setTimeout as sleep } from 'node:timers/promises';
import { createGateway } from '@apcore/http';
import { Server } from '@modelcontextprotocol/server';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { add, apiKeys, appOf, bearer, fields, managersOnly, moduleOf, STRING } from '../../test/servers.js';
import { envelope, LEGACY, MODERN, openSession, post, requestOf, send } from '../../test/wire.js';
import { Service } from '../service.js';
import { PlainCalls } from './plain-call.js';
import { surfaceOf } from './surface.js';

const modules = {
  'math.add': add,
  'admin.purge': moduleOf(() => ({})),
  echo: moduleOf((inputs) => ({ keys: Object.keys(inputs), inputs })),
  odd: moduleOf(() => ({ at: new Date(0), big: 2n ** 64n, gone: undefined, text: 'é\u2028\ud800' }), {
    outputSchema: {},
  }),
  fails: moduleOf(() => Promise.reject(new Error('internal'))),
  talks: moduleOf(async (_inputs, context) => {
    context.logger.warn('working');
    await context.reportProgress(1, 2);
    return {};
  }),
  asks: moduleOf(async (_inputs, context) => ({ answer: await context.elicit('Name?', fields({ name: STRING })) })),
  needy: moduleOf(() => ({}), { metadata: { mcp: { requires: ['roots'] } } }),
  media: moduleOf(() => ({ content: [{ type: 'image', data: 'aGk=', mimeType: 'image/png', stray: 1 }] }), {
    metadata: { mcp: { content: true } },
  }),
  later: moduleOf(() => ({}), { inputSchema: fields({ missing: STRING }), metadata: { async: true } }),
  routed: moduleOf(() => ({}), { inputSchema: fields({ a: { type: 'integer', 'x-mcp-header': 'A' } }) }),
  mine: moduleOf(async ({ wait }, context) => {
    context.data.id ??= context.identity.id;
    await sleep(wait);
    await context.reportProgress(1, 1, context.identity.id);
    return { id: context.data.id };
  }),
};

const urls = {};
const listeners = [];
beforeAll(async () => {
  const { app } = await appOf(modules, { acl: managersOnly() });
  for (const [name, shortPath] of [
    ['short', true],
    ['sdk', false],
  ]) {
    listeners.push(
      await createGateway(app, [surfaceOf(new Service(app, {}), shortPath)], { port: 0, apiKeys }).listen(),
    );
    urls[name] = `${listeners.at(-1).url}/mcp`;
  }
});
afterAll(() => Promise.all(listeners.map((listener) => listener.close())));

const VERSION = 'io.modelcontextprotocol/protocolVersion';
const CAPABILITIES = 'io.modelcontextprotocol/clientCapabilities';
const JUNK = [undefined, null, 0, 1.5, -1, 2 ** 53, '', 'x', true, [], {}, [{}]];
const NAMES = [...Object.keys(modules).filter((id) => id !== 'mine'), 'math-add', 'nothing', '__apcore_module_preview'];

/** Each place of a request, with the values to try there. Undefined removes it. */
const PLACES = [
  [
    ['headers', 'accept'],
    [undefined, '*/*', 'application/json', 'text/event-stream'],
  ],
  [
    ['headers', 'content-type'],
    ['text/plain', 'application/json; charset=utf-8', 'Application/JSON'],
  ],
  [
    ['headers', 'mcp-protocol-version'],
    [undefined, LEGACY, MODERN, '2025-03-26', '2024-01-01', '2099-01-01'],
  ],
  [
    ['headers', 'mcp-method'],
    [undefined, 'tools/list', 'tools/call'],
  ],
  [
    ['headers', 'mcp-name'],
    [undefined, 'echo', '=?base64?ZWNobw==?='],
  ],
  [
    ['headers', 'mcp-param-a'],
    ['1', '2'],
  ],
  [['headers', 'mcp-session-id'], ['stale']],
  [
    ['body', 'jsonrpc'],
    [undefined, '1.0', 2],
  ],
  [['body', 'id'], JUNK],
  [['body', 'extra'], [1]],
  [['body', 'result'], [{}]],
  [['body', 'params'], JUNK],
  [['body', 'params', 'name'], JUNK],
  [
    ['body', 'params', 'arguments'],
    [...JUNK, JSON.parse('{"__proto__":{"a":1},"b":2}'), { constructor: 1 }, { toJSON: 1 }, { a: '1', b: 2 }],
  ],
  [
    ['body', 'params', 'task'],
    [{}, 1],
  ],
  [
    ['body', 'params', 'requestState'],
    ['x', 1],
  ],
  [
    ['body', 'params', 'inputResponses'],
    [{}, null],
  ],
  [
    ['body', 'params', '_meta'],
    [...JUNK, envelope()],
  ],
  [['body', 'params', '_meta', 'progressToken'], JUNK],
  [
    ['body', 'params', '_meta', 'traceparent'],
    [...JUNK, `00-${'a'.repeat(32)}-${'b'.repeat(16)}-01`],
  ],
  [
    ['body', 'params', '_meta', 'tracestate'],
    [1, 'a=b'],
  ],
  [['body', 'params', '_meta', 'vendor/note'], [1]],
  [
    ['body', 'params', '_meta', VERSION],
    [undefined, null, LEGACY, MODERN, '2099-01-01'],
  ],
  [
    ['body', 'params', '_meta', CAPABILITIES],
    [...JUNK, { elicitation: {} }, { elicitation: { url: {} } }, { elicitation: 1 }, { roots: {} }],
  ],
  [['body', 'params', '_meta', 'io.modelcontextprotocol/clientInfo'], JUNK],
  [
    ['body', 'params', '_meta', 'io.modelcontextprotocol/logLevel'],
    [null, 'debug', 'error', 'loud'],
  ],
  [
    ['body', 'params', '_meta', 'io.modelcontextprotocol/related-task'],
    [1, { taskId: 'x' }],
  ],
];
const CHANGES = PLACES.flatMap(([path, values]) => values.map((value) => ({ path, value })));

function changed(era, name, changes) {
  const request = requestOf(era, 'tools/call', { name, arguments: { a: 1, b: 2 } }, { headers: bearer('clerk-1') });
  for (const { path, value } of changes) {
    let holder = request;
    for (const key of path.slice(0, -1)) {
      if (typeof holder !== 'object') break;
      holder[key] ??= {};
      holder = holder[key];
    }
    if (typeof holder !== 'object') continue;
    if (value === undefined) delete holder[path.at(-1)];
    else holder[path.at(-1)] = structuredClone(value);
  }
  return request;
}

/** All that a client can tell, but for values that are new each time and the choice of JSON or a stream. */
async function observed(url, request) {
  const { status, messages } = await send(url, request);
  const text = JSON.stringify(messages).replace(/\b[0-9a-f]{32}\b|\b[0-9a-f]{16}\b|"v1\.[\w.-]+"/g, (found) =>
    found[0] === '"' ? '"state"' : 'hex',
  );
  return { status, messages: JSON.parse(text) };
}

async function expectAlike(requests) {
  for (const request of requests) {
    const [short, sdk] = await Promise.all([observed(urls.short, request), observed(urls.sdk, request)]);
    expect(short, JSON.stringify(request)).toEqual(sdk);
  }
  return requests.filter(({ headers, body }) => new PlainCalls().recognise(headers, JSON.parse(JSON.stringify(body))))
    .length;
}

describe.each([LEGACY, MODERN])('in %s, the short path answers as the SDK does', (era) => {
  test('for every kind of module', async () => {
    const extras = [
      { path: ['body', 'params', '_meta', 'progressToken'], value: 'p' },
      ...(era === MODERN
        ? [
            { path: ['body', 'params', '_meta', CAPABILITIES], value: { elicitation: {} } },
            { path: ['body', 'params', '_meta', 'io.modelcontextprotocol/logLevel'], value: 'info' },
          ]
        : []),
    ];
    const requests = NAMES.flatMap((name) => [changed(era, name, []), changed(era, name, extras)]);
    expect(await expectAlike(requests)).toBe(requests.length);
  });

  test('for every single fault', async () => {
    const taken = await expectAlike(CHANGES.map((change) => changed(era, 'echo', [change])));
    expect(taken).toBeGreaterThan(20);
    expect(taken).toBeLessThan(CHANGES.length - 20);
  });

  test('for random pairs of faults', async () => {
    let seed = 20260728;
    const pick = (list) => {
      seed = (seed * 48271) % 2147483647;
      return list[seed % list.length];
    };
    const requests = Array.from({ length: 150 }, () => changed(era, pick(NAMES), [pick(CHANGES), pick(CHANGES)]));
    expect(await expectAlike(requests)).toBeGreaterThan(5);
  });

  test.each(['short', 'sdk'])(
    'and on the %s path, callers with the same request ID get only their own',
    async (path) => {
      const callers = await Promise.all(
        apiKeys.map(async ({ id }) => ({ id, headers: await openSession(urls[path], bearer(id)) })),
      );
      await Promise.all(
        Array.from({ length: 45 }, async (_, at) => {
          const { id, headers } = callers[at % callers.length];
          const params = { name: 'mine', arguments: { wait: (at * 7) % 20 }, _meta: { progressToken: 1 } };
          const { messages } = await post(urls[path], era, 'tools/call', params, { headers });
          expect(messages).toMatchObject([{ params: { message: id } }, { result: { structuredContent: { id } } }]);
        }),
      );
    },
  );
});

test('the two servers do take different paths', async () => {
  const connects = vi.spyOn(Server.prototype, 'connect');
  await send(urls.short, changed(LEGACY, 'echo', []));
  expect(connects).not.toHaveBeenCalled();
  await send(urls.sdk, changed(LEGACY, 'echo', []));
  expect(connects).toHaveBeenCalled();
});
