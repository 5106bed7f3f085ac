import { connect, type Socket } from 'node:net';
import { median } from '../measure.js';

/** One POST, to be sent again and again. */
export interface Load {
  url: string;
  headers?: Record<string, string>;
  body: string;
  /** Text that every response body must contain. A response without it, or without status 200, fails the run. */
  expect: string;
}

export interface LoadLimits {
  connections?: number;
  /** The run ends at whichever of these two comes first. */
  ms?: number;
  requests?: number;
}

export function requestBytes({ url, headers = {}, body }: Omit<Load, 'expect'>, method = 'POST'): Buffer {
  const { host, pathname } = new URL(url);
  const all = { host, 'content-type': 'application/json', ...headers, 'content-length': Buffer.byteLength(body) };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  return Buffer.from(`${method} ${pathname} HTTP/1.1\r\n${lines.join('')}\r\n${body}`);
}

export function open(url: string): Socket {
  const { hostname, port } = new URL(url);
  return connect({ host: hostname, port: Number(port), noDelay: true });
}

function isComplete(response: string): boolean {
  const headEnd = response.indexOf('\r\n\r\n');
  if (headEnd === -1) return false;
  const length = /\r\ncontent-length: (\d+)/i.exec(response.slice(0, headEnd))?.[1];
  return length === undefined ? response.endsWith('\r\n0\r\n\r\n') : response.length >= headEnd + 4 + Number(length);
}

/**
 * Requests a second, over keep-alive connections with one request in flight on each. It writes prepared bytes to raw
 * sockets, because an HTTP client would cost more than the fastest server that it measures.
 */
export async function runLoad(
  load: Load,
  { connections = 16, ms = Infinity, requests = Infinity }: LoadLimits,
): Promise<number> {
  const bytes = requestBytes(load);
  const start = performance.now();
  let sent = 0;
  const drive = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const socket = open(load.url).setEncoding('latin1');
      let response = '';
      const next = (): void => {
        response = '';
        if (sent < requests && performance.now() - start < ms) {
          sent++;
          socket.write(bytes);
          return;
        }
        resolve();
        socket.destroy();
      };
      socket.on('connect', next).on('error', reject);
      socket.on('close', () => reject(new Error(`${load.url} closed a connection`)));
      socket.on('data', (text: string) => {
        response += text;
        if (!isComplete(response)) return;
        if (response.startsWith('HTTP/1.1 200') && response.includes(load.expect)) next();
        else socket.destroy(new Error(`Unexpected response from ${load.url}:\n${response}`));
      });
    });
  await Promise.all(Array.from({ length: connections }, drive));
  return (sent * 1000) / (performance.now() - start);
}

/** The median requests a second of each server. They are warmed up, then take turns, so a busy machine slows all alike. */
export async function compareLoads<Name extends string>(
  loads: Record<Name, Load>,
  { rounds = 5, sliceMs = 600, warmUpMs = 2000 } = {},
): Promise<Record<Name, number>> {
  const field = Object.entries<Load>(loads).map(([name, load]) => ({ name, load, samples: [] as number[] }));
  for (const { load } of field) await runLoad(load, { ms: warmUpMs });
  for (let round = 0; round < rounds; round++) {
    for (const { load, samples } of field) samples.push(await runLoad(load, { ms: sliceMs }));
  }
  return Object.fromEntries(field.map(({ name, samples }) => [name, median(samples)])) as Record<Name, number>;
}
