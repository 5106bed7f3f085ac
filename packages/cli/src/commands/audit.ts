import type { AuditEntry, AuditFilter } from '@apcore/core';
import { callerName } from '@apcore/core/kit';
import { exportAudit } from '@apcore/store';
import { type Flags, formatFlag, usageError } from '../command/flags.js';
import { momentFlag, shortTime } from '../command/times.js';
import type { Command } from '../command/types.js';
import type { Session } from '../session/session.js';
import { jsonText, plural, safe, safeLine } from '../terminal/text.js';

const OUTCOMES: readonly AuditEntry['outcome'][] = [
  'success',
  'denied',
  'held',
  'invalid',
  'cancelled',
  'suspended',
  'error',
  'unfinished',
];
const TABLE_ROWS = 50;
const MAX_TABLE_ROWS = 10_000;
const WRITE_SIZE = 64 * 1024;

function filterOf(flags: Flags): AuditFilter {
  return {
    moduleId: flags.text('module'),
    identityId: flags.text('identity'),
    surface: flags.text('surface'),
    outcome: OUTCOMES.find((outcome) => outcome === flags.text('outcome')),
    traceId: flags.text('trace'),
    since: momentFlag(flags, 'since'),
    until: momentFlag(flags, 'until'),
    newestFirst: !flags.on('oldest-first'),
    limit: flags.number('limit', { min: 1 }),
  };
}

async function* jsonArray(entries: AsyncIterable<AuditEntry>): AsyncIterable<string> {
  let count = 0;
  for await (const entry of entries) yield `${count++ === 0 ? '[' : ','}\n  ${jsonText(entry)}`;
  yield count === 0 ? '[]\n' : '\n]\n';
}

async function printTable(session: Session, filter: AuditFilter): Promise<void> {
  const limit = session.flags.number('limit', { min: 1, max: MAX_TABLE_ROWS }) ?? TABLE_ROWS;
  const rows: AuditEntry[] = [];
  for await (const entry of (await session.store()).audit.list({ ...filter, limit: limit + 1 })) rows.push(entry);
  await session.printRows(rows.slice(0, limit), {
    columns: {
      Time: (entry) => shortTime(entry.timestamp),
      Identity: (entry) => safeLine(entry.identity ? callerName(entry.identity) : 'anonymous'),
      Surface: (entry) => entry.surface,
      Module: (entry) => safeLine(entry.module_id),
      Outcome: (entry) => (entry.outcome === 'error' ? entry.error_code : entry.outcome),
      Rule: (entry) => safeLine(entry.policy?.rule ?? ''),
      Approver: (entry) => safeLine(entry.approved_by ?? ''),
      ms: (entry) => entry.duration_ms?.toFixed(1) ?? '',
    },
    empty: 'No audit record matches.',
  });
  if (rows.length > limit) session.note('There are more. Raise --limit, or export all with --format jsonl.');
}

async function list(session: Session): Promise<void> {
  const filter = filterOf(session.flags);
  const { format } = session;
  if (format === 'table') return printTable(session, filter);
  const entries = (await session.store()).audit.list(filter);
  const lines = format === 'csv' || format === 'jsonl' ? exportAudit(entries, format) : jsonArray(entries);
  const write = (text: string) => session.write(session.streams.isTerminal ? safe(text) : text);
  let text = '';
  for await (const line of lines) {
    text += line;
    if (text.length < WRITE_SIZE) continue;
    await write(text);
    text = '';
  }
  await write(text);
}

export default {
  examples: [
    'audit list --module "order.*" --outcome denied --since 24h',
    'audit list --format csv --oldest-first > audit.csv',
    'audit verify --head "$(cat /safe/place/head)"',
  ],
  commands: {
    list: {
      summary: 'List or export the records of calls, newest first',
      flags: [
        { name: 'module', value: 'pattern', description: 'Only these modules; * matches any text' },
        { name: 'identity', value: 'id', description: 'Only calls by this identity' },
        { name: 'surface', value: 'name', description: 'Only calls from this surface, such as mcp or cli' },
        { name: 'outcome', value: 'outcome', choices: OUTCOMES, description: 'Only calls that ended so' },
        { name: 'trace', value: 'id', description: 'Only the calls of this trace' },
        { name: 'since', value: 'time', description: 'From this age (12h), date or time on' },
        { name: 'until', value: 'time', description: 'Before this age, date or time' },
        { name: 'limit', value: 'number', description: `By default ${TABLE_ROWS} in a table, and otherwise all` },
        { name: 'oldest-first', description: 'Start with the oldest' },
        formatFlag(['table', 'json', 'jsonl', 'csv']),
      ],
      run: list,
    },
    verify: {
      summary: 'Check that no record was edited, removed or reordered',
      details: 'Without --head, it cannot tell a chain that was rewritten whole. It exits with 1 if it finds a fault.',
      flags: [
        { name: 'head', value: 'hash', description: 'A head hash from earlier, which the chain must pass through' },
      ],
      async run(session) {
        const known = session.flags.text('head');
        const verdict = await (await session.store()).audit.verify({ head: known });
        const { fault, records, head, pruned } = verdict;
        const lines = fault
          ? [`The audit log does not verify. ${fault.message}`]
          : [
              `Verified ${plural(records, 'record')}${known === undefined ? '' : ', through the given head'}.`,
              ...(pruned ? [`Older ones were pruned at ${shortTime(pruned.at)}.`] : []),
              `Head: ${head.hash}`,
            ];
        await session.print({ valid: fault === null, ...verdict }, lines.join('\n'));
        return fault ? 1 : 0;
      },
    },
    head: {
      summary: 'Print the hash of the last link, to keep somewhere else',
      flags: [{ ...formatFlag(['table', 'json']), description: 'The bare hash, unless this is json' }],
      async run(session) {
        const head = await (await session.store()).audit.head();
        await (session.flags.text('format') === 'json' ? session.print(head) : session.write(`${safe(head.hash)}\n`));
      },
    },
    prune: {
      summary: 'Delete old records, and keep the rest checkable',
      flags: [{ name: 'before', value: 'time', description: 'An age (90d), a date or a time; required' }],
      async run(session) {
        const before = momentFlag(session.flags, 'before');
        if (before === undefined) throw usageError('Say what to delete with --before, as in --before 90d.');
        if (before > Date.now())
          throw usageError(
            '--before lies in the future, so it would delete every record.',
            'For that, pass --before 0s.',
          );
        const { audit } = await session.store();
        const deleted = await audit.prune(before);
        const head = await audit.head();
        await session.print({ deleted, head }, `Deleted ${plural(deleted, 'record')}.\nHead: ${head.hash}`);
      },
    },
  },
} satisfies Command;
