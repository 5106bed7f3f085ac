import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SchemaValidator } from '@apcore/core';
import { describe, expect, it } from 'vitest';
import { tempProject } from '../../../../../test-support/project.js';
import { buildArguments } from '../run/argv.js';
import { scanProgram } from '../scan-program.js';

/** The command line for a call to the fullest module of a command, after its schema has been checked. */
function lineOf(scan, key, inputs) {
  const module = scan.modules.findLast((found) => found.key.replace(' (unrestricted)', '') === key);
  const { errors } = new SchemaValidator().validate(inputs, module.inputSchema);
  if (errors.length > 0) throw new Error(errors[0].message);
  return buildArguments(module.metadata.program, inputs).join(' ');
}

const scanText = (text) => scanProgram('./none/tool', { helpFiles: { tool: join(tempProject({ text }), 'text') } });
const argv = async (text, inputs, key = 'tool') => lineOf(await scanText(text), key, inputs);
const manPage = (synopsis, body) => `NAME\n       tool - do things\n\nSYNOPSIS\n       ${synopsis}\n\n${body}`;

/** A made-up program that prints `pages[its arguments]`, or else its main help, and logs each run. */
function scripted(pages) {
  const cases = Object.keys(pages).map((args, index) => `  '${args}') cat "$here/${index}";;`);
  const folder = tempProject({
    ...Object.values(pages),
    tool: `#!/bin/sh\nhere=$(dirname "$0")\necho "$*" >> "$here/runs"\ncase "$*" in\n${cases.join('\n')}\n  *) cat "$here/0";;\nesac\n`,
  });
  chmodSync(join(folder, 'tool'), 0o755);
  return { program: join(folder, 'tool'), runs: () => readFileSync(join(folder, 'runs'), 'utf8') };
}

describe('operands', () => {
  const RANGE = 'Usage: tool LAST\n  or:  tool FIRST LAST\n  or:  tool FIRST STEP LAST\n';
  const MODE = 'Usage: tool MODE FILE...\n  or:  tool --like=OTHER FILE...\n\n  --like=OTHER  copy its mode\n';
  const EDIT = 'Usage: tool [OPTION]... SCRIPT [FILE]...\n\n  -e SCRIPT  what to do\n';

  it.each([
    [RANGE, { first: '1', step: '2', last: '6' }, '1 2 6'],
    [RANGE, { first: '2', last: '6' }, '2 6'],
    [RANGE, { last: '6' }, '6'],
    [MODE, { like: 'a', file: ['b'] }, '--like=a b'],
    [EDIT, { e: 'p', file: ['b'] }, '-e p b'],
    ['Usage: tool (-p PID | NAME) FILE\n\n  -p PID  its number\n', { p: '1', file: 'b' }, '-p 1 b'],
    ['Usage: tool [-s NAME | SERVER] HOST\n', { host: 'h' }, 'h'],
    ['Usage: tool <option(s)> elf-file(s)\n\n  -a  all\n', { a: true, elf_file: ['x', 'y'] }, '-a x y'],
    ['Usage: tool [global options] {switches} PID [...]\n', { pid: ['1', '2'] }, '1 2'],
  ])('%j with %j gives %j', async (help, inputs, line) => expect(await argv(help, inputs)).toBe(line));

  it.each([
    [RANGE, { step: '2', last: '6' }, 'first'],
    ['Usage: tool [INPUT] [COUNT]\n', { count: '2' }, 'input'],
    [MODE, { file: ['a', 'b'] }, "'file' needs 'mode' or 'like'"],
    [MODE, { mode: '600', like: 'a', file: ['b'] }, "'mode' cannot be given with 'like'"],
    [EDIT, { file: ['b'] }, "'file' needs 'script' or 'e'"],
    ['Usage: tool FILE\n  or:  tool --version\n', {}, 'file'],
  ])('%j refuses %j', (help, inputs, message) => expect(argv(help, inputs)).rejects.toThrow(message));
});

