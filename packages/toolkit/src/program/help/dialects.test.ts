import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tempProject } from '../../../../../test-support/project.js';
import { buildArguments } from '../run/argv.js';
import { scanProgram } from '../scan-program.js';
import { parseHelp } from './document.js';

const fixture = (name) => join(import.meta.dirname, '../fixtures', `${name}.txt`);

/** Their names do not say that they only read. */
const READERS = ['tally', 'seek', 'syms', 'fleet boats', 'fleet crew'];

async function scanSaved(files, options = {}) {
  const name = Object.keys(files)[0];
  const helpFiles = Object.fromEntries(
    Object.entries(files).map(([line, file]) => [line, file.includes('/') ? file : fixture(file)]),
  );
  const overrides = Object.fromEntries(
    READERS.filter((line) => line in files).map((line) => [line, { effect: 'read' }]),
  );
  for (const [line, given] of Object.entries(options.overrides ?? {}))
    overrides[line] = { ...overrides[line], ...given };
  const scan = await scanProgram(`./not-installed/${name}`, { helpFiles, overrides });
  const modules = Object.fromEntries(
    scan.modules.map((module) => [
      module.moduleId,
      {
        ...module,
        properties: module.inputSchema.properties,
        argv: (inputs) => buildArguments(module.metadata.program, inputs),
      },
    ]),
  );
  return { scan, modules };
}

describe('GNU help', async () => {
  const { modules } = await scanSaved({ tally: 'gnu' });
  const { 'cli.tally': tally, 'cli.tally_unrestricted': full } = modules;

  it('gives the summary, the operands and typed options', () => {
    expect(tally.description).toBe('Count the lines of each FILE that hold PATTERN.');
    expect(tally.inputSchema.required).toEqual(['pattern']);
    expect(tally.properties.file).toEqual({ type: 'array', items: { type: 'string' } });
    expect(tally.properties.max_count).toEqual({ type: 'integer', description: 'stop after NUM lines' });
    expect(tally.properties.quiet.description).toBe('print nothing; with --verbose, print a little');
    for (const absent of ['verbose', 'silent', 'help', 'version']) expect(full.properties).not.toHaveProperty(absent);
  });

  it.each([
    [{ follow: true }, ['--follow']],
    [{ follow: false }, ['--no-follow']],
    [{ ignore_case: false }, ['--no-ignore-case']],
    [{ quiet: false }, []],
    [{ colour: true }, ['--colour']],
    [{ colour: 'never' }, ['--colour=never']],
    [{ n: 3 }, ['-n3']],
    [{ no_clobber: true }, ['--no-clobber']],
    [{ exclude_from_every_list: true }, ['--exclude-from-every-list']],
    [{ max_count: 2, pattern: 'a b', file: ['x y', 'z'] }, ['--max-count=2', 'a b', 'x y', 'z']],
    [{ pattern: '--all' }, ['--', '--all']],
  ])('spells %j as %j', (inputs, argv) => expect(tally.argv(inputs)).toEqual(argv));

  it('takes an odd placeholder for a value, not for the description', () => {
    expect(tally.properties.size).toEqual({ type: 'string', description: 'the unit of sizes' });
    expect(tally.properties.range.type).toBe('string');
  });

  it('never takes the text "false" for true', () => {
    expect(() => tally.argv({ quiet: 'false' })).toThrow("'quiet' must be true or false");
  });

  it('marks a password as sensitive', () => expect(tally.properties.password['x-sensitive']).toBe(true));

  it('offers options that write or run only with approval', () => {
    expect(tally.annotations).toMatchObject({ readonly: true, requiresApproval: false });
    expect(full.annotations).toMatchObject({ readonly: false, requiresApproval: true });
    expect(Object.keys(full.properties).filter((name) => !(name in tally.properties))).toEqual([
      'output',
      'filter',
      'state',
    ]);
    expect(tally.documentation).toContain('cli.tally_unrestricted');
  });

  it('reports a line that it cannot read, and takes an override for it', async () => {
    expect(tally.warnings).toEqual([expect.stringContaining('--mode{a,b}!')]);
    const overrides = {
      tally: {
        options: ['--mode=<m>  the mode'],
        allow: ['--state'],
        gate: ['-i'],
        omit: ['--size'],
        success_codes: [0, 1],
      },
    };
    const fixed = (await scanSaved({ tally: 'gnu' }, { overrides })).modules['cli.tally'];
    expect(fixed.argv({ mode: 'a', state: 's' })).toEqual(['--mode=a', '--state=s']);
    expect(fixed.properties).not.toHaveProperty('ignore_case');
    expect(fixed.properties).not.toHaveProperty('size');
    expect(fixed.metadata.program.success_codes).toEqual([0, 1]);
    expect(fixed.warnings).toEqual([]);
  });

  it('refuses a misspelt override and warns of one that matches nothing', async () => {
    await expect(scanSaved({ tally: 'gnu' }, { overrides: { tally: { efect: 'read' } } })).rejects.toThrow(
      'did you mean effect?',
    );
    const { scan } = await scanSaved({ tally: 'gnu' }, { overrides: { 'tally up': { effect: 'read' } } });
    expect(scan.warnings.join()).toContain("'tally up'");
  });

  const text = readFileSync(fixture('gnu'), 'utf8');
  it.each(
    Object.entries({
      'a byte-order mark and CRLF': `\uFEFF${text.replaceAll('\n', '\r\n')}`,
      'UTF-16': Buffer.from(`\uFEFF${text}`, 'utf16le'),
      colour: text.replace(/--?[a-z-]+/g, '\x1b[1;36m$&\x1b[0m'),
      overstrike: text.replace(/[a-z-]/g, '$&\b$&').replace(/[A-Z]/g, '_\b$&'),
    }),
  )('reads the same with %s', async (_, content) => {
    const { modules: again } = await scanSaved({ tally: join(tempProject({ 'help.txt': content }), 'help.txt') });
    expect(again['cli.tally_unrestricted'].inputSchema).toEqual(full.inputSchema);
  });
});

