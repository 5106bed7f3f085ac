import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { APCore, Context } from '@apcore/core';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { launchArgv } from './run/locate.js';

afterEach(() => vi.unstubAllEnvs());

/** A project whose one module, `probe`, runs `script` with Node. */
async function projectWith(script, settings = {}, entry = {}) {
  const binding = {
    module_id: 'probe',
    description: 'Runs a script',
    target: '@apcore/toolkit/targets:program',
    input_schema: {
      type: 'object',
      properties: { token: { type: 'string', 'x-sensitive': true }, count: { default: 5 } },
    },
    output_schema: { type: 'object' },
    metadata: {
      program: {
        path: './tool.cjs',
        cwd: '.',
        options: {
          message: { flag: '--message', value: 'equals' },
          data: { flag: '--data', value: 'separate' },
          token: { flag: '--token', value: 'equals' },
          count: { flag: '-n', value: 'attached' },
        },
        operands: [{ name: 'files' }],
        stdin: 'text',
        ...settings,
      },
    },
    ...entry,
  };
  const folder = tempProject({
    'tool.cjs': `#!/usr/bin/env node\n${script}`,
    'bindings/probe.binding.yaml': JSON.stringify({ spec_version: '1.0', bindings: [binding] }),
  });
  chmodSync(join(folder, 'tool.cjs'), 0o755);
  const app = await APCore.load(folder, { logger: { debug() {}, info() {}, warn() {}, error() {} } });
  return { app, folder, call: (inputs = {}, context = undefined) => app.call('probe', inputs, context) };
}

const ECHO = 'console.log(JSON.stringify(process.argv.slice(2)))';

describe('arguments', () => {
  it('passes shell syntax as data, one entry an item, and fills in no default', async () => {
    const { call, folder } = await projectWith(ECHO);
    const message = `it's "done"; touch x | $(touch y) \`id\` \\ \n&`;
    const { json_output } = await call({ message, data: 'a b', files: ['c d', '*'] });
    expect(json_output).toEqual([`--message=${message}`, '--data', 'a b', 'c d', '*']);
    expect(['x', 'y'].filter((name) => existsSync(join(folder, name)))).toEqual([]);
  });

  it.each([
    [{ files: ['--all'] }, "'files' starts with a dash"],
    [{ data: '--all' }, "'data' starts with a dash"],
    [{ count: '' }, "'count' cannot be empty"],
    [{ message: 'a\0b' }, 'NUL'],
    [{ message: { a: 1 } }, 'must be text or a number'],
    [{ colour: true }, "'colour' is not an option"],
    [{ message: 'x'.repeat(3_000_000) }, 'longer than this system allows'],
  ])('refuses input %#', async (inputs, message) => {
    const { call } = await projectWith(ECHO);
    await expect(call(inputs)).rejects.toMatchObject({
      code: 'GENERAL_INVALID_INPUT',
      message: expect.stringContaining(message),
    });
  });

  it('previews the argv without secrets and without running', async () => {
    const { app, folder } = await projectWith("require('fs').writeFileSync('ran', '')");
    const { predictedChanges } = await app.validate('probe', { message: 'a b', token: 'hunter2' });
    expect(predictedChanges[0].summary).toBe('tool.cjs "--message=a b" "--token=***REDACTED***"');
    expect(existsSync(join(folder, 'ran'))).toBe(false);
  });

  it('keeps a secret that the program quotes out of stderr', async () => {
    const { call } = await projectWith('console.error("bad", process.argv[2])');
    expect((await call({ token: 'hunter2' })).stderr).toBe('bad --token=***REDACTED***\n');
  });
});

describe('the environment', () => {
  it('holds only harmless and named variables', async () => {
    vi.stubEnv('CLOUD_SECRET', 'hidden');
    vi.stubEnv('WANTED', 'yes');
    const { call } = await projectWith('console.log(JSON.stringify(process.env))', {
      pass_env: ['WANTED'],
      env: { MODE: 'x' },
    });
    const { json_output: env } = await call();
    expect(env).toMatchObject({ WANTED: 'yes', MODE: 'x', NO_COLOR: '1' });
    expect(env).not.toHaveProperty('CLOUD_SECRET');
  });

  it('finds an interpreter that a short PATH lacks', async () => {
    const { call } = await projectWith(ECHO);
    vi.stubEnv('PATH', '/nowhere');
    expect(await call()).toMatchObject({ success: true, json_output: [] });
  });

  it('looks for a moved program on the PATH only if the binding allows it', async () => {
    const moved = { path: '/nowhere/echo', options: {} };
    expect((await (await projectWith('', { ...moved, search_path: true })).call({ files: ['hi'] })).stdout).toBe(
      'hi\n',
    );
    await expect((await projectWith('', moved)).call()).rejects.toThrow('The program echo was not found');
  });

  it('runs the script behind a Windows shim, and no other batch file', () => {
    const folder = tempProject({
      'tool.cmd': '@ECHO off\r\nSET dp0=%~dp0\r\n"%dp0%\\node.exe" "%dp0%\\node_modules\\tool\\cli.js" %*\r\n',
      'other.bat': 'echo %1\r\n',
    });
    expect(launchArgv(join(folder, 'tool.cmd'))).toEqual([process.execPath, join(folder, 'node_modules/tool/cli.js')]);
    expect(() => launchArgv(join(folder, 'other.bat'))).toThrow('only a shell can run');
  });
});

