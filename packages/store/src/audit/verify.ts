import { setImmediate } from 'node:timers/promises';
import { fail } from '@apcore/core/kit';
import type { Database } from '../database/database.js';
import type { AuditFault, AuditVerdict } from './chain.js';
import { type Ends, GENESIS, hashedValues, hashOf, type Link, readEnds } from './link.js';

const PAGE = 500;

function removed(from: number, to: number): AuditFault {
  const links = from === to ? `Link ${from} was` : `Links ${from} to ${to} were`;
  return { kind: 'removed', seq: from, message: `${links} removed.` };
}

/** Follows the chain from its base up to link `last`, and stops at the first fault. */
export async function walk(database: Database, ends: Ends, last: number, visit?: (link: Link) => void) {
  const head = { seq: ends.base_seq, hash: ends.base_hash };
  const found: Omit<AuditVerdict, 'pruned'> = { fault: null, records: 0, head };
  while (head.seq < last) {
    const page = `select * from apcore_audit where seq > $1 and seq <= $2 order by seq limit ${PAGE}`;
    const links = await database.query<Link>(page, [head.seq, last]);
    if (links.length === 0) return { ...found, fault: removed(head.seq + 1, last) };
    for (const link of links) {
      const { seq, hash } = link;
      if (seq !== head.seq + 1) return { ...found, fault: removed(head.seq + 1, seq - 1) };
      if (hash !== hashOf(head.hash, hashedValues(link))) {
        const message = `Link ${seq} does not match its hash: it was edited or moved, or the link before it was rewritten.`;
        return { ...found, fault: { kind: 'altered', seq, message } satisfies AuditFault };
      }
      head.seq = seq;
      head.hash = hash;
      if (link.kind === 'call' || link.kind === 'begin') found.records++;
      visit?.(link);
    }
    await setImmediate();
  }
  return found;
}

/** The `prune` link that vouches for the chain's base, if there is one. */
export async function voucher(database: Database, { base_seq, base_hash }: Ends): Promise<Link | undefined> {
  const sql = "select * from apcore_audit where kind = 'prune' and refers = $1 and input_hash = $2 and seq > refers";
  return (await database.query<Link>(sql, [base_seq, base_hash]))[0];
}

export function unvouched({ base_seq, base_hash }: Ends, prune: Link | undefined): AuditFault | null {
  if (prune || (base_seq === 0 && base_hash === GENESIS)) return null;
  return { kind: 'removed', seq: 1, message: `The links up to ${base_seq} were removed, and no pruning is on record.` };
}

async function check(database: Database, ends: Ends, known: string | undefined): Promise<AuditVerdict> {
  let passed = known === undefined || known === ends.base_hash;
  const found = await walk(database, ends, ends.head_seq, (link) => {
    passed ||= link.hash === known;
  });
  const prune = await voucher(database, ends);
  const verdict = { ...found, pruned: prune ? { seq: ends.base_seq, at: new Date(prune.at).toISOString() } : null };
  const fault = found.fault ?? unvouched(ends, prune);
  if (fault) return { ...verdict, fault };

  const { seq, hash } = found.head;
  // One statement, so that links which a live writer adds come with the head that covers them.
  const beyond = 'select seq from apcore_audit where seq > (select head_seq from apcore_audit_chain) limit 1';
  if (hash !== ends.head_hash || (await database.query(beyond)).length > 0)
    return { ...verdict, fault: { kind: 'altered', seq, message: 'The chain does not end at its recorded head.' } };
  if (passed) return verdict;
  const causes = `rewritten or cut short, or the hash is of another store${prune ? ' or of a pruned link' : ''}`;
  const message = `The chain does not pass through the given head hash: it was ${causes}.`;
  return { ...verdict, fault: { kind: 'unknown_head', seq, message } };
}

export async function verify(database: Database, head: string | undefined): Promise<AuditVerdict> {
  const known = head?.trim().toLowerCase();
  if (known !== undefined && !/^[0-9a-f]{64}$/.test(known))
    throw fail('GENERAL_INVALID_INPUT', 'A head hash is 64 hex digits, as `apcore audit head` prints it.');
  for (;;) {
    const ends = await readEnds(database);
    const verdict = await check(database, ends, known);
    // A prune that ran meanwhile is no fault.
    if (!verdict.fault || (await readEnds(database)).base_seq === ends.base_seq) return verdict;
  }
}