describe('argparse help', async () => {
  const { modules, scan } = await scanSaved({ notes: 'argparse', 'notes add': 'argparse-add' });
  const add = modules['cli.notes.add'];

  it('finds the subcommands, and gates those whose help it has not seen', () => {
    expect(Object.keys(modules)).toEqual(['cli.notes.add', 'cli.notes.list', 'cli.notes.wipe']);
    expect(modules['cli.notes.list'].annotations).toMatchObject({ readonly: false, requiresApproval: true });
    expect(modules['cli.notes.wipe'].annotations.destructive).toBe(true);
    expect(scan.notes.join()).toContain('--probe');
  });

  it('reads required options, choices and lists', () => {
    expect(add.inputSchema.required).toEqual(['text', 'title']);
    expect(add.properties.text.description).toBe('the body of the note');
    expect(add.properties.kind.enum).toEqual(['idea', 'task']);
    expect(add.properties.at).toMatchObject({ type: 'array', minItems: 2, maxItems: 2 });
  });

  it('puts a global option before the subcommand, and ends a list before the operands', () => {
    const inputs = { files: ['a'], text: 'hi', tags: ['x', 'y'], pin: false, title: '-t', store: 'db' };
    expect(add.argv(inputs)).toEqual([
      '--store=db',
      'add',
      '--title=-t',
      '--tags',
      'x',
      'y',
      '--no-pin',
      '--',
      'hi',
      'a',
    ]);
    expect(() => add.argv({ tags: ['--pin'] })).toThrow('starts with a dash');
  });
});

it('reads Click help', async () => {
  const greet = (await scanSaved({ greet: 'click' })).modules['cli.greet'];
  expect(greet.description).toBe('Print a greeting for NAME.');
  expect(greet.inputSchema.required).toEqual(['name', 'lang']);
  expect(greet.properties).toMatchObject({
    count: { type: 'integer' },
    ratio: { type: 'number' },
    lang: { enum: ['en', 'fr'] },
    api_key: { 'x-sensitive': true },
  });
  expect(greet.argv({ name: 'x', shout: false, lang: 'fr' })).toEqual(['--no-shout', '--lang=fr', 'x']);
});

it('reads Cobra help, and asks a reading command for JSON', async () => {
  const { modules } = await scanSaved({ fleet: 'cobra', 'fleet boats': 'cobra-boats' });
  expect(Object.keys(modules)).toEqual(['cli.fleet.boats', 'cli.fleet.sink']);
  const boats = modules['cli.fleet.boats'];
  expect(boats.annotations.readonly).toBe(true);
  expect(boats.argv({ afloat: false, label: ['a', 'b'], limit: 2, wait: '1s', harbour: 'h' })).toEqual(
    '--harbour=h boats --afloat=false --label=a --label=b --limit=2 --output=json --wait=1s'.split(' '),
  );
  expect(boats.argv({ output: 'table' })).toEqual(['boats', '--output=table']);
});

it('reads clap help', async () => {
  const layers = (await scanSaved({ layers: 'clap' })).modules['cli.layers'];
  expect(layers.inputSchema.required).toEqual(['path', 'image']);
  expect(layers.properties).toMatchObject({
    path: { type: 'array', description: 'Folders to look in' },
    image: { description: 'The image' },
    verbose: { type: 'boolean' },
    depth: { type: 'integer', description: 'How deep to go' },
    color: { enum: ['auto', 'always', 'never'] },
    package: { type: 'string' },
  });
  expect(layers.argv({ image: 'i', path: ['p'], args: ['-x'] })).toEqual(['--image=i', 'p', '--', '-x']);
});

