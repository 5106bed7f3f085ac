import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openStore } from '@apcore/store';
import { compareLoads } from '../load/generator.js';
import { addCall, ERAS } from '../load/mcp-calls.js';
import { serveProject } from '../load/served-command.js';
import { startServer } from '../load/server-process.js';
import { writeProject, zodModule } from '../load/zod-project.js';
import { perSecond, programPath, type Row } from '../measure.js';

const FEW = 100_000;
const MANY = 1_000_000;

async function auditedCalls(folder: string): Promise<Row[]> {
  const servers = await Promise.all([
    serveProject(writeProject(join(folder, 'read'), { 'math/add0.ts': zodModule('Add two numbers', true) })),
    serveProject(writeProject(join(folder, 'write'), { 'math/add0.ts': zodModule('Add two numbers') })),
    startServer('mcp-sdk-server', '1'),
  ]);
  const rows: Row[] = [];
  try {
    for (const era of ERAS) {
      const load = (at: 0 | 1 | 2) => addCall(servers[at].url, era, 1);
      const { read, write, peer } = await compareLoads({ read: load(0), write: load(1), peer: load(2) });
      const row = (what: string, ours: number, target: number): Row => ({
        case: `tools/call through apcore serve, ${what}, ${era}`,
        ours: perSecond(ours),
        peer: `${perSecond(peer)}, no audit`,
        ratio: `${(ours / peer).toFixed(1)}× the rate`,
        target: `${target}×`,
        met: ours / peer >= target,
      });
      rows.push(row('read-only', read, 5), row('a write with two durable commits', write, 5));
    }
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
  return rows;
}

async function fill(url: string, count: number): Promise<void> {
  const store = await openStore({ url });
  for (let n = 1; n <= count; n++) {
    const hex = randomBytes(60).toString('hex');
    const ids = { call_id: hex.slice(0, 24), trace_id: hex.slice(24, 56), input_hash: hex.slice(56) };
    const who = {
      identity: { id: `clerk-${n % 50}`, type: 'user', roles: ['clerk'] },
      surface: 'mcp',
      caller_id: null,
    };
    const gate = { acl_rule: { index: 0, description: null }, approved_by: null, approval_id: null };
    const what = { timestamp: new Date().toISOString(), module_id: 'order.get', error_code: null, duration_ms: 0.25 };
    await store.audit.write({ ...ids, ...who, ...gate, ...what, outcome: 'success' }, false);
    if (n % 1000 === 0) await store.audit.flush();
  }
  await store.close();
}

function read(url: string, job: string, expected: number): { shown: string; peakBytes: number } {
  const output = execFileSync(process.execPath, [programPath('audit-reader'), url, job], { encoding: 'utf8' });
  const { records, seconds, peakBytes } = JSON.parse(output);
  if (records !== expected) throw new Error(`${job} saw ${records} of ${expected} records`);
  return { shown: `${Math.round(peakBytes / 2 ** 20)} MB, ${seconds.toFixed(1)} s`, peakBytes };
}

async function longLog(folder: string): Promise<Row[]> {
  const url = join(folder, 'long.db');
  await fill(url, FEW);
  const short = ['list', 'verify'].map((job) => ({ job, few: read(url, job, FEW) }));
  await fill(url, MANY - FEW);
  return short.map(({ job, few }) => {
    const many = read(url, job, MANY);
    const growth = many.peakBytes / few.peakBytes;
    return {
      case: `audit ${job}, 1,000,000 records, peak resident memory`,
      ours: many.shown,
      peer: `${few.shown} for 100,000`,
      ratio: `${growth.toFixed(2)}× the memory`,
      target: 'under 1.5×',
      met: growth < 1.5,
    };
  });
}

/** Audited MCP calls on 16 connections beside the official SDK, and the memory that reading a long log takes. */
export default async function store(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), 'apcore-bench-'));
  try {
    return [...(await auditedCalls(folder)), ...(await longLog(folder))];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
