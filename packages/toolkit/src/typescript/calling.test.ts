import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { APCore, Context, createIdentity } from '@apcore/core';
import { beforeAll, describe, expect, it } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { writeBindings } from '../bindings/write-bindings.js';
import { inferSchemas } from './infer-schemas.js';
import { scanTypeScript } from './scan-typescript.js';

const logger = { debug() {}, info() {}, warn() {}, error() {} };
const tsconfig = JSON.stringify({
  compilerOptions: { lib: ['es2022'], module: 'preserve', types: [], paths: { '~/*': ['./src/*'] } },
});

describe('scanned bindings', () => {
  let app: APCore;
  let ranDuringScan: boolean;

  beforeAll(async () => {
    const folder = tempProject({
      'tsconfig.json': tsconfig,
      'src/when.ts': "export type When = { kind: 'at'; value: Date } | { kind: 'said'; value: string };",
      'src/f.ts': `
import { writeFileSync } from 'node:fs';
import type { When } from '~/when';
writeFileSync(new URL('../ran', import.meta.url), '');
export function join(a: string, b = 'b', ...rest: string[]) { return [a, b, ...rest].join(); }
export async function greet({ name, loud = false }: { name: string; loud?: boolean }) { return { text: loud ? name.toUpperCase() : name }; }
export function nextDay(day: Date): Date { return new Date(day.getTime() + 86_400_000); }
export function isDate(items: When[]) { return items.map((item) => item.value instanceof Date); }
export function native(n: bigint, tags: Set<string>, sizes: Map<string, number>, bytes: Uint8Array) {
  return { n: n + 1n, tags: tags.add('z'), sizes: sizes.set('z', bytes.length), bytes };
}
class Account { private password = 'hidden'; id = 1; get label() { return 'a' + this.id; } close() {} }
export function accounts() { return [new Account()]; }
export function maybe(found: boolean): { id: number } | undefined { return found ? { id: 1 } : undefined; }
export function loose(json: string): any { return JSON.parse(json); }
export function nothing(): void {}
export async function* count(to: number) { for (let n = 1; n <= to; n++) yield n; }
export function signalled(n: number, onTick?: () => void, signal?: AbortSignal) { return signal?.aborted === false && !onTick; }
export function problem() { return { error: new RangeError('too far') }; }
export function pair({ a }: { a: number }, { b }: { b: number }) { return a - b; }
export async function field<T, K extends keyof T>(record: T, key: K): Promise<T[K]> { return record[key]; }
interface Ring { next?: Ring }
export function ring(): Ring { const r: Ring = {}; r.next = r; return r; }`,
    });
    const scan = await scanTypeScript(join(folder, 'src'), { projectDir: folder });
    expect(scan.skipped).toEqual([]);
    ranDuringScan = existsSync(join(folder, 'ran'));
    await writeBindings(scan, { projectDir: folder });
    app = await APCore.load(folder, { logger });
    expect(app.registry.failures).toEqual([]);
  });

  it('runs no code while scanning', () => expect(ranDuringScan).toBe(false));

  it.each([
    ['join', { a: 'a' }, { result: 'a,b' }],
    ['join', { rest: ['c', 'd'], a: 'a' }, { result: 'a,b,c,d' }],
    ['greet', { name: 'x', loud: true }, { text: 'X' }],
    ['next_day', { day: '2026-02-28' }, { result: '2026-03-01T00:00:00.000Z' }],
    [
      'is_date',
      { items: ['at', 'said'].map((kind) => ({ kind, value: '2026-01-01T10:00:00+02:00' })) },
      { result: [true, false] },
    ],
    [
      'native',
      { n: '9007199254740993', tags: ['a'], sizes: { a: 1 }, bytes: '/wA=' },
      { n: '9007199254740994', tags: ['a', 'z'], sizes: { a: 1, z: 2 }, bytes: '/wA=' },
    ],
    ['accounts', {}, { result: [{ id: 1, label: 'a1' }] }],
    ['maybe', { found: true }, { result: { id: 1 } }],
    ['maybe', { found: false }, {}],
    ['loose', { json: '{"a":1}' }, { a: 1 }],
    ['loose', { json: '[1]' }, { result: [1] }],
    ['nothing', {}, {}],
    ['problem', {}, { error: { name: 'RangeError', message: 'too far' } }],
    ['pair', { options: { a: 3 }, options2: { b: 1 } }, { result: 2 }],
    ['field', { record: { a: 1 }, key: 'a' }, { result: 1 }],
    ['count', { to: 3 }, { result: [1, 2, 3] }],
    ['signalled', { n: 1 }, { result: true }],
  ])('%s(%j) gives %j', async (name, inputs, output) => {
    expect(await app.call(`f.${name}`, inputs)).toEqual(output);
  });

  it.each([
    ['join', { a: 1 }, 'SCHEMA_VALIDATION_ERROR'],
    ['greet', { name: 'x', lowd: true }, 'SCHEMA_VALIDATION_ERROR'],
    ['next_day', { day: '2026-02-30' }, 'GENERAL_INVALID_INPUT'],
    ['next_day', { day: '2026-02-01T10:00' }, 'GENERAL_INVALID_INPUT'],
    ['native', { n: '1', tags: [], sizes: {}, bytes: 'not base64' }, 'GENERAL_INVALID_INPUT'],
    ['ring', {}, 'MODULE_EXECUTE_ERROR'],
  ])('%s(%j) fails with %s', async (name, inputs, code) => {
    await expect(app.call(`f.${name}`, inputs)).rejects.toMatchObject({ code });
  });
});