it("reads subcommands from usage lines in git's style", async () => {
  const { modules } = await scanSaved({ vault: 'git-style' });
  expect(Object.keys(modules).sort()).toEqual(
    ['', '.add', '.freeze', '.show', '.thaw'].map((word) => `cli.vault.shelf${word}`),
  );
  const { 'cli.vault.shelf.add': add, 'cli.vault.shelf.show': show } = modules;
  expect(add.argv({ name: 'n', t: 'v1', track: false })).toEqual(['shelf', 'add', '-t', 'v1', '--no-track', 'n']);
  expect(add.inputSchema.dependentRequired).toEqual({ branch: ['url'] });
  expect(show.argv({ path: ['a'], revision: 'r', n: true })).toEqual(['shelf', 'show', '-n', 'r', '--', 'a']);
  expect(() => show.argv({ revision: '--all' })).toThrow("'revision' starts with a dash");
});

it('reads a man page, and keeps paths before tests and tests before actions', async () => {
  const { 'cli.seek': seek, 'cli.seek_unrestricted': full } = (await scanSaved({ seek: 'man' })).modules;
  expect(seek.description).toBe('Search for files below a folder');
  expect(Object.keys(seek.properties)).toEqual(['start', 'L', 'D', 'maxdepth', 'name', 'size']);
  expect(seek.warnings).toEqual([expect.stringContaining('-exec command ;')]);
  expect(full.annotations.destructive).toBe(true);
  expect(full.argv({ delete: true, size: '-5k', name: '*.o', start: ['a', 'b'], L: true })).toEqual(
    '-L a b -name *.o -size -5k -delete'.split(' '),
  );
});

it('keeps a read-only command from taking its options from a file', async () => {
  const help =
    'Usage: syms [option(s)] [file(s)]\n List symbols\n\n  -a  show all\n  @<file>  read options from a file\n';
  const syms = (await scanSaved({ syms: join(tempProject({ help }), 'help') })).modules['cli.syms'];
  expect(syms.argv({ file: ['a@b'] })).toEqual(['a@b']);
  expect(() => syms.argv({ file: ['@more'] })).toThrow("'file' starts with @");
});

it('believes the usage when the list of options forgets a value', async () => {
  const help = 'usage: cols [--separator text] file\n\n  --separator  what stands between columns\n';
  const cols = (await scanSaved({ cols: join(tempProject({ help }), 'help') })).modules['cli.cols'];
  expect(cols.argv({ separator: ';', file: 'a' })).toEqual(['--separator', ';', 'a']);
});

it('names a saved file that is not help', async () => {
  const file = join(tempProject({ 'a.txt': 'Dear diary,\n' }), 'a.txt');
  await expect(scanSaved({ tool: file })).rejects.toThrow(`${file} has no usage line`);
});

it('reads any mangled help without throwing', () => {
  let seed = 7;
  const random = (below) => {
    seed = (seed * 48271) % 2147483647;
    return seed % below;
  };
  const texts = ['gnu', 'argparse-add', 'cobra-boats', 'git-style', 'man'].map((name) =>
    readFileSync(fixture(name), 'utf8'),
  );
  const noise = ['[', ']', '(', ')', '<', '|', '...', '--', '\n', '  ', '=', '{', '['.repeat(3000)];
  for (let round = 0; round < 300; round++) {
    let text = texts[round % texts.length];
    for (let cut = 0; cut < 20; cut++) {
      const at = random(text.length);
      text = text.slice(0, at) + noise[random(noise.length)] + text.slice(at + random(4));
    }
    for (const { flag } of parseHelp(text, ['tool']).options) expect(flag).toMatch(/^--?[^\s=-][^\s=]*$/);
  }
});

it("gives a Cobra command no twin for a global --config, and none of the root's own flags", async () => {
  const files = { fleet: 'cobra-template', 'fleet crew': 'cobra-crew' };
  const { modules } = await scanSaved(files);
  expect(Object.keys(modules)).toEqual(['cli.fleet.crew']);
  expect(modules['cli.fleet.crew'].properties).toEqual({
    output: expect.anything(),
    owner: expect.objectContaining({ type: ['integer', 'string'] }),
  });
  const allowed = await scanSaved(files, { overrides: { fleet: { allow: ['--config'] } } });
  expect(allowed.modules['cli.fleet.crew'].argv({ config: 'a.yaml' })).toEqual([
    '--config=a.yaml',
    'crew',
    '--output=json',
  ]);
});
