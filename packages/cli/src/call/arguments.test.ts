import { describe, expect, it } from 'vitest';
import { Flags } from '../command/flags.js';
import { assign, readArguments } from './arguments.js';
import { listFields } from './fields.js';
import { exampleLine } from './help.js';
import { Shape } from './shape.js';

const schema = {
  type: 'object',
  $defs: { node: { type: 'object', properties: { name: { type: 'string' }, next: { $ref: '#/$defs/node' } } } },
  allOf: [{ properties: { extra: { type: 'integer' } } }],
  properties: {
    max_count: { type: 'integer' },
    userId: { type: 'string' },
    ratio: { anyOf: [{ type: 'number' }, { type: 'null' }] },
    force: { type: 'boolean' },
    no_cache: { type: 'boolean' },
    color: { type: ['boolean', 'string'] },
    level: { enum: [1, 2, 'high'] },
    size: { oneOf: [{ const: 'small' }, { const: 'large' }] },
    ids: { type: 'array', items: { type: 'integer' } },
    words: { type: 'array', items: { type: 'string' } },
    grep: { type: ['string', 'array'], items: { type: 'string' } },
    big: { type: ['integer', 'string'] },
    node: { $ref: '#/$defs/node' },
    labels: { type: 'object', additionalProperties: { type: 'string' } },
    secret: { type: 'integer', 'x-sensitive': true },
    anything: {},
    c: { type: 'boolean' },
    C: { type: 'integer' },
    format: { type: 'string' },
    input: { type: 'string' },
    project: { type: 'string' },
  },
};
const read = (line, flags = new Flags(), base = {}) =>
  assign(base, readArguments(typeof line === 'string' ? line.split(' ') : line, new Shape(schema), flags));

describe('flags from a schema', () => {
  it.each([
    ['--max-count 3 --user-id 007', { max_count: 3, userId: '007' }],
    ['--max_count=-3 --userId -5', { max_count: -3, userId: '-5' }],
    ['--ratio -1.5e3 --extra 2', { ratio: -1500, extra: 2 }],
    ['--ratio null --user-id null', { ratio: null, userId: 'null' }],
    ['--force --no-cache', { force: true, no_cache: true }],
    ['--no-force --no-no-cache', { force: false, no_cache: false }],
    ['--force false --color', { force: false, color: true }],
    ['--color=always --force=true', { color: 'always', force: true }],
    ['--level 2 --size large', { level: 2, size: 'large' }],
    ['--ids 1 --ids -2 --ids [3,4]', { ids: [1, -2, 3, 4] }],
    ['--words a,b --words [draft] --ids []', { words: ['a,b', '[draft]'], ids: [] }],
    ['--grep a', { grep: 'a' }],
    ['--grep a --grep b', { grep: ['a', 'b'] }],
    ['--big 9007199254740993', { big: '9007199254740993' }],
    ['--big 12', { big: 12 }],
    [
      '--node.next.next.next.name x --node {"name":"y"}',
      { node: { name: 'y', next: { next: { next: { name: 'x' } } } } },
    ],
    ['--labels.app.kind 1', { labels: { 'app.kind': '1' } }],
    ['--anything {"a":1}', { anything: { a: 1 } }],
    ['-c -C 3', { c: true, C: 3 }],
    ['--user-id=--force', { userId: '--force' }],
    ['--arg-project p --input text', { project: 'p', input: 'text' }],
  ])('reads %s', (line, expected) => expect(read(line)).toEqual(expected));

  it.each([
    ['--max-cuont 3', 'Did you mean "--max-count"?'],
    ['--node.nme x', 'Did you mean "--node.name"?'],
    ['--size lrage', 'Did you mean "large"? It can be small, large.'],
    ['--max-count 1.5', '--max-count needs a whole number, not "1.5".'],
    ['--max-count 0x10', 'needs a whole number'],
    ['--max-count=', 'needs a whole number'],
    ['--max-count 9007199254740993', 'too large'],
    ['--ratio 1e999', 'too large'],
    ['--secret hunter2', '--secret needs a whole number.'],
    ['--user-id --force', '--user-id needs a value.'],
    ['--force maybe', 'Unexpected "maybe"'],
  ])('refuses %s', (line, message) => expect(() => read(line)).toThrow(message));

  it('gives a name to the field before our own flag, except --input -', () => {
    const flags = new Flags();
    expect(read('--format csv --input - --dry_run -y', flags)).toEqual({ format: 'csv' });
    expect(flags.names).toEqual(['input', 'dry-run', 'yes']);
  });

  it('lays flags over other inputs, and never over a prototype', () => {
    expect(read('--node.name b', new Flags(), { node: { name: 'a', next: {} }, c: true })).toEqual({
      node: { name: 'b', next: {} },
      c: true,
    });
    expect(Object.keys(read('--labels.__proto__ x').labels)).toEqual(['__proto__']);
  });

  it('lists a flag for every field, and each reads back as that field', () => {
    const fields = listFields(new Shape(schema));
    expect(fields.map(({ flag }) => flag)).toEqual(
      expect.arrayContaining(['user-id', 'c', 'C', 'arg-project', 'node.next.name']),
    );
    const inputs = { max_count: -3, userId: '--x', force: false, ids: [1, 2], project: 'p' };
    const [, ...words] = exampleLine('m', { title: '', inputs }, fields).replaceAll("'", '').split(' ');
    expect(read(words)).toEqual(inputs);
  });
});
