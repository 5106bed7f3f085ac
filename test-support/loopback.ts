import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export interface SeenRequest {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  text: string;
  /** When it arrived, by `performance.now()`. */
  at: number;
}

/** A server on loopback, until the test ends, that records each request before `answer` answers it. */
export async function loopbackServer(
  answer: (request: SeenRequest, response: ServerResponse, index: number) => unknown = (_, response) => response.end(),
  tls?: { key: string; cert: string },
) {
  const requests: SeenRequest[] = [];
  const server = tls ? createSecureServer(tls) : createServer();
  server.on('request', async (request, response) => {
    const { method = '', url = '', headers } = request;
    const seen = { method, url, headers, at: performance.now(), text: await text(request).catch(() => '') };
    answer(seen, response, requests.push(seen) - 1);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(() => void close());
  const { port } = server.address() as AddressInfo;
  return { url: `${tls ? 'https' : 'http'}://127.0.0.1:${port}`, port, requests, server, close };
}

/** A new self-signed certificate for 127.0.0.1 and one host name. It needs the `openssl` program. */
export function makeCertificate(host: string): { key: string; cert: string; file: string } {
  const folder = mkdtempSync(join(tmpdir(), 'apcore-tls-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const command = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -keyout key.pem -out cert.pem -subj /CN=${host} -addext subjectAltName=DNS:${host},IP:127.0.0.1`;
  execFileSync('openssl', command.split(' '), { cwd: folder, stdio: 'ignore' });
  const file = join(folder, 'cert.pem');
  return { key: readFileSync(join(folder, 'key.pem'), 'utf8'), cert: readFileSync(file, 'utf8'), file };
}