describe('options', () => {
  const VM = manPage(
    'tool [options] -pack file [args ...]',
    `OPTIONS
       -pack file
              What to start.

       -Xmx size
              The largest heap, as in:

                     -Xmx80m

       -Dname=value
              A property.

       -trace:topic
              What to trace.

       --class-path path, -classpath path, or -cp path
              Where to look.

       •   --raw-output/-r:

           Print text as it is.
`,
  );

  it.each([
    [VM, { Xmx: '64m', pack: 'a', args: ['b'] }, '-Xmx64m -pack a b'],
    [VM, { D: 'a=b', trace: ['gc', 'io'] }, '-Da=b -trace:gc -trace:io'],
    [VM, { class_path: 'lib', raw_output: true }, '--class-path lib --raw-output'],
    [
      'Usage: tool [options]\n\n  -Xmx<size>  the heap\n  -agent:<name>  a library\n',
      { Xmx: '1g', agent: 'x' },
      '-Xmx1g -agent:x',
    ],
    ['Usage: tool [-q] ARCHIVE [-d DIR]\n', { d: 'out', q: true, archive: 'a' }, '-q a -d out'],
    [
      'Usage: tool INPUT [options] RESULT\n\n  -size N  how large\n',
      { size: '5', input: 'a', result: 'b' },
      'a -size 5 b',
    ],
    ['Usage: tool [-opts[modifiers]] ZIP [list] [-x xlist]\n', { x: 'b', zip: 'z', list: ['a'] }, 'z a -x b'],
    ['Usage: tool [options]\n\n  -p  send to a pipe     -l  list the files\n', { p: true, l: true }, '-p -l'],
    ['Usage: tool [-verbose] [-abc]\n\n  -a  all\n', { verbose: true, c: true }, '-verbose -c'],
    ['Usage: tool [options]\n\n            --far N  deeply indented\n', { far: 1 }, '--far 1'],
  ])('case %#', async (help, inputs, line) => expect(await argv(help, inputs)).toBe(line));

  it('gives a command the options under its own heading, after its name, and not those of a sibling', async () => {
    const scan = await scanText(`Usage: tool [options] <command>

Commands:
  add   Add one
  drop  Drop one

Options:
  --quiet  say less

Options for add:
  --title <text>  its title

Drop options:
  --all  every one
`);
    expect(lineOf(scan, 'tool add', { title: 't', quiet: true })).toBe('--quiet add --title t');
    expect(lineOf(scan, 'tool drop', { all: true })).toBe('drop --all');
    expect(() => lineOf(scan, 'tool add', { all: true })).toThrow('all');
    expect(scan.warnings).toEqual([expect.stringContaining('is not installed')]);
  });

  it('offers the options that another page lists, or says that it could not', async () => {
    const pointer = '\nUse "tool options" for a list of global command-line options (applies to all commands).\n';
    const { program, runs } = scripted({
      '--help': `Basic Commands (Beginner):\n  get   Display resources\n\nUsage:\n  tool [command] [flags]\n${pointer}`,
      'get --help': `Display resources.\n\nOptions:\n    -A, --all=false:\n\tEverywhere\n\nUsage:\n  tool get TYPE [flags] [options]\n${pointer}`,
      options: `These can be passed to any command:\n\n    -n, --namespace='':\n\tThe scope\n\n    --server='':\n\tThe address\n`,
    });
    expect((await scanProgram(program)).warnings.join()).toContain("'tool options' lists are not offered");
    expect(runs()).toBe('--help\n');
    const scan = await scanProgram(program, { probe: true });
    expect(lineOf(scan, 'tool get', { type: 'pods', namespace: 'a', all: true })).toBe('--namespace=a get --all pods');
    expect(scan.warnings.join()).toContain('leave out --server');
  });
});

describe('commands', () => {
  const keys = (scan) => scan.modules.map(({ key }) => key.replace('tool ', ''));
  const SERVICES = `tool [OPTIONS...] COMMAND ...

Query or send control commands.

Unit Commands:
  list-units [PATTERN...]             List units, ordered
                                      by name
  start UNIT...                       Start one or more units
  set-property UNIT PROPERTY=VALUE... Sets properties of a unit
  mount UNIT PATH [PATH [OPTS]]       Mount an image
  reload-all                          Reload everything
  Odd/Name                            Cannot be read
  help UNIT                           Show the manual

Options:
  -q --quiet  Say less
     --x{y}!  Cannot be read either
`;

  it.each([undefined, true])('reads commands that are listed with their operands, with probe %s', async (probe) => {
    const scan = await scanProgram(scripted({ '--help': SERVICES }).program, { probe });
    expect(keys(scan)).toEqual(['list-units', 'start', 'set-property', 'mount', 'reload-all']);
    expect(scan.modules[0].description).toBe('List units, ordered by name');
    expect(lineOf(scan, 'tool start', { unit: ['a', 'b'], quiet: true })).toBe('--quiet start a b');
    expect(scan.skipped).toMatchObject([{ item: 'tool help' }]);
    expect(scan.warnings).toEqual([expect.stringContaining('--x{y}!'), expect.stringContaining('Odd/Name')]);
  });

  it.each([
    [
      'help:\n\nStandard commands\nca      crl     dgst\nx509\n\nDigest commands (see dgst)\nmd5     sha1\n',
      'ca crl dgst x509 md5 sha1',
    ],
    [
      'Usage: tool command\n\nMost used commands:\n  list - list packages\n  full-upgrade - upgrade all\n',
      'list full-upgrade',
    ],
    ['tool <command>\n\nCommands:\n  tool serve [port]  Serve it\n  tool build         Build it\n', 'serve build'],
    [
      manPage(
        'tool command [ options ... ]',
        'COMMAND SUMMARY\n       ca  CA Management.\n\n       verify\n           Check.\n\n       lock ID, unlock ID\n           Guard.\n',
      ),
      'ca verify lock unlock',
    ],
    [
      manPage(
        'tool {update | install pkg... | clean}',
        `DESCRIPTION\n${['update', 'install', 'clean'].map((name) => `       ${name}\n           Does it.\n`).join('\n')}`,
      ),
      'update install clean',
    ],
    ['Usage:\n  tool get KEY\n  tool set KEY VALUE\n  tool watch [KEY]\n', 'get set watch'],
  ])('finds the commands of list %#', async (help, names) =>
    expect(keys(await scanText(help))).toEqual(names.split(' ')),
  );
});
