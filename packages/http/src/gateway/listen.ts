import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { isLoopback } from '../network/addresses.js';
import { NEEDS_AUTHENTICATOR } from '../network/perimeter.js';
import { invalidOption } from '../options/invalid-option.js';
import type { Settings } from '../options/settings.js';

/** Longer than the 60 seconds of common load balancers, which would otherwise reuse a socket as we close it. */
const KEEP_ALIVE_MS = 65_000;
const TIMEOUTS = { keepAliveTimeout: KEEP_ALIVE_MS, headersTimeout: 45_000, connectionsCheckingInterval: 5_000 };
const FLUSH_MS = 2_000;

export async function startServer(
  settings: Settings,
  handler: RequestListener,
): Promise<{ server: Server; url: string }> {
  const { host, port } = settings;
  if (!isLoopback(host) && settings.authenticators.length === 0 && !settings.allowUnauthenticated) {
    throw invalidOption('host', `is ${host}, where other machines could call every module. ${NEEDS_AUTHENTICATOR}`);
  }
  const server = createServer({ ...TIMEOUTS, keepAlive: true }, handler);
  await new Promise<void>((resolve, reject) => {
    server.on('error', (error) => reject(explain(error, settings))).listen(port, host, resolve);
  });
  const reachable = host === '0.0.0.0' ? '127.0.0.1' : host === '::' ? '::1' : host;
  const name = reachable.includes(':') ? `[${reachable}]` : reachable;
  return { server, url: `http://${name}:${(server.address() as AddressInfo).port}${settings.basePath}` };
}

function explain(error: NodeJS.ErrnoException, { host, port }: Settings): Error {
  if (error.code === 'EADDRINUSE') {
    return invalidOption('port', `${port} is already in use on ${host}. Stop that server, or choose another port`);
  }
  if (error.code === 'EACCES') return invalidOption('port', `${port} needs privileges. Choose one above 1023`);
  return invalidOption('host', `${host} cannot be bound (${error.code ?? error.message})`);
}

/** Stops accepting at once; once `settled` resolves, lets the last answers leave and drops what remains. */
export async function stopServer(server: Server, settled: Promise<void>): Promise<void> {
  const closed = new Promise((resolve) => server.close(resolve));
  await settled;
  const sweep = setInterval(() => server.closeIdleConnections(), 10);
  const deadline = setTimeout(() => server.closeAllConnections(), FLUSH_MS);
  await closed;
  clearInterval(sweep);
  clearTimeout(deadline);
}
