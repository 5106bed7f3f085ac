import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { apcore } from './harness.js';
import { storedProject } from './stored-project.js';

const REFUND = '--as agent-1 --format json call order.refund --input {"n":7,"password":"hunter2"}';
const hold = async (dir) => (await apcore(dir, REFUND)).error.details.approval_id;

it('shows a held call without its secrets, and lets it run once when someone else approves', async () => {
  const dir = storedProject('approval:\n  separate_approver: true\n');
  const id = await hold(dir);
  expect(await hold(dir)).toBe(id);
  const listed = await apcore(dir, 'approvals list');
  expect(listed.json).toMatchObject([{ id, status: 'pending', requester: { id: 'agent-1' }, arguments: { n: 7 } }]);
  const { stdout } = await apcore(dir, `approvals show ${id} --format table`);
  expect(stdout).toMatch(/Asked by: +agent-1 .*refund order 7: Pay it back/s);
  expect(listed.stdout + stdout).not.toMatch(/hunter2|fingerprint/);

  expect((await apcore(dir, `approvals approve ${id} --as agent-1`)).code).toBe(46);
  expect((await apcore(dir, `approvals approve ${id} --as lead-1`)).json.decided_by).toBe('lead-1');
  const resume = async () => (await apcore(dir, `${REFUND} --approval-token ${id}`)).code;
  expect([await resume(), await resume()]).toEqual([0, 46]);
  expect(readFileSync(join(dir, 'runs'), 'utf8')).toBe('x');
  expect((await apcore(dir, 'approvals list --all --format table')).stdout).toMatch(new RegExp(`${id} +used`));
});

it('rejects with a reason that the caller sees, and decides only once', async () => {
  const dir = storedProject();
  const id = await hold(dir);
  await apcore(dir, ['approvals', 'reject', id, '--reason', 'Too much']);
  expect((await apcore(dir, `${REFUND} --approval-token ${id}`)).error.message).toContain('Too much');
  expect(await apcore(dir, `approvals approve ${id}`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('already rejected'),
  });
  expect((await apcore(dir, 'approvals show apr_0')).stderr).toContain('No held call has the ID "apr_0"');
});

it('shows an expired call as such, and prunes it', async () => {
  const dir = storedProject('approval:\n  ttl_seconds: 1\n');
  const id = await hold(dir);
  await expect
    .poll(async () => (await apcore(dir, `approvals show ${id}`)).json.status, { timeout: 30_000, interval: 500 })
    .toBe('expired');
  expect((await apcore(dir, `approvals approve ${id}`)).stderr).toContain('already expired');
  expect((await apcore(dir, 'approvals prune --older-than 0s')).json).toEqual({ deleted: 1 });
});

it('grants further calls, lists the grant and revokes it', async () => {
  const dir = storedProject();
  const id = await hold(dir);
  expect((await apcore(dir, `approvals approve ${id} --for 0s`)).code).toBe(2);
  const approved = await apcore(dir, `approvals approve ${id} --for 1h --uses 2 --format table`);
  const [, grant] = /The grant (grt_\w+) lets agent-1 make 2 further calls of order.refund until/.exec(approved.stdout);
  const another = async () => (await apcore(dir, '--as agent-1 order.refund')).code;
  expect(await another()).toBe(0);
  expect((await apcore(dir, 'approvals grants')).json).toMatchObject([{ id: grant, uses_left: 1 }]);
  expect((await apcore(dir, 'audit list --outcome success')).json).toMatchObject([{ grant_id: grant }]);
  await apcore(dir, `approvals revoke ${grant}`);
  expect(await another()).toBe(46);
});

it("rejects one caller's calls at once", async () => {
  const dir = storedProject();
  await Promise.all([hold(dir), apcore(dir, '--as agent-1 order.refund'), apcore(dir, '--as agent-2 order.refund')]);
  expect((await apcore(dir, 'approvals reject')).code).toBe(2);
  expect((await apcore(dir, 'approvals reject --requester agent-1')).json).toEqual({ rejected: 2, skipped: 0 });
  expect((await apcore(dir, 'approvals list')).json).toMatchObject([{ requester: { id: 'agent-2' } }]);
});

it('tells the caller and the approver of a crash between spending an approval and starting the module', async () => {
  const dir = storedProject(
    'pipeline:\n  steps:\n    - { name: crash, handler: "./crash.mjs:crash", after: approval_gate }\n',
  );
  writeFileSync(
    join(dir, 'crash.mjs'),
    "export const crash = { execute: () => process.kill(process.pid, 'SIGKILL') };",
  );
  const id = await hold(dir);
  await apcore(dir, `approvals approve ${id}`);
  expect((await apcore(dir, `${REFUND} --approval-token ${id}`)).code).toBeNull();
  expect((await apcore(dir, `${REFUND} --approval-token ${id}`)).error.message).toMatch(/has not started/);
  expect((await apcore(dir, `approvals show ${id} --format table`)).stdout).toMatch(
    /Outcome: +The module has not started/,
  );
  expect(readFileSync(join(dir, 'runs'), 'utf8')).toBe('');
});

it('names in check the inputs of gated modules that only their names mask', async () => {
  const text = { type: 'string', description: 'A field' };
  const properties = {
    authorized_amount: text,
    lines: { type: 'array', items: { properties: { session: text, next: { $ref: '#' } } } },
    token_count: { ...text, 'x-sensitive': false },
    password: { ...text, 'x-sensitive': true },
  };
  const file = (requiresApproval) =>
    `export default { ...${JSON.stringify({ description: 'Pay a bill', inputSchema: { type: 'object', properties }, outputSchema: {}, annotations: { requiresApproval } })}, execute() {} };`;
  const dir = tempProject({ 'extensions/gated.mjs': file(true), 'extensions/free.mjs': file(false) });
  expect((await apcore(dir, 'check')).json.findings.filter(({ kind }) => kind === 'approval')).toMatchObject([
    { module_id: 'gated', message: expect.stringContaining('names: authorized_amount, lines[].session. Set') },
  ]);
});

it('says so when there is no project', async () => {
  expect(await apcore(tempProject(), 'approvals list')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no project'),
  });
});
