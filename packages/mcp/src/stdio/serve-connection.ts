import { APCore, type Servable } from '@apcore/core';
import type { Transport } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import type { ServeOptions } from '../options.js';
import { connectionServer } from '../protocol/connection.js';
import type { RunningServer } from '../serve.js';
import type { Service } from '../service.js';
import { LineTransport } from './line-transport.js';
import { divertStdout, writeToStdout } from './stdout.js';

const DEFAULT_MAX_BYTES = 10 * 1024 * 1024;
const EXIT_AFTER_MS = 2000;

/** Serves the one client of a transport, in whichever era it opens with. */
export function serveConnection(service: Service, transport: Transport, { identity }: ServeOptions): RunningServer {
  const sender = { identity: identity ?? null };
  const connection = serveStdio(({ era }) => connectionServer(service, era, () => sender), {
    transport,
    onerror: ({ message }) => service.executor.logger.debug(`MCP: ${message}`),
  });
  let stopWaiting = (): void => {};
  const closing = new Promise<void>((resolve) => {
    stopWaiting = resolve;
  });
  const closed = new Promise<void>((resolve) => {
    const tellSdk = transport.onclose;
    transport.onclose = () => {
      tellSdk?.();
      // A client that starts a process for each call comes back to another one for the result of a slow call.
      resolve(Promise.race([service.longCalls.stored(), closing]).then(() => service.close()));
    };
  });
  return {
    closed,
    async close() {
      await service.interrupt();
      stopWaiting();
      await connection.close();
      await closed;
    },
    resourceUpdated: (uri) => service.changes.resourceUpdated(uri),
  };
}

export function serveProcessStreams(target: Servable, service: Service, options: ServeOptions): RunningServer {
  const configured = service.executor.config?.get('http.max_body_bytes');
  const maxBytes = options.maxBodyBytes ?? (typeof configured === 'number' ? configured : DEFAULT_MAX_BYTES);
  const transport = new LineTransport(process.stdin, writeToStdout, maxBytes);
  const restoreStdout = divertStdout();
  // A client that has gone away makes the next write fail.
  const hangUp = (): void => void transport.close();
  process.stdout.on('error', hangUp);
  const running = serveConnection(service, transport, options);
  let closedByHost = false;
  void running.closed.then(() => {
    if (closedByHost || options.exitWithStdin === false) return;
    // The timer fires only if something else, such as a module's connection pool, keeps the process alive.
    setTimeout(() => {
      const exit = (): never => process.exit();
      setTimeout(exit, EXIT_AFTER_MS);
      (target instanceof APCore ? target.close() : service.executor.drain()).then(exit, exit);
    }, EXIT_AFTER_MS).unref();
  });
  return {
    ...running,
    async close() {
      closedByHost = true;
      await running.close();
      process.stdout.off('error', hangUp);
      restoreStdout();
    },
  };
}
