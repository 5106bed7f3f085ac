import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { apcore, start } from './harness.js';
import { moduleFile, shop } from './shop.js';

const dir = shop({
  'extensions/broken.ts': 'export default {\n  oops(',
  'extensions/looped.ts': moduleFile(
    `inputSchema: { $ref: '#/$defs/a', $defs: { a: { $ref: '#/$defs/a' } } }, execute: () => ({})`,
  ),
  'empty.json': '',
  'windows.json': Buffer.from('\ufeff{\r\n"a": 1, "b": 2}', 'utf16le'),
});

describe('calling', () => {
  it('prints only JSON in a pipe, from any folder of the project, and audits the call', async () => {
    const { json, stderr, code } = await apcore(dir, 'math.add --a 5 --b -10', { cwd: join(dir, 'extensions/math') });
    expect([code, json]).toEqual([0, { sum: -5 }]);
    expect(stderr).toBe('noise while loading\nnoise while running\n');
    const line = JSON.parse(readFileSync(join(dir, '.home/.apcore-cli/audit.jsonl'), 'utf8'));
    expect(line).toMatchObject({
      module_id: 'math.add',
      status: 'success',
      exit_code: 0,
      input_hash: expect.stringMatching(/^[0-9a-f]{64}$/),
    });
  });

  it('reads stdin, a file or inline JSON, and lets flags win', async () => {
    expect((await apcore(dir, 'math.add --input - --a 999', { stdin: '{"a": 1, "b": 2}' })).json).toEqual({
      sum: 1001,
    });
    expect((await apcore(dir, 'plus --input windows.json')).json).toEqual({ sum: 3 });
    expect((await apcore(dir, 'call math add --input {"a":4,"b":4}')).json).toEqual({ sum: 8 });
  });

  it('names the place of bad JSON without repeating it, and refuses too much', async () => {
    const bad = await apcore(dir, 'text.echo --input -', { stdin: '{\n "text": hunter2}' });
    expect([bad.code, bad.stderr]).toEqual([2, expect.stringContaining('stdin:2:10: invalid JSON')]);
    expect(bad.stderr).not.toContain('hunter2');
    const stdin = `${' '.repeat(11 * 1024 * 1024)}{}`;
    expect(await apcore(dir, 'text.echo --input -', { stdin })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('limit of 10 MB'),
    });
    expect((await apcore(dir, 'text.echo --input - --large-input', { stdin })).json).toEqual({});
  });

  it.each([
    ['order.fail', 1, 'out of paper'],
    ['text.echo --input empty.json', 2, 'empty.json is empty'],
    ['Math!', 2, 'not a module ID'],
    ['text.echo --format lnog', 2, 'Did you mean "long"?'],
    ['text.echo --project .', 2, '--arg-project'],
    ['aprovals list', 44, 'Did you mean "approvals list"?'],
    ['descibe math.add', 44, 'Did you mean "describe"?'],
    ['math.ad', 44, `Module 'math.ad' not found. Did you mean "math.add"?`],
    ['broken', 44, 'broken.ts:2'],
    ['math.add --b 2000', 45, 'Correct --'],
    ['looped', 48, 'looped.ts'],
    ['admin.whoami --verbos', 77, 'with no roles'],
  ])('%s exits with %i and no stack trace', async (line, code, message) => {
    const result = await apcore(dir, line);
    expect(result).toMatchObject({ code, stdout: '', stderr: expect.stringContaining(message) });
    expect(result.stderr).not.toMatch(/^\s+at |--verbose/m);
  });

  it('gives errors as JSON when asked, and stacks when debugging', async () => {
    const { error } = await apcore(dir, 'order.fail --format json --log-level DEBUG');
    expect(error.code).toBe('MODULE_EXECUTE_ERROR');
    expect(error.stack.join()).toContain('fail.ts');
  });

  it.each([
    [{ 'acl/global_acl.yaml': 'rules:\n  - calers: []\n' }, 'global_acl.yaml:2'],
    [
      { 'apcore.yaml': 'sandbox:\n  enable: true\n' },
      'apcore.yaml:2: unknown key `sandbox.enable`. Did you mean "sandbox.enabled"?',
    ],
  ])('stops at a broken setting', async (files, message) => {
    expect(await apcore(shop(files), 'text.echo')).toMatchObject({
      code: 47,
      stderr: expect.stringContaining(message),
    });
  });

  it('takes the identity from flags, then variables, then the configuration', async () => {
    const configured = shop({ 'apcore.yaml': 'cli: { identity: { id: clerk-1, type: agent, roles: [clerk] } }' });
    const { json } = await apcore(configured, 'admin.whoami --role admin --role auditor', {
      env: { APCORE_CLI_AS: 'clerk-2' },
    });
    expect(json).toMatchObject({ id: 'clerk-2', type: 'agent', roles: ['admin', 'auditor'] });
  });

  it('gives a field its name after the module, and our option before it', async () => {
    const { stdout } = await apcore(dir, '--format yaml text.echo --format long --role x --arg-project p');
    expect(stdout).toBe('format: long\nrole: x\nproject: p\n');
  });

  it('writes CSV that a spreadsheet will not run, and JSON Lines', async () => {
    expect((await apcore(dir, 'order.search --format csv')).stdout).toBe(
      `id,name,total\r\n0,日本語,2\r\n1,"'=1+1, ""x""",2\r\n`,
    );
    expect((await apcore(dir, 'order.search --count 1 --format jsonl')).stdout).toBe(
      '{"id":0,"name":"日本語","total":1}\n',
    );
  });

  it('escapes control characters in JSON without changing the value', async () => {
    const text = '\u001b[2J\u009b2J\u202e';
    const { stdout, json } = await apcore(dir, ['text.echo', '--text', text]);
    expect(json).toEqual({ text });
    expect(stdout).toMatch(/^[ -~\n]*$/);
  });

  it('streams chunks, and stops quietly when the reader leaves', async () => {
    expect((await apcore(dir, 'order.report --stream')).stdout).toBe('{"a":1}\n{"b":2}\n');
    const { child, waitFor, done } = start(dir, 'order.report --stream --endless true');
    await waitFor(/more/);
    child.stdout.destroy();
    expect(await done).toMatchObject({ code: 0, stderr: '' });
  });

  it('shows help with examples', async () => {
    const { stdout } = await apcore(dir, 'math.add --help');
    expect(stdout).toMatch(/--a <number> +The first \(required\)/);
    expect(stdout).toContain('# Below zero\n  apcore math.add --a -5 --b 2');
  });

  it('never serves an edited file stale', async () => {
    const fresh = tempProject({
      'mods/n.ts': moduleFile('execute: () => ({ n })', "import { n } from './_n.js';"),
      'mods/_n.ts': 'export const n = 1;',
    });
    const env = { APCORE_EXTENSIONS_ROOT: 'mods' };
    expect((await apcore(fresh, 'n', { env })).json).toEqual({ n: 1 });
    writeFileSync(join(fresh, 'mods/_n.ts'), 'export const n = 2;');
    expect((await apcore(fresh, '--extensions-dir mods n')).json).toEqual({ n: 2 });
  });

  it('leaves a folder that is no project untouched', async () => {
    const empty = tempProject();
    expect(await apcore(empty, 'math.add')).toMatchObject({ code: 44, stderr: expect.stringContaining('apcore init') });
    expect(existsSync(join(empty, '.apcore'))).toBe(false);
  });
});

