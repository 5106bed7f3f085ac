import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { prompt, reply } from './print.js';

/** Stands in for a chat channel: it listens on loopback, and prints each notice of a held call. */
export async function listenForNotices(): Promise<string> {
  const server = createServer(async (request, response) => {
    const notice = (await json(request).catch(() => null)) as { text?: unknown } | null;
    if (typeof notice?.text === 'string') {
      prompt("A notice arrives in the managers' channel");
      reply(notice.text);
    }
    response.setHeader('connection', 'close').end();
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
