import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { apcore } from './harness.js';
import { moduleFile, shop } from './shop.js';

const outside = tempProject({ 'private.txt': 'private' });
const dir = shop({
  'apcore.yaml': 'sandbox: { env: [PASSED], write: [out], max_output_bytes: 100000 }',
  'out/.keep': '',
  'extensions/reach.ts': moduleFile(
    `execute: () => ({
      atLoad,
      write: tried(() => fs.writeFileSync('written.txt', '')),
      writeAllowed: tried(() => fs.writeFileSync('out/written.txt', '')),
      read: tried(() => fs.readFileSync(${JSON.stringify(join(outside, 'private.txt'))})),
      spawn: tried(() => execFileSync(process.execPath, ['-v'])),
      env: [process.env.PASSED, process.env.WITHHELD ?? null],
    })`,
    `import fs from 'node:fs';
import { execFileSync } from 'node:child_process';
const tried = (act: () => unknown) => { try { act(); return 'done'; } catch (error) { return error.code; } };
const atLoad = tried(() => fs.writeFileSync('loaded.txt', ''));`,
  ),
  'extensions/relay.ts': moduleFile('execute: ({ id, inputs }, context) => context.executor.call(id, inputs, context)'),
  'extensions/traced.ts': moduleFile(
    `async execute({ id, inputs }, context) {
      const [output, { moduleId }] = await context.executor.callWithTrace(id, inputs, context);
      return { output, moduleId };
    }`,
  ),
  'extensions/tried.ts': moduleFile(
    `async execute({ id }, context) {
      const { valid, errors } = await context.executor.validate(id, {}, context);
      return { valid, codes: errors.map((error) => error instanceof Error && error.code) };
    }`,
  ),
  'extensions/quit.ts': moduleFile('execute: () => process.exit(3)'),
  'extensions/spin.ts': moduleFile('resources: { timeout: 200 }, execute: () => { for (;;); }'),
});

describe('--sandbox', () => {
  it('keeps a module from files, programs and variables, from the moment it loads', async () => {
    const denied = 'ERR_ACCESS_DENIED';
    const { json } = await apcore(dir, 'reach --sandbox', { env: { PASSED: 'yes', WITHHELD: 'no' } });
    expect(json).toEqual({
      atLoad: denied,
      write: denied,
      writeAllowed: 'done',
      read: denied,
      spawn: denied,
      env: ['yes', null],
    });
    expect((await apcore(dir, 'list --sandbox --prefix reach')).json).toHaveLength(1);
    expect(existsSync(join(dir, 'loaded.txt'))).toBe(false);
  });

  it('passes nested calls through the ACL', async () => {
    const env = { APCORE_CLI_SANDBOX: '1' };
    expect((await apcore(dir, 'relay --id math.add --inputs {"a":1,"b":2}', { env })).json).toEqual({ sum: 3 });
    expect((await apcore(dir, 'relay --id admin.whoami', { env })).code).toBe(77);
  });

  it('passes traced calls and dry runs through the ACL too', async () => {
    const run = (line) => apcore(dir, `${line} --sandbox`);
    expect(await run('traced --id math.add --inputs {"a":1,"b":2}')).toMatchObject({
      json: { output: { sum: 3 }, moduleId: 'math.add' },
      stderr: expect.not.stringContaining('is not read'),
    });
    expect((await run('traced --id admin.whoami')).code).toBe(77);
    expect((await run('tried --id admin.whoami')).json).toEqual({ valid: false, codes: ['ACL_DENIED'] });
  });

  it('streams, and still needs approval', async () => {
    expect((await apcore(dir, 'order.report --sandbox --stream')).stdout).toBe('{"a":1}\n{"b":2}\n');
    expect((await apcore(dir, 'order.refund --id 1 --sandbox')).code).toBe(46);
  });

  it.each([
    ['quit', 'ended with exit code 3'],
    ['spin', 'MODULE_TIMEOUT'],
    ['order.search --count 10000', 'sandbox.max_output_bytes'],
  ])('survives %s', async (line, message) => {
    expect(await apcore(dir, `${line} --sandbox`)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
  });
});
