import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { scanTypeScript } from './scan-typescript.js';

const STRING = { type: 'string' };
const NUMBER = { type: 'number' };
const closed = (properties, required) => ({
  type: 'object',
  properties,
  ...(required && { required }),
  additionalProperties: false,
});

const TYPES = [
  ['boolean', { type: 'boolean' }],
  ['string | number | null', { type: ['string', 'number', 'null'] }],
  ["'up' | 'down' | null", { type: ['string', 'null'], enum: ['up', 'down', null] }],
  ['Colour', { type: 'string', enum: ['red', 'green'] }],
  ['Level', { type: 'number', enum: [0, 1], title: 'Low = 0, High = 1' }],
  ['readonly string[]', { type: 'array', items: STRING }],
  [
    '[x: number, y?: number]',
    {
      type: 'array',
      prefixItems: [
        { ...NUMBER, title: 'x' },
        { ...NUMBER, title: 'y' },
      ],
      minItems: 1,
      maxItems: 2,
    },
  ],
  ['[string, ...number[]]', { type: 'array', prefixItems: [STRING], items: NUMBER, minItems: 1 }],
  ['Record<string, number>', { type: 'object', additionalProperties: NUMBER }],
  ["Record<'a' | 'b', number>", closed({ a: NUMBER, b: NUMBER }, ['a', 'b'])],
  ["Partial<Pick<User, 'name'>>", closed({ name: { ...STRING, description: 'What to call them.', minLength: 1 } })],
  ['{ a: string } & { b?: number }', closed({ a: STRING, b: NUMBER }, ['a'])],
  ['Page<number>', closed({ items: { type: 'array', items: NUMBER } }, ['items'])],
  ['Date | null', { type: ['string', 'null'], format: 'date-time', 'x-native': 'Date' }],
  ['Set<string>', { type: 'array', items: STRING, uniqueItems: true, 'x-native': 'Set' }],
  ['Email', { ...STRING, format: 'email', description: 'An address.' }],
  ['Email[]', { type: 'array', items: { ...STRING, format: 'email', description: 'An address.' } }],
  [`\`v.$\{number}\``, { ...STRING, pattern: '^v\\.-?[0-9]+(\\.[0-9]+)?$' }],
  ['unknown', {}],
  ['string | string[]', { anyOf: [STRING, { type: 'array', items: STRING }] }],
];

const files = {
  'src/model.ts': `
export enum Colour { Red = 'red', Green = 'green' }
export enum Level { Low, High }
export interface Page<T> { items: T[] }
/** An address. @format email */
export type Email = string & { readonly __brand: 'Email' };
export interface User {
  /**
   * What to call them.
   * @minLength 1
   */
  name: string;
  age: number;
}`,
  'src/types.ts': `import type { Colour, Email, Level, Page, User } from './model.js';
${TYPES.map(([type], index) => `export function t${index}(value: ${type}, other?: string) {}`).join('\n')}`,
  'src/shapes.ts': `
const LIMIT = 20;
/**
 * Finds notes
 * by text.
 *
 * Newest come first. See {@link walk}.
 * @param options.text - What to look for.
 * @returns The titles.
 * @readonly
 * @cacheable 30
 * @tags notes, search
 */
export async function findNotes({ text, limit = LIMIT }: {
  text: string;
  /** @integer @min 1 @max 100 */
  limit?: number;
  /** @sensitive */
  key?: string;
  onHit?: () => void;
}): Promise<string[]> { return []; }
/** @param a - The first. */
export const add = (a: number, /** @minimum 0 */ b = -1, ...rest: number[]) => ({ sum: a + b });
interface Tree { name: string; children?: Tree[] }
export function walk(tree: Tree): Tree { return tree; }
type Json = string | number | Json[] | { [key: string]: Json };
export function store(key: string, value?: Json) {}
export function first<T extends { id: string }, U>(items: T[], extra: U): T | undefined { return items[0]; }
export function area(shape: { kind: 'circle'; r: number } | { kind: 'square'; side: number }) { return 1; }
export function deleteNote(id: string) {}
export function pick(a: string): string;
export function pick(a: number): number;
export function pick(a: unknown) { return a; }
export const VERSION = 1;
function hidden() {}
export { hidden as shown };`,
  'src/bad.ts': `import type { Gone } from 'not-installed';
export function each(visit: (n: number) => void) {}
export interface Job {
  pattern: RegExp;
}
export function start(job: Job) {}
export function missing(value: Gone) {}
export function untyped(value) {}
export function maker() { return () => 1; }
type Deep<T> = { next: Deep<T[]>; value: T };
export function endless(value: Deep<string>) {}
export function counted(/** @minimum few */ n: number) {}
export function byNumber(map: Map<number, string>, n: number) {}
/** @internal */
export function secret() {}
export class Service {}`,
  'src/broken.ts': 'export function ok() {}\nexport function (: {',
  'src/index.ts': "export * from './shapes.js';\nexport function ping() {}",
  'src/mail/sendEmail.ts': Buffer.from(
    '\uFEFF/** Sends\r\n * it. */\r\nexport default function (to: string) {}\r\n',
    'utf16le',
  ),
  'src/shapes.test.ts': 'export function notScanned() {}',
};

