import { join } from 'node:path';
import { APCore } from '@apcore/core';
import { expect, it } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { writeBindings } from '../bindings/write-bindings.js';
import { scanTypeScript } from './scan-typescript.js';

const projectDir = tempProject({
  'tsconfig.json': JSON.stringify({ compilerOptions: { lib: ['es2022'], module: 'preserve', types: [] } }),
  'node_modules/days/package.json': '{"name":"days","type":"module","main":"index.js"}',
  'node_modules/days/index.js': `export const addDays = (day, n) => new Date(+day + n * 86400000);
export const other = () => 1;
export class Client { run() {} }`,
  'node_modules/days/index.d.ts': `/** Adds days. */
export declare function addDays(day: Date, n: number): Date;
export declare function other(): number;
export declare class Client { run(sql: string): void }`,
  'lib/outside.ts': '/** @requiresApproval */\nexport function pay(n: number) { return n; }',
  'src/_private.ts': 'export const twice = (n: number) => n * 2;',
  'src/old.js': 'export function plain() {}',
  'src/all.ts': "export * from 'days';\nexport * from 'not-installed';\nexport { gone } from 'not-installed';",
  'src/legacy.cts': 'export = function () {};',
  'src/index.ts': `export { addDays } from 'days';
export { twice as double } from './_private';
/** Pays. */
export { pay } from '../lib/outside';
export * as tools from './tools';
export { sum } from './tools';
export type { sum as Sum } from './tools';`,
  'src/tools.ts': `import { Client } from 'days';
export function sum(a: number, b: number) { return a + b; }
/** @internal */
function secret() {}
export const notes = {
  titles: ['a'],
  count() { return this.titles.length; },
  old: {
  /** Forgets them. */ deleteAll: () => 0 },
  sum,
  secret,
};
export namespace Text { export function shout(word: string) { return word.toUpperCase(); } export type Word = string; }
class Counter { private n = 4; next() { return ++this.n; } private reset() {} }
export const counter = new Counter();
export const client = new Client();
export const LIMIT = 3;
export const loose: any = () => 1;
export interface Shape { side: number }
export default { ping: () => 'pong' };`,
  'src/users.ts': `const row = { id: 1, passwordHash: 'x', team: { name: 't', budget: 9 } };
/** @summary Finds a user.
 * @description Only what is public. */
export function find(): { id: number } { return row; }
/** @description Lists users.
 * @requires_approval
 * @timeout 5s */
export async function list(query: {
  /** @description A part of a name. */ text?: string }): Promise<{ team: { name: string } | null }[]> { return [row]; }
export function byName(): Record<string, { id: number }> { return { a: row }; }
export function card(): { kind: 'guest'; id: number } | { kind: 'admin'; passwordHash: string } { const guest = { ...row, kind: 'guest' as const }; return guest; }
export function raw(): { data: unknown; more: Record<string, unknown> } { return { data: row.team, more: row.team }; }
class Vault { private key = 'k'; open() {} }
export function vault() { return { vault: new Vault() }; }`,
});
const scan = await scanTypeScript(join(projectDir, 'src'), { projectDir });
await writeBindings(scan, { projectDir });
const app = await APCore.load(projectDir);
const find = (id) => scan.modules.find((module) => module.moduleId === id);

it('makes one module of each function that is re-exported, or is a member of an object or namespace', () => {
  expect(app.registry.failures).toEqual([]);
  expect(
    scan.modules
      .map(({ moduleId }) => moduleId)
      .filter((id) => !id.startsWith('users.'))
      .sort(),
  ).toEqual(
    'add_days double pay tools.counter.next tools.notes.count tools.notes.old.delete_all tools.ping tools.sum tools.text.shout'.split(
      ' ',
    ),
  );
  expect(find('add_days').description).toBe('Adds days.');
  expect(find('pay')).toMatchObject({ description: 'Pays.', annotations: { requiresApproval: true } });
  expect(find('tools.notes.old.delete_all')).toMatchObject({
    description: 'Forgets them.',
    annotations: { destructive: true },
  });
});

it.each([
  ['add_days', { day: '2026-01-31', n: 1 }, { result: '2026-02-01T00:00:00.000Z' }],
  ['double', { n: 2 }, { result: 4 }],
  ['tools.notes.count', {}, { result: 1 }],
  ['tools.text.shout', { word: 'a' }, { result: 'A' }],
  ['tools.counter.next', {}, { result: 5 }],
  ['tools.ping', {}, { result: 'pong' }],
  ['users.find', {}, { id: 1 }],
  ['users.list', {}, { result: [{ team: { name: 't' } }] }],
  ['users.by_name', {}, { a: { id: 1 } }],
  ['users.card', {}, { kind: 'guest', id: 1 }],
  ['users.raw', {}, { data: { name: 't', budget: 9 }, more: { name: 't', budget: 9 } }],
  ['users.vault', {}, { vault: {} }],
])('%s(%j) gives %j', async (id, inputs, output) => expect(await app.call(id, inputs)).toEqual(output));

it('gives a reason for every other exported value and for every file that it passes over', () => {
  const says = (text) => expect.stringContaining(text);
  expect(Object.fromEntries(scan.skipped.map(({ item, reason }) => [item, reason]))).toEqual({
    'src/_private.ts': says('underscore'),
    'src/old.js': says('JavaScript'),
    "src/all.ts#* from 'days'": says('whole package'),
    "src/all.ts#* from 'not-installed'": says('cannot find it'),
    'src/all.ts#gone': says('src/all.ts:3: the compiler cannot find it'),
    'src/legacy.cts': says('export ='),
    'src/tools.ts#notes.secret': says('@internal'),
    'src/tools.ts#client': says('not a function'),
    'src/tools.ts#LIMIT': says('not a function'),
    'src/tools.ts#loose': says("'any'"),
  });
});

it('reads @summary and @description, and names a tag that it ignores', () => {
  expect(find('users.find')).toMatchObject({ description: 'Finds a user.', documentation: 'Only what is public.' });
  expect(find('users.list')).toMatchObject({
    description: 'Lists users.',
    inputSchema: { properties: { text: { description: 'A part of a name.' } } },
    warnings: [expect.stringContaining('did you mean @requiresApproval?'), expect.stringContaining("'5s'")],
  });
});
