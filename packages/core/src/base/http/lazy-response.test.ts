import { expect, it, vi } from 'vitest';
import { lazyResponse } from './lazy-response.js';

const BYTES = Buffer.from('\ufeff{"café":1}');
const INIT = { status: 201, headers: { 'content-type': 'application/json' } };

function lazy(cancel = () => {}) {
  const chunks = [BYTES.subarray(0, 9), BYTES.subarray(9)].values();
  return lazyResponse({ next: async () => chunks.next(), cancel }, INIT);
}

it.each([
  ['text', (response) => response.text()],
  ['json', (response) => response.json()],
  ['arrayBuffer', async (response) => Buffer.from(await response.arrayBuffer())],
  ['blob', async (response) => (await response.blob()).type],
  ['body', (response) => new Response(response.body).text()],
  ['clone', (response) => Promise.all([response.clone().json(), response.text()])],
])('reads through %s as a Response does, once', async (_, read) => {
  const observe = async (response) => [
    [response instanceof Response, response.status, response.bodyUsed],
    await read(response),
    response.bodyUsed,
    await response.text().catch((error) => error.name),
  ];
  expect(await observe(lazy())).toEqual(await observe(new Response(BYTES, INIT)));
});

it('drops the connection when its body is cancelled', async () => {
  const cancel = vi.fn();
  await lazy(cancel).body.cancel();
  expect(cancel).toHaveBeenCalledOnce();
});