describe('results', () => {
  const FAILS = 'console.log("out"); console.error("err"); process.exitCode = 1';

  it('returns the code and streams of a failure', async () => {
    expect(await (await projectWith(FAILS)).call()).toEqual({
      exit_code: 1,
      success: false,
      stdout: 'out\n',
      stderr: 'err\n',
    });
    expect(await (await projectWith(FAILS, { success_codes: [0, 1] })).call()).toMatchObject({
      exit_code: 1,
      success: true,
    });
    await expect((await projectWith(FAILS, { throw_on_failure: true })).call()).rejects.toMatchObject({
      code: 'PROGRAM_FAILED',
      details: { exit_code: 1, stderr: 'err\n' },
    });
  });

  it('closes stdin, or writes the text given', async () => {
    const { call } = await projectWith('process.stdin.pipe(process.stdout)');
    const parsed = async (text) => (await call({ text })).json_output;
    expect((await call()).stdout).toBe('');
    expect(await parsed('{"a":1}\n{"a":2}\n')).toEqual([{ a: 1 }, { a: 2 }]);
    expect(await parsed('{"id":12345678901234567890,"s":"\\"12345678901234567890"}')).toEqual({
      id: '12345678901234567890',
      s: '"12345678901234567890',
    });
    expect(await parsed('[main 1a2b] not JSON')).toBeUndefined();
  });

  it('gives binary output as base64', async () => {
    const { call } = await projectWith('process.stdout.write(Buffer.from([255, 0, 254]))');
    expect(await call()).toMatchObject({ stdout: '/wD+', stdout_encoding: 'base64' });
  });

  it('ends a program that prints too much', async () => {
    const { call } = await projectWith('setInterval(() => console.log("x".repeat(9999)), 1)', {
      max_output_bytes: 50_000,
    });
    await expect(call()).rejects.toMatchObject({
      code: 'OUTPUT_TOO_LARGE',
      message: expect.stringContaining('max_output_bytes (50000)'),
    });
  });

  it('names a misspelt setting', async () => {
    const { app } = await projectWith('', { succes_codes: [0] });
    expect(app.registry.has('probe')).toBe(false);
    expect(JSON.stringify(app.registry.failures.map((failure) => failure.error.message))).toContain(
      'did you mean success_codes?',
    );
  });
});

describe('the process tree', () => {
  const FAMILY = `
    const start = (detached) => require('child_process').spawn('sh', ['-c', 'trap "" TERM; exec sleep 60'], { detached, stdio: 'inherit' }).pid;
    process.on('SIGTERM', () => {});
    const fs = require('fs');
    fs.writeFileSync('draft', JSON.stringify([process.pid, start(false), start(true)]));
    fs.renameSync('draft', 'pids');`;
  const isRunning = (pid) => {
    try {
      process.kill(pid, 0);
      return !existsSync(`/proc/${pid}/stat`) || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    } catch {
      return false;
    }
  };
  const started = (folder) =>
    vi.waitFor(() => JSON.parse(readFileSync(join(folder, 'pids'), 'utf8')), { timeout: 20_000 });
  const ended = (pids) => vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([]), { timeout: 20_000 });

  it('is ended on cancel, with children that ignore SIGTERM or left the group', async () => {
    const { call, folder } = await projectWith(FAMILY);
    const controller = new AbortController();
    const failure = call({}, Context.from({ signal: controller.signal })).catch((error) => error);
    const pids = await started(folder);
    expect(pids.filter(isRunning)).toHaveLength(3);
    controller.abort();
    expect((await failure).code).toBe('EXECUTION_CANCELLED');
    await ended(pids);
  });

  it('is ended at the timeout', async () => {
    const settings = { path: '/bin/sh', fixed_args: ['-c', 'sleep 60 & echo "[$$,$!]" > pids; wait'] };
    const { call, folder } = await projectWith('', settings, { resources: { timeout: 1500 } });
    await expect(call()).rejects.toMatchObject({ code: 'MODULE_TIMEOUT' });
    await ended(await started(folder));
  });

  it('does not wait for a child that outlives the program', async () => {
    const { call } = await projectWith('', { path: '/bin/sh', fixed_args: ['-c', 'sleep 60 & echo "[$!]"'] });
    const output = await call();
    expect(output.success).toBe(true);
    await ended(output.json_output);
  });
});
