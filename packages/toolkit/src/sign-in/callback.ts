import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fail, messageOf } from '@apcore/core/kit';
import { isSecure } from './settings.js';

/** A listener on loopback for the browser's return from the issuer. */
export interface Callback {
  redirectUri: string;
  /** The address that the browser came back to, with the issuer's answer in its query. */
  answer: Promise<URL>;
  close(): void;
}

/** Listens at `wanted`, on a free port if it names none (RFC 8252). Only a request that carries `state` counts. */
export async function listenForCallback(state: string, wanted = 'http://127.0.0.1/callback'): Promise<Callback> {
  if (!wanted.startsWith('http:') || !isSecure(wanted)) {
    throw fail('CONFIG_INVALID', 'redirect_uri must be on this machine, such as http://127.0.0.1:8976/callback.');
  }
  const uri = new URL(wanted);
  const server = createServer();
  const answer = new Promise<URL>((resolve) => {
    server.on('request', ({ url = '' }, response) => {
      const asked = new URL(uri);
      asked.search = url.slice(uri.pathname.length);
      const counts = url.startsWith(`${uri.pathname}?`) && asked.searchParams.get('state') === state;
      response.writeHead(counts ? 200 : 404, { 'content-type': 'text/plain; charset=utf-8', connection: 'close' });
      if (counts) response.end('You can close this page and go back to the terminal.\n', () => resolve(asked));
      else response.end('This is not the sign-in that apcore is waiting for.\n');
    });
  });
  server.listen(Number(uri.port), uri.hostname.replace(/^\[|\]$/g, ''));
  await once(server, 'listening').catch((cause) => {
    throw fail('GENERAL_INVALID_INPUT', `Nothing can listen at ${wanted}: ${messageOf(cause)}`, { cause });
  });
  uri.port = String((server.address() as AddressInfo).port);
  return { redirectUri: uri.href, answer, close: () => server.close().closeAllConnections() };
}
