import { appendFileSync, createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve, sep } from 'node:path';
import { ACL, type AuditEntry, Policy } from '@apcore/core';
import { fail, loadModules, loadPolicyTools } from '@apcore/core/kit';
import { momentFlag, shortTime } from '../command/times.js';
import type { Session } from '../session/session.js';
import { ProgressBar } from '../terminal/progress.js';
import { jsonText, plural, safeLine } from '../terminal/text.js';

const MAX_TABLE_ROWS = 50;
const MAX_REASONS_SHOWN = 5;
const WRITE_SIZE = 64 * 1024;
const RECORDS_PER_REDRAW = 500;

/** A record whose verdict changed or is not known. */
interface Row extends Pick<AuditEntry, 'seq' | 'timestamp' | 'call_id' | 'module_id'> {
  identity_id: string | null;
  was: string;
  now?: string;
  rule?: string | null;
  lacks?: string;
}

interface Report {
  add(row: Row): void;
  finish(total: number): Promise<void>;
}

/** A JSON list that waits in a file, since it can be as long as the audit log. */
class Spool {
  private text = '';
  private count = 0;

  constructor(private readonly path: string) {}

  add(row: Row): void {
    this.text += `${this.count++ === 0 ? '' : ','}\n    ${jsonText(row)}`;
    if (this.text.length >= WRITE_SIZE) this.flush();
  }

  async print(session: Session, name: string): Promise<void> {
    this.flush();
    await session.write(`,\n  "${name}": [`);
    for await (const chunk of createReadStream(this.path, 'utf8')) await session.write(chunk);
    await session.write(this.count === 0 ? ']' : '\n  ]');
  }

  private flush(): void {
    appendFileSync(this.path, this.text);
    this.text = '';
  }
}

function jsonReport(session: Session): Report {
  const folder = mkdtempSync(join(tmpdir(), 'apcore-replay-'));
  session.onClose(() => rmSync(folder, { recursive: true, force: true }));
  const lists = { changed: new Spool(join(folder, 'changed')), unknown: new Spool(join(folder, 'unknown')) };
  return {
    add: (row) => lists[row.lacks ? 'unknown' : 'changed'].add(row),
    async finish(total) {
      await session.write(`{\n  "total": ${total}`);
      for (const [name, list] of Object.entries(lists)) await list.print(session, name);
      await session.write('\n}\n');
    },
  };
}

function tableReport(session: Session): Report {
  const rows: Row[] = [];
  const reasons = new Map<string, number>();
  let changed = 0;
  return {
    add(row) {
      if (row.lacks) reasons.set(row.lacks, (reasons.get(row.lacks) ?? 0) + 1);
      else if (changed++ < MAX_TABLE_ROWS) rows.push(row);
    },
    async finish(total) {
      await session.printRows(rows, {
        columns: {
          Time: (row) => shortTime(row.timestamp),
          Identity: (row) => safeLine(row.identity_id ?? 'anonymous'),
          Module: (row) => safeLine(row.module_id),
          Was: (row) => row.was,
          Now: (row) => row.now,
          Rule: (row) => safeLine(row.rule ?? '').replace(process.cwd() + sep, ''),
        },
        empty: 'No known verdict changes.',
      });
      const commonest = [...reasons].sort((a, b) => b[1] - a[1]);
      const unknown = commonest.reduce((sum, [, count]) => sum + count, 0);
      const lines = [
        `${plural(total, 'record')} replayed: ${changed} changed, ${unknown} unknown.`,
        ...commonest.slice(0, MAX_REASONS_SHOWN).map(([lacks, count]) => safeLine(`  ${count} without ${lacks}`)),
        ...(changed > rows.length || unknown > 0 ? ['--format json lists them all.'] : []),
      ];
      await session.write(`${lines.join('\n')}\n`);
    },
  };
}

export async function replay(session: Session): Promise<void> {
  const { flags, signal } = session;
  const [policyFile, aclFile] = [flags.text('policy'), flags.text('acl')];
  const [since, until] = [momentFlag(flags, 'since'), momentFlag(flags, 'until')];
  const { audit } = await session.store();
  const app = await session.app();
  await loadModules(app);
  const judge = new (await loadPolicyTools()).Replay(app.executor, {
    policy: policyFile === undefined ? undefined : Policy.load(policyFile),
    acl: aclFile === undefined ? undefined : ACL.load(resolve(aclFile)),
  });
  const report = session.format === 'table' ? tableReport(session) : jsonReport(session);
  const { seq: last } = await audit.head();
  const bar = new ProgressBar();
  let [first, read, total, unknown] = [0, 0, 0, 0];
  try {
    // Budgets and history at the start of the period come from the records before it.
    for await (const entry of audit.list({ since: since && since - judge.memoryMs, until })) {
      const { seq, timestamp, call_id, module_id, identity } = entry;
      first ||= seq;
      if (read++ % RECORDS_PER_REDRAW === 0) bar.update(seq - first, last - first, plural(total, 'record'));
      if (signal.aborted) throw fail('EXECUTION_CANCELLED', 'The replay was interrupted.');
      if (since !== undefined && Date.parse(timestamp) < since) {
        await judge.recall(entry);
        continue;
      }
      total++;
      const result = await judge.judge(entry);
      if (result === undefined || ('now' in result && result.now === result.was)) continue;
      if ('lacks' in result) unknown++;
      report.add({ seq, timestamp, call_id, module_id, identity_id: identity?.id ?? null, ...result });
    }
  } finally {
    bar.clear();
  }
  await report.finish(total);
  if (unknown > 0 && !app.config.get('audit.record_inputs'))
    session.note('Set audit.record_inputs in apcore.yaml, so that later records hold what the rules read.');
}
