import { setTimeout } from 'node:timers/promises';
import { fail } from '@apcore/core/kit';
import type { Database } from '../database/database.js';
import { append, type Ends, readEnds } from './link.js';
import { unvouched, voucher, walk } from './verify.js';

const LINKS_PER_DELETE = 10_000;

/** Moves the base, in one transaction with the link that vouches for it. Null if another prune came first. */
async function moveBase(database: Database, ends: Ends, last: number): Promise<number | null> {
  const { fault: broken, head, records } = await walk(database, ends, last);
  const fault = broken ?? unvouched(ends, await voucher(database, ends));
  return database.transaction('audit', async (session) => {
    const now = await readEnds(session);
    if (now.base_seq !== ends.base_seq) return null;
    if (fault)
      throw fail('GENERAL_INVALID_INPUT', `Nothing was pruned, as the chain does not verify. ${fault.message}`);
    await append(session, now, [{ kind: 'prune', at: Date.now(), refers: head.seq, input_hash: head.hash }]);
    await session.execute('update apcore_audit_chain set base_seq = $1, base_hash = $2', [head.seq, head.hash]);
    return records;
  });
}

export async function prune(database: Database, before: number): Promise<number> {
  if (!Number.isFinite(before)) throw fail('GENERAL_INVALID_INPUT', 'The time to prune before must be a number.');
  const first = async (where: string, values: number[]) =>
    (await database.query<{ seq: number | null }>(`select min(seq) as seq from apcore_audit ${where}`, values))[0]?.seq;
  const ends = await readEnds(database);
  const kept = await first('where seq > $1 and at >= $2', [ends.base_seq, Math.ceil(before)]);
  const last = Math.min((kept ?? Infinity) - 1, ends.head_seq);
  const records = last > ends.base_seq ? await moveBase(database, ends, last) : 0;
  if (records === null) return prune(database, before);
  if (last === ends.base_seq && unvouched(ends, await voucher(database, ends))) return 0;
  // Links under the base are no longer read. They go in short steps, between which calls can write.
  for (let from = (await first('', [])) ?? Infinity; from <= last; from += LINKS_PER_DELETE) {
    await database.execute('delete from apcore_audit where seq <= $1', [Math.min(from + LINKS_PER_DELETE - 1, last)]);
    await setTimeout(5);
  }
  return records;
}
