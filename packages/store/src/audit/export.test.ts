import { expect, it } from 'vitest';
import { AWKWARD, all, record } from '../../test/samples.js';
import { exportAudit } from './export.js';

it('writes one JSON object a line, unchanged', async () => {
  const entry = { seq: 1, ...record(1, { approved_by: `=${AWKWARD}\n` }) };
  const [line] = await all(exportAudit([entry], 'jsonl'));
  expect(line.indexOf('\n')).toBe(line.length - 1);
  expect(JSON.parse(line)).toEqual(entry);
});

it('writes a CSV header even with no records, and a cell under each name', async () => {
  const [header, row] = await all(exportAudit([{ seq: 7, ...record(1) }], 'csv'));
  expect(await all(exportAudit([], 'csv'))).toEqual([header]);
  const cells = row.trimEnd().split(',');
  const named = Object.fromEntries(
    header
      .trimEnd()
      .split(',')
      .map((name, index) => [name, cells[index]]),
  );
  expect(named).toMatchObject({
    seq: '7',
    identity_id: 'clerk-1',
    acl_rule_index: '0',
    caller_id: '',
    call_id: 'call-1',
  });
});

it.each([
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-1', "'-1"],
  [' @SUM(A1)', "' @SUM(A1)"],
  ['\t1', '"\'\t1"'],
  ['a;=1', '"a;=1"'],
  ['a,"b"\nc', '"a,""b""\nc"'],
])('keeps %j as text in CSV', async (id, cell) => {
  const [, row] = await all(
    exportAudit([{ seq: 1, ...record(1, { identity: { id, type: 'user', roles: [] } }) }], 'csv'),
  );
  expect(row).toContain(`Z,${cell},user,`);
});
