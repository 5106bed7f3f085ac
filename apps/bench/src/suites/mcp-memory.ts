import { once } from 'node:events';
import { open, requestBytes, runLoad } from '../load/generator.js';
import { addCall, ERAS, mcpRequest } from '../load/mcp-calls.js';
import { type ServerProcess, startServer } from '../load/server-process.js';
import type { Row } from '../measure.js';

const MAX_GROWTH_MB = 5;
const HANDSHAKE = { protocolVersion: '2025-11-25', capabilities: {}, clientInfo: { name: 'bench', version: '1.0.0' } };

async function call(url: string, requests: number): Promise<void> {
  for (const era of ERAS) await runLoad(addCall(url, era, 1), { requests: requests / ERAS.length });
}

/** Sends some bytes, waits for the start of an answer if one is due, and drops the connection. */
async function leave(url: string, bytes: Buffer, answered: boolean): Promise<string> {
  const socket = open(url);
  await new Promise((sent) => socket.write(bytes, sent));
  const start = answered ? String((await once(socket, 'data'))[0]) : '';
  socket.resetAndDestroy();
  if (answered && !start.startsWith('HTTP/1.1 200')) throw new Error(`Unexpected response:\n${start}`);
  return start;
}

/** Four connections, left in four ways: a session never ended, its open stream, a subscription, and half a request. */
async function abandonFour(url: string): Promise<void> {
  const opened = await leave(url, requestBytes(mcpRequest(url, '2025-11-25', 'initialize', HANDSHAKE)), true);
  const headers = { accept: 'text/event-stream', 'mcp-session-id': /mcp-session-id: (\S+)/i.exec(opened)?.[1] ?? '' };
  await leave(url, requestBytes({ url, headers, body: '' }, 'GET'), true);
  const listen = mcpRequest(url, '2026-07-28', 'subscriptions/listen', { notifications: { toolsListChanged: true } });
  await leave(url, requestBytes(listen), true);
  await leave(url, requestBytes(addCall(url, '2026-07-28', 1)).subarray(0, -20), false);
}

async function abandon(url: string, connections: number): Promise<void> {
  for (let done = 0; done < connections; done += 40)
    await Promise.all(Array.from({ length: 10 }, () => abandonFour(url)));
}

/** Measured after a warm-up of a tenth of the work, so that compiled code does not count as growth. */
async function growth(name: string, server: ServerProcess, work: typeof call, amount: number): Promise<Row> {
  await work(server.url, amount / 10);
  const before = (await server.memory()) / 2 ** 20;
  await work(server.url, amount);
  const after = (await server.memory()) / 2 ** 20;
  return {
    case: `Memory over ${amount.toLocaleString('en-US')} ${name}`,
    ours: `${after.toFixed(1)} MB after`,
    peer: `${before.toFixed(1)} MB before`,
    ratio: `${after >= before ? '+' : ''}${(after - before).toFixed(1)} MB`,
    target: `under +${MAX_GROWTH_MB} MB`,
    met: after - before < MAX_GROWTH_MB,
  };
}

/** The MCP server's heap and buffers, before and after. */
export default async function mcpMemory(): Promise<Row[]> {
  const server = await startServer('mcp-server', '1');
  try {
    return [
      await growth('requests', server, call, 200_000),
      await growth('abandoned connections', server, abandon, 5000),
    ];
  } finally {
    await server.stop();
  }
}