describe('approval without a terminal', () => {
  it('holds the call, and resumes it once', async () => {
    const held = await apcore(dir, 'order.refund --id 7 --format json');
    expect([held.code, held.error.code]).toEqual([46, 'APPROVAL_PENDING']);
    const resume = `order.refund --id 7 --yes --approval-token ${held.error.details.approval_id}`;
    expect((await apcore(dir, resume)).json).toEqual({ refunded: 7, receipt: '***REDACTED***' });
    expect(await apcore(dir, resume)).toMatchObject({ code: 46, stderr: expect.stringContaining('already used') });
  });

  it('approves from the environment, and shows secrets only on request', async () => {
    const { json } = await apcore(dir, 'order.refund --id 8 --show-sensitive', {
      env: { APCORE_CLI_AUTO_APPROVE: '1' },
    });
    expect(json.receipt).toBe('r-secret');
  });

  it('lets nobody approve their own call under separate_approver', async () => {
    const env = { APCORE_APPROVAL_SEPARATE_APPROVER: 'true', APCORE_CLI_AUTO_APPROVE: '1' };
    expect(await apcore(dir, 'order.refund --id 9 --yes', { env })).toMatchObject({
      code: 46,
      stderr: expect.stringContaining('--yes is refused'),
    });
    expect((await apcore(dir, 'order.refund --id 9 --format json', { env })).error.code).toBe('APPROVAL_PENDING');
  });

  it('predicts changes in a dry run', async () => {
    const { json, code } = await apcore(dir, 'order.refund --id 1 --dry-run');
    expect([code, json]).toMatchObject([
      0,
      { valid: true, requires_approval: true, predicted_changes: [{ after: 'refunded' }] },
    ]);
  });
});

describe('list and describe', () => {
  it('lists what the caller may call, past files that do not load', async () => {
    const { json, stderr, code } = await apcore(dir, 'list');
    expect(code).toBe(0);
    expect(json[0]).toEqual({ id: 'math.add', description: 'Add two numbers', tags: ['math', 'core'] });
    expect(stderr).toContain('broken.ts:2');
    expect((await apcore(dir, 'list --role admin --prefix admin')).json).toHaveLength(1);
  });

  it('filters by every tag, and refuses what is no tag or format', async () => {
    expect((await apcore(dir, 'list --tag core --tag math')).json).toHaveLength(1);
    expect((await apcore(dir, 'list --tag none --format table')).stdout).toBe(
      'No modules found matching tags: none.\n',
    );
    expect((await apcore(dir, 'list --tag NO!')).code).toBe(2);
    expect((await apcore(dir, 'list --format yaml')).code).toBe(2);
  });

  it('describes a module, leaving out what it lacks', async () => {
    expect((await apcore(dir, 'describe math.add')).json).toMatchObject({
      id: 'math.add',
      annotations: { readonly: true },
      'x-owner': 'finance',
    });
    const { stdout } = await apcore(dir, 'describe text.echo --format table');
    expect(stdout).toContain('Echo \\u001b]0;owned\\u0007');
    expect(stdout).not.toMatch(/Output Schema|Annotations/);
    expect((await apcore(dir, 'describe admin.whoami')).code).toBe(77);
  });
});
