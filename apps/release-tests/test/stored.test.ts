import { randomBytes } from 'node:crypto';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { describe, expect, it, onTestFinished } from 'vitest';
import { needs, postgresUrl, repoRoot } from '../../../test-support/extras.js';
import { loopbackServer } from '../../../test-support/loopback.js';
import { tempProject } from '../../../test-support/project.js';
import { Command } from '../src/command.js';
import { listStore } from '../src/stored.js';
import { releases } from './releases.js';

async function run(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

async function expectWhole(command, stored) {
  const { a2aTask, ...listed } = stored;
  expect(await listStore(command)).toMatchObject(listed);

  const refund = ({ id, arguments: { amount } }) =>
    command.attempt('--as', 'agent', 'order.refund', '--amount', String(amount), '--approval-token', id);
  const held = (status) => stored.approvals.find((call) => call.status === status);
  expect(JSON.parse((await refund(held('approved'))).stdout)).toEqual({ refunded: 20 });
  expect((await refund(held('approved'))).stderr).toContain('already used');
  expect((await refund(held('rejected'))).stderr).toContain('Too much');
  await command.text('--as', 'manager', 'approvals', 'approve', held('pending').id);
  expect(JSON.parse((await refund(held('pending'))).stdout)).toEqual({ refunded: 10 });

  const result = (status) =>
    command.json('tasks', 'result', stored.tasks.find((task) => task.status === status).task_id, '--timeout', '30s');
  const worker = command.start('worker');
  onTestFinished(worker.stop);
  expect([await result('completed'), await result('pending')]).toEqual([{ sum: 3 }, { sum: 7 }]);
  await worker.stop();

  const headers = { 'a2a-version': '1.0' };
  const read = async (origin) => (await fetch(`${origin}/a2a/tasks/${a2aTask.id}`, { headers })).json();
  expect(await command.whileServing(read)).toMatchObject(a2aTask);

  const verified = await command.json('audit', 'verify', '--head', stored.verified.head.hash);
  expect(verified.valid).toBe(true);
  expect(verified.records).toBeGreaterThan(stored.verified.records);
}

describe.each(releases)('what $name wrote', ({ path, read }) => {
  const stored = JSON.parse(read('stored.json'));
  function project() {
    const folder = tempProject();
    cpSync(path('project'), folder, { recursive: true });
    return folder;
  }

  it('the project and its bindings load, and its rules hold', async () => {
    const api = await loopbackServer((request, response) => {
      response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify({ path: request.url }));
    });
    const command = new Command(repoRoot, project(), { UPSTREAM_NOTES_BASE_URL: api.url });
    expect(await command.json('math.add', '--a', '1', '--b', '2')).toEqual({ sum: 3 });
    expect(await command.json('notes.get', '--id', '7')).toEqual({ path: '/notes/7' });
    expect(await command.json('text.repeat', '--text', 'ab')).toEqual({ result: 'abab' });
    expect(await command.json('cli.basename', '--input', '{"name":"a/b"}')).toMatchObject({ stdout: 'b\n' });
    const refused = await command.attempt('--role', 'guest', 'order.refund', '--amount', '1');
    expect(refused).toMatchObject({ code: 77, stderr: expect.stringContaining('Access denied') });
  });

  it('the SQLite store opens whole, and its work goes on', { timeout: 180_000 }, async () => {
    const folder = project();
    cpSync(path('sqlite'), join(folder, '.apcore'), { recursive: true });
    await expectWhole(new Command(repoRoot, folder), stored.sqlite);
  });

  needs('PostgreSQL', postgresUrl())('the PostgreSQL store', () => {
    it('opens whole, and its work goes on', { timeout: 180_000 }, async () => {
      const name = `apcore_test_${randomBytes(8).toString('hex')}`;
      const url = Object.assign(new URL(postgresUrl()), { pathname: name }).href;
      await run(postgresUrl(), `create database ${name}`);
      onTestFinished(() => run(postgresUrl(), `drop database ${name} with (force)`));
      await run(url, read('postgres.sql'));
      await expectWhole(new Command(repoRoot, project(), { APCORE_STORE_URL: url }), stored.postgres);
    });
  });
});