describe('auto_schema', () => {
  const bindings = ['add', 'who', 'Clock.year', 'each'].map((name) => ({
    module_id: name.toLowerCase(),
    target: `./src/f.ts:${name}`,
    auto_schema: true,
  }));
  const folder = tempProject({
    'tsconfig.json': tsconfig,
    'bindings/f.binding.yaml': JSON.stringify({ spec_version: '1.0', bindings }),
    'src/f.ts': `import type { Context } from '@apcore/core';
/** Adds two numbers. */
export function add(a: number, b: number) { return a + b; }
export function who(inputs: { greeting: string }, context: Context) { return { text: inputs.greeting + context.identity?.id }; }
export class Clock { private offset = 1; year(day: Date) { return day.getUTCFullYear() + this.offset; } }
export function each(visit: () => void) {}`,
  });

  it('loads functions and methods from their types alone', async () => {
    const app = await APCore.load(folder, { logger });
    expect(app.registry.getDefinition('add').description).toBe('Adds two numbers.');
    expect(await app.call('add', { a: 1, b: 2 })).toEqual({ result: 3 });
    await expect(app.call('add', { a: 1 })).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
    expect(await app.call('who', { greeting: 'hi ' }, Context.create(createIdentity('clerk-1')))).toEqual({
      text: 'hi clerk-1',
    });
    expect(await app.call('clock.year', { day: '2026-05-01' })).toEqual({ result: 2027 });
    expect(app.registry.failures.map(({ error }) => error)).toMatchObject([
      {
        code: 'BINDING_SCHEMA_INFERENCE_FAILED',
        message: expect.stringContaining("src/f.ts:6: the type '() => void'"),
      },
    ]);
  });

  it('names an export that is missing', async () => {
    await expect(inferSchemas(join(folder, 'src/f.ts'), 'gone')).rejects.toThrow("exports no 'gone'");
  });

  it('loads the compiler only when it is needed', () => {
    const script = `
      const { cache } = (await import('node:module')).createRequire(process.cwd() + '/');
      const loaded = () => Object.keys(cache).some((path) => path.endsWith('typescript.js'));
      for (const entry of ['', '/targets', '/testing']) await import('@apcore/toolkit' + entry);
      const { inferSchemas } = await import('@apcore/toolkit/typescript');
      const before = loaded();
      await inferSchemas('src/f.ts', 'add');
      console.log(before, loaded());`;
    expect(
      execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: folder, encoding: 'utf8' }),
    ).toBe('false true\n');
  });
});
