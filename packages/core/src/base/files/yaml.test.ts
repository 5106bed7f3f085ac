import { utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tempProject } from '../../../../../test-support/project.js';
import { confirmStamp, stampOf } from './stamp.js';
import { decodeText } from './text.js';
import { formatYaml, parseYaml, readYamlFile } from './yaml.js';

describe('decodeText', () => {
  const text = 'name: café 🙂\nnext: 1\n';
  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16LE without one', Buffer.from(text, 'utf16le')],
    ['UTF-16BE with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
  ])('reads %s', (_name, bytes) => {
    expect(decodeText(bytes, 'a.yaml')).toBe(text);
  });

  it('refuses a legacy code page, naming the line', () => {
    expect(() => decodeText(Buffer.from('a: 1\nb: café\n', 'latin1'), 'a.yaml')).toThrow(
      'a.yaml:2: the text is not valid UTF-8',
    );
  });
});

describe('parseYaml', () => {
  const parse = (text) => parseYaml(text, 'a.yaml', 'CONFIG_INVALID');

  it('knows the line of each key and item, and falls back on the ancestor', () => {
    const document = parse('# note\nrules:\n  - a: 1\n  - a: 2\n    b: [x]\n');
    expect(document.where(['rules', 1, 'b'])).toBe('a.yaml:5');
    expect(document.lineOf(['rules', 1, 'missing'])).toBe(4);
  });

  it('keeps the digits of a version, and no-break spaces inside text', () => {
    expect(parse('version: 1.10\nlist: [{version: 2.0}]\ntext: |\n  Note:\u00a0a').data).toEqual({
      version: '1.10',
      list: [{ version: '2.0' }],
      text: 'Note:\u00a0a\n',
    });
  });

  it('follows anchors and merge keys', () => {
    expect(parse('base: &b {x: 1}\nuse: {<<: *b, y: 2}').data).toEqual({ base: { x: 1 }, use: { x: 1, y: 2 } });
  });

  it.each([
    ['a: 1\na: 2', /a.yaml:2: .*twice/],
    ['a:\n\tb: 1', /a.yaml:2: .*tab/],
    ['a: 1\n---\nb: 2', /a.yaml:2: .*more than one/],
    ['a: 1\nb: [@external]', /a.yaml:2: .*needs quotes/],
    ['a: 1\nb: *.yaml', /a.yaml:2: .*needs quotes/],
    ['a:\n\u00a0\u00a0b: 1', /a.yaml:2: .*no-break space/],
    ['a:\u00a01\nb: 2', /a.yaml:1: .*no-break space/],
    ['```yaml\na: 1\n```', /a.yaml:1: .*Markdown fence/],
    ['a: !env HOME', /a.yaml:1: .*tag/],
    ['a: &x\n  b: *x', /a.yaml:2: .*contains it/],
  ])('refuses %j', (text, message) => {
    expect(() => parse(text)).toThrow(message);
  });

  it('refuses aliases that multiply', () => {
    const levels = Array.from({ length: 12 }, (_, n) => `l${n + 1}: &l${n + 1} [${Array(9).fill(`*l${n}`)}]`);
    expect(() => parse(['l0: &l0 [x]', ...levels].join('\n'))).toThrow(/alias/);
  });

  it('reads back what formatYaml writes', () => {
    const data = { text: 'no', list: ['@a', '*', '1.0'], nested: { 'a: b': 'x\ny' } };
    expect(parse(formatYaml(data)).data).toEqual(data);
  });
});

it('tells a missing file from a folder', () => {
  const dir = tempProject();
  expect(() => readYamlFile(join(dir, 'none.yaml'), 'ACL_RULE_ERROR')).toThrow(
    expect.objectContaining({ code: 'CONFIG_NOT_FOUND' }),
  );
  expect(() => readYamlFile(dir, 'ACL_RULE_ERROR')).toThrow('it is a folder');
});

it('notices an edit that keeps the size and the modification time', () => {
  const file = join(tempProject({ 'a.txt': 'one' }), 'a.txt');
  utimesSync(file, 1000, 1000);
  const stamp = stampOf(file);
  expect(confirmStamp(file, stamp)).toBeDefined();
  writeFileSync(file, 'two');
  utimesSync(file, 1000, 1000);
  expect(confirmStamp(file, stamp)).toBeUndefined();
});
