import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Row } from '../measure.js';
import { budgetRows, ruleRows } from '../policy/calls.js';
import { replayRow } from '../policy/replay.js';

/** What rules and budgets add to a call, and the memory that a long replay takes. */
export default async function policy(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), 'apcore-bench-'));
  try {
    return [...(await ruleRows(folder)), ...(await budgetRows(folder)), await replayRow(folder)];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
