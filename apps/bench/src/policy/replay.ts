import { spawnSync } from 'node:child_process';
import { closeSync, mkdirSync, openSync, readSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { openStore } from '@apcore/store';
import { programPath, type Row } from '../measure.js';

const FEW = 100_000;
const MANY = 1_000_000;
/** The log spans about six days, and a sixth of it lies in the budget's window. */
const GAP_MS = 500;

const POLICY = `rules: [{ name: large, modules: [order.refund], when: inputs.amount > 90, effect: require_approval }]
budgets: [{ name: daily, modules: [order.refund], amount: inputs.amount, limit: 1000000, window: 24h }]`;

async function fill(dir: string, from: number, to: number): Promise<void> {
  const store = await openStore({ url: join(dir, 'state.db') });
  for (let n = from; n < to; n++) {
    const ids = { call_id: `call-${n}`, trace_id: `trace-${n}`, input_hash: '', caller_id: null };
    const who = { identity: { id: `clerk-${n % 50}`, type: 'user', roles: [], attrs: {} }, surface: 'mcp' };
    const gate = { acl_rule: null, approved_by: null, approval_id: null, error_code: null, duration_ms: 1 };
    const what = { timestamp: new Date(Date.UTC(2026, 0) + n * GAP_MS).toISOString(), module_id: 'order.refund' };
    const inputs = { amount: (n % 9973) / 100 };
    await store.audit.write({ ...ids, ...who, ...gate, ...what, inputs, outcome: 'success' }, false);
    if (n % 1000 === 0) await store.audit.flush();
  }
  await store.close();
}

function replay(dir: string, expected: number): { shown: string; peakBytes: number } {
  const bin = join(dirname(createRequire(import.meta.url).resolve('@apcore/cli/package.json')), 'bin/apcore.js');
  const args = [
    '--import',
    pathToFileURL(programPath('peak-memory')).href,
    bin,
    'policy',
    'replay',
    '--format',
    'json',
  ];
  const report = openSync(join(dir, 'report'), 'w+');
  const env = { ...process.env, APCORE_STORE_URL: join(dir, 'state.db') };
  const start = performance.now();
  const { stderr } = spawnSync(process.execPath, args, { cwd: dir, env, stdio: ['ignore', report, 'pipe'] });
  const seconds = (performance.now() - start) / 1000;
  const head = Buffer.alloc(64);
  readSync(report, head, 0, head.length, 0);
  closeSync(report);
  if (!head.includes(`"total": ${expected},`)) throw new Error(`The replay did not see ${expected} records: ${stderr}`);
  const peakBytes = Number(/peak (\d+)/.exec(String(stderr))?.[1]);
  return { shown: `${Math.round(peakBytes / 2 ** 20)} MB, ${seconds.toFixed(1)} s`, peakBytes };
}

export async function replayRow(folder: string): Promise<Row> {
  const dir = join(folder, 'project');
  mkdirSync(dir);
  writeFileSync(join(dir, 'apcore.yaml'), 'version: "1.0"\nproject: { name: bench }');
  writeFileSync(join(dir, 'policy.yaml'), POLICY);
  await fill(dir, 0, FEW);
  const few = replay(dir, FEW);
  await fill(dir, FEW, MANY);
  const many = replay(dir, MANY);
  const growth = many.peakBytes / few.peakBytes;
  return {
    case: 'policy replay, 1,000,000 records, a tenth changed, peak resident memory',
    ours: many.shown,
    peer: `${few.shown} for 100,000`,
    ratio: `${growth.toFixed(2)}× the memory`,
    target: 'under 1.5×',
    met: growth < 1.5,
  };
}