const folder = tempProject(files);
const scan = await scanTypeScript(join(folder, 'src'), { projectDir: folder });
const find = (id) => scan.modules.find((module) => module.moduleId === id);

it.each(TYPES.map(([type, schema], index) => [type, schema, index]))('expresses %s', (_, schema, index) => {
  expect(find(`types.t${index}`).inputSchema.properties.value).toEqual(schema);
});

describe('functions', () => {
  it('names modules after folders, files and functions, once each', () => {
    const ids = scan.modules.map((module) => module.moduleId).filter((id) => !id.startsWith('types.'));
    const shapes = 'add area delete_note find_notes first pick shown store walk'
      .split(' ')
      .map((name) => `shapes.${name}`);
    expect(ids.sort()).toEqual(['mail.send_email', 'ping', ...shapes]);
    expect(find('mail.send_email').description).toBe('Sends it.');
  });

  it('takes one object parameter as the inputs, with TSDoc and defaults', () => {
    const module = find('shapes.find_notes');
    expect(module).toMatchObject({
      description: 'Finds notes by text.',
      documentation: 'Newest come first. See walk.',
      tags: ['notes', 'search'],
      annotations: { readonly: true, cacheable: true, cacheTtl: 30 },
      warnings: [expect.stringMatching(/^src\/shapes.ts:20: .*'onHit'.*left out$/)],
    });
    expect(module.inputSchema).toEqual(
      closed(
        {
          text: { ...STRING, description: 'What to look for.' },
          limit: { type: 'integer', minimum: 1, maximum: 100, default: 20 },
          key: { ...STRING, 'x-sensitive': true },
        },
        ['text'],
      ),
    );
    expect(module.outputSchema.properties.result).toEqual({ type: 'array', items: STRING, description: 'The titles.' });
  });

  it('names positional parameters', () => {
    const { inputSchema, outputSchema } = find('shapes.add');
    const properties = {
      a: { ...NUMBER, description: 'The first.' },
      b: { ...NUMBER, minimum: 0, default: -1 },
      rest: { type: 'array', items: NUMBER },
    };
    expect(inputSchema).toEqual(closed(properties, ['a']));
    expect(outputSchema).toEqual({ type: 'object', properties: { sum: NUMBER }, required: ['sum'] });
  });

  it('refers to recursive types', () => {
    const tree = closed({ name: STRING, children: { type: 'array', items: { $ref: '#/$defs/Tree' } } }, ['name']);
    expect(find('shapes.walk').inputSchema).toEqual({ ...tree, $defs: { Tree: tree } });
    expect(find('shapes.store').inputSchema.properties.value).toEqual({ $ref: '#/$defs/Json' });
  });

  it('reads a type parameter as its constraint', () => {
    const { inputSchema, outputSchema } = find('shapes.first');
    expect(inputSchema.properties).toEqual({
      items: { type: 'array', items: closed({ id: STRING }, ['id']) },
      extra: {},
    });
    expect(outputSchema).toEqual({
      type: 'object',
      properties: { result: { type: 'object', properties: { id: STRING }, required: ['id'] } },
    });
  });

  it('keeps a union of objects as the root', () => {
    expect(find('shapes.area').inputSchema).toMatchObject({
      type: 'object',
      anyOf: [{ required: ['kind', 'r'] }, { required: ['kind', 'side'] }],
    });
  });

  it('gates a function by its name, and says when it drops overloads', () => {
    expect(find('shapes.delete_note').annotations).toEqual({ destructive: true, requiresApproval: true });
    expect(find('shapes.pick').warnings).toEqual(['only the first of its 2 overloads is offered']);
  });
});

it.each([
  ['bad.ts#each', /^src\/bad.ts:2: the type '\(n: number\) => void' of parameter 'visit' .* a function$/],
  ['bad.ts#start', /^src\/bad.ts:4: the type 'RegExp' of property 'pattern' .* methods/],
  ['bad.ts#missing', /^src\/bad.ts:7: the type 'Gone' .* cannot find it/],
  ['bad.ts#untyped', /^src\/bad.ts:8: parameter 'value' has no type$/],
  ['bad.ts#maker', /^src\/bad.ts:9: .* of the result /],
  ['bad.ts#endless', /^src\/bad.ts:10: .* expands without end$/],
  ['bad.ts#counted', /^src\/bad.ts:12: @minimum needs a number, not 'few'$/],
  ['bad.ts#byNumber', /^src\/bad.ts:13: .* keys are not strings$/],
  ['bad.ts#secret', /marked @internal$/],
  ['bad.ts#Service', /it is a class/],
  ['broken.ts', /^src\/broken.ts:2: /],
])('says why %s is skipped', (item, reason) => {
  expect(scan.skipped.find((skipped) => skipped.item === `src/${item}`).reason).toMatch(reason);
});

it('refuses a folder that is missing or outside the project', async () => {
  await expect(scanTypeScript(join(folder, 'gone'), { projectDir: folder })).rejects.toThrow('does not exist');
  await expect(scanTypeScript(folder, { projectDir: join(folder, 'src') })).rejects.toThrow('outside the project');
});
