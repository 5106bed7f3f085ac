import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compareLoads, type Load } from '../load/generator.js';
import { startServer } from '../load/server-process.js';
import { perSecond, type Row } from '../measure.js';

/** Our checks may cost a tenth of the bare agent's throughput. */
const TARGET = 0.9;

const data = { a: 5, b: 10 };
const common = { messageId: 'bench', metadata: { skillId: 'math.add' } };
const current = { message: { ...common, role: 'ROLE_USER', parts: [{ data }] } };
const legacy = { message: { ...common, kind: 'message', role: 'user', parts: [{ kind: 'data', data }] } };
const rpc = (method: string, params: object) => ({ jsonrpc: '2.0', id: 1, method, params });

const SEND = {
  name: 'SendMessage, JSON-RPC',
  path: '/a2a',
  version: '1.0',
  body: rpc('SendMessage', current),
  stored: false,
};
const CASES = [
  SEND,
  { ...SEND, name: 'message:send, REST', path: '/a2a/message:send', body: current },
  { ...SEND, name: 'message/send, 0.3', version: '0.3', body: rpc('message/send', legacy) },
  { ...SEND, name: 'SendStreamingMessage', body: rpc('SendStreamingMessage', current) },
  // The peer keeps its tasks in memory and writes no audit record.
  { ...SEND, name: 'SendMessage, our tasks and audit in SQLite', stored: true },
];

/** Completed tasks a second on 16 connections, beside a bare agent on the official SDK and Express. */
export default async function a2a(): Promise<Row[]> {
  const dir = await mkdtemp(join(tmpdir(), 'apcore-bench-'));
  const rows: Row[] = [];
  try {
    for (const { name, path, version, body, stored } of CASES) {
      // Both start afresh, because the SDK's store keeps every task for ever.
      const [mine, sdk] = await Promise.all([
        startServer('a2a-server', ...(stored ? [dir] : [])),
        startServer('a2a-sdk-server'),
      ]);
      const load = (url: string): Load => ({
        url: url + path,
        headers: { 'a2a-version': version },
        body: JSON.stringify(body),
        expect: '"data":{"sum":15}',
      });
      const { ours, peer } = await compareLoads({ ours: load(mine.url), peer: load(sdk.url) }).finally(() =>
        Promise.all([mine.stop(), sdk.stop()]),
      );
      const target = stored ? 1 : TARGET;
      rows.push({
        case: name,
        ours: perSecond(ours),
        peer: perSecond(peer),
        ratio: `${(ours / peer).toFixed(2)}× its throughput`,
        target: `${target}×`,
        met: ours / peer >= target,
      });
    }
  } finally {
    await rm(dir, { recursive: true, force: true });
  }
  return rows;
}
