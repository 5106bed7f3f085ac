import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { APCore } from '@apcore/core';
import { expect, it, onTestFinished } from 'vitest';
import { findProgram, needs, pythonWith } from '../../../../test-support/extras.js';
import { tempProject } from '../../../../test-support/project.js';
import { writeBindings } from '../bindings/write-bindings.js';
import { createTestContext } from '../testing/test-context.js';
import { scanProgram } from './scan-program.js';

/** Scans a program into a new project, in whose folder its calls then run. */
async function wrap(program, options = {}, files = {}) {
  const folder = tempProject(files);
  const scan = await scanProgram(program, { cwd: folder, ...options });
  await writeBindings(scan, { projectDir: folder });
  const app = await APCore.load(folder);
  expect(app.registry.failures).toEqual([]);
  expect(app.registry.count).toBe(scan.modules.length);
  const approved = (id, inputs) => app.call(id, inputs, createTestContext({ approve: true }));
  return { app, folder, approved };
}

const refusedAs = (code) => ({ code });

needs('git', findProgram('git'))('git', () => {
  it.each([
    ['its short help alone', { man: false, probe: true }],
    ['its short help and any man pages', { probe: true }],
  ])('commits and logs, from %s', async (_, options) => {
    const commands = ['add', 'commit', 'log', 'diff', 'grep', 'branch', 'reset', 'push', 'remote'];
    const { app, folder, approved } = await wrap('git', { ...options, commands }, { 'a b.txt': 'one\n' });
    const git = (...args) => execFileSync('git', args, { cwd: folder, stdio: 'pipe' });
    git('init', '-b', 'trunk');
    for (const setting of ['user.name=clerk-1', 'user.email=clerk-1@example.com', 'commit.gpgsign=false'])
      git('config', ...setting.split('='));

    const message = `- Fix "quotes"; it's $(not) a \`shell\``;
    expect((await app.call('cli.git.add', { pathspec: ['a b.txt'] })).success).toBe(true);
    expect(await app.call('cli.git.commit', { message })).toMatchObject({ exit_code: 0 });
    expect((await app.call('cli.git.log', { max_count: 1, format: '%s', path: ['a b.txt'] })).stdout).toBe(
      `${message}\n`,
    );
    writeFileSync(join(folder, 'a b.txt'), '-two\n');
    expect((await app.call('cli.git.diff', { revision: ['HEAD'], name_only: true })).stdout).toBe('a b.txt\n');
    expect((await app.call('cli.git.grep', { pattern: 'two', count: true })).stdout).toBe('a b.txt:1\n');
    expect((await app.call('cli.git.branch.list', {})).stdout).toBe('* trunk\n');
    await approved('cli.git.remote.add', { name: 'near', url: folder });
    expect((await app.call('cli.git.remote.get_url', { name: 'near' })).stdout).toBe(`${folder}\n`);

    await expect(app.call('cli.git.diff', { output: 'x' })).rejects.toMatchObject(refusedAs('SCHEMA_VALIDATION_ERROR'));
    await expect(app.call('cli.git.log', { global_c: 'a.b=c' })).rejects.toMatchObject(
      refusedAs('SCHEMA_VALIDATION_ERROR'),
    );
    await expect(app.call('cli.git.log', { revision_range: '--output=x' })).rejects.toMatchObject(
      refusedAs('GENERAL_INVALID_INPUT'),
    );
    for (const id of ['diff_unrestricted', 'commit_unrestricted', 'reset', 'push', 'branch']) {
      await expect(app.call(`cli.git.${id}`, {})).rejects.toMatchObject(refusedAs('APPROVAL_DENIED'));
    }
    expect(existsSync(join(folder, 'x'))).toBe(false);
    await approved('cli.git.diff_unrestricted', { output: 'x' });
    expect(existsSync(join(folder, 'x'))).toBe(true);
  });
});

needs('curl', findProgram('curl'))('curl', () => {
  it('posts to a local server, with each value apart from its flag', async () => {
    const server = createServer(async (request, response) => {
      response.end(
        JSON.stringify({ method: request.method, tag: request.headers['x-tag'], body: await text(request) }),
      );
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close());
    const { app, approved } = await wrap('curl');
    const inputs = {
      url: [`http://127.0.0.1:${server.address().port}/`],
      silent: true,
      header: 'X-Tag: a b',
      data_raw: 'x="1";y',
      max_time: 20,
    };
    await expect(app.call('cli.curl', inputs)).rejects.toMatchObject(refusedAs('APPROVAL_DENIED'));
    expect((await approved('cli.curl', inputs)).json_output).toEqual({ method: 'POST', tag: 'a b', body: 'x="1";y' });
    expect(app.registry.getDefinition('cli.curl').inputSchema.properties.user['x-sensitive']).toBe(true);
  });
});

const isGnu = (name) => findProgram(name) && execFileSync(name, ['--version']).includes('GNU');

needs('GNU grep, tar and find', ['grep', 'tar', 'find'].every(isGnu))('GNU programs', () => {
  it('greps files and text, and counts no match as success', async () => {
    const { app } = await wrap('grep', {}, { 'a.txt': 'one\nuse --all here\n' });
    expect((await app.call('cli.grep', { patterns: '--all', files: ['a.txt'], line_number: true })).stdout).toBe(
      '2:use --all here\n',
    );
    expect((await app.call('cli.grep', { regexp: 'B', ignore_case: true, stdin_text: 'a\nb\n' })).stdout).toBe('b\n');
    expect(await app.call('cli.grep', { patterns: 'none', files: ['a.txt'] })).toMatchObject({
      exit_code: 1,
      success: true,
    });
    expect(await app.call('cli.grep', { patterns: 'x', files: ['gone'] })).toMatchObject({
      exit_code: 2,
      success: false,
    });
  });

  it('creates an archive with approval and lists it without', async () => {
    const { app, approved } = await wrap('tar', {}, { 'a b.txt': '' });
    const inputs = { create: true, gzip: true, file: 'x.tgz', files: ['a b.txt'] };
    await expect(app.call('cli.tar', inputs)).rejects.toMatchObject(refusedAs('APPROVAL_DENIED'));
    expect((await approved('cli.tar', inputs)).success).toBe(true);
    expect((await app.call('cli.tar.list', { file: 'x.tgz' })).stdout).toBe('a b.txt\n');
    await expect(app.call('cli.tar.list', { to_command: 'true' })).rejects.toMatchObject(
      refusedAs('SCHEMA_VALIDATION_ERROR'),
    );
  });

  it('finds files, and deletes only those that match', async () => {
    const { app, folder, approved } = await wrap('find', {}, { 'd/a.o': '', 'd/b.c': '' });
    expect((await app.call('cli.find', { name: '*.c', paths: ['d'], maxdepth: 1 })).stdout).toBe('d/b.c\n');
    await approved('cli.find_unrestricted', { delete: true, name: '*.o', paths: ['d'] });
    expect(['a.o', 'b.c'].filter((name) => existsSync(join(folder, 'd', name)))).toEqual(['b.c']);
  });
});

needs('GNU seq, sed and chgrp', ['seq', 'sed', 'chgrp'].every(isGnu))('operands of GNU programs', () => {
  it('never lets the step of seq pass for its start', async () => {
    const { app } = await wrap('seq');
    await expect(app.call('cli.seq', { increment: '2', last: '6' })).rejects.toThrow('first');
    expect((await app.call('cli.seq', { first: '-1', increment: '2', last: '4' })).stdout).toBe('-1\n1\n3\n');
  });

  it('takes the script of sed from an operand or an option, and never from a file name', async () => {
    const { approved } = await wrap('sed', {}, { 'a.txt': 'one\n' });
    expect((await approved('cli.sed', { expression: 's/one/1/', input_file: ['a.txt'] })).stdout).toBe('1\n');
    await expect(approved('cli.sed', { input_file: ['a.txt'] })).rejects.toThrow("or 'expression' or 'file'");
  });

  it('lets --reference stand in for the group of chgrp', async () => {
    const { approved } = await wrap('chgrp', {}, { a: '', b: '' });
    expect((await approved('cli.chgrp', { reference: 'a', file: ['b'] })).success).toBe(true);
    await expect(approved('cli.chgrp', { file: ['a', 'b'] })).rejects.toThrow("needs 'group' or 'reference'");
  });
});

needs('cargo', findProgram('cargo'))('cargo', () => {
  it('describes a package offline', async () => {
    const files = { 'Cargo.toml': '[package]\nname = "tiny"\nversion = "0.1.0"\nedition = "2021"\n', 'src/lib.rs': '' };
    const { app } = await wrap(
      'cargo',
      { probe: true, man: false, commands: ['tree', 'metadata', 'build', 'clean'] },
      files,
    );
    expect((await app.call('cli.cargo.tree', { offline: true, depth: 1 })).stdout).toContain('tiny v0.1.0');
    const { json_output } = await app.call('cli.cargo.metadata', { offline: true, no_deps: true, format_version: '1' });
    expect(json_output.packages[0].name).toBe('tiny');
    await expect(app.call('cli.cargo.build', { offline: true })).rejects.toMatchObject(refusedAs('APPROVAL_DENIED'));
    expect(app.registry.getDefinition('cli.cargo.clean').annotations.destructive).toBe(true);
  });
});

needs('npm', findProgram('npm'))('npm', () => {
  it('reads a manifest as JSON, and changes it with approval', async () => {
    const files = { 'package.json': '{"name":"tiny","version":"1.0.0"}' };
    const { app, approved } = await wrap(
      'npm',
      { probe: true, man: false, commands: ['pkg'], probeTimeoutMs: 40_000 },
      files,
    );
    await expect(app.call('cli.npm.pkg.set', { args: ['description=x'] })).rejects.toMatchObject(
      refusedAs('APPROVAL_DENIED'),
    );
    await approved('cli.npm.pkg.set', { args: ['description=a "b"; c'] });
    const { json_output } = await app.call('cli.npm.pkg.get', { key: ['name', 'description'] });
    expect(json_output).toEqual({ name: 'tiny', description: 'a "b"; c' });
  });
});

const python = pythonWith('argparse');

needs('Python', python)('a program built on argparse', () => {
  it('gets the values that the caller gave', async () => {
    const source = `#!${python}
import argparse, json
root = argparse.ArgumentParser(prog='notes')
root.add_argument('--board')
show = root.add_subparsers().add_parser('show', help='Show notes')
show.add_argument('words', nargs='+')
show.add_argument('--tags', nargs='*')
show.add_argument('--pin', action=argparse.BooleanOptionalAction, default=True, help='pinned ones first')
show.add_argument('-k', '--kind', choices=['idea', 'task'], required=True)
print(json.dumps(vars(root.parse_args())))
`;
    const program = join(tempProject(), 'notes');
    writeFileSync(program, source, { mode: 0o755 });
    const { app } = await wrap(program, { probe: true });
    const inputs = { words: ['a b', '--all'], tags: ['x', 'y'], pin: false, kind: 'task', board: '-b' };
    expect((await app.call('cli.notes.show', inputs)).json_output).toEqual(inputs);
  });
});

needs('Click', pythonWith('click'))('a program built on Click', () => {
  it('takes ranges, tuples and long integers, and is judged by whole summaries', async () => {
    const source = `#!${pythonWith('click')}
import json
import click
@click.group()
def notes():
    """Keep notes."""
@notes.command("list")
@click.option("-n", "--limit", type=click.IntRange(1, 100), default=10, show_default=True, help="How many.")
@click.option("--box", nargs=2, type=float, help="Two numbers.")
@click.option("--pair", type=(str, int), help="A name and a number.")
@click.option("--owner", type=int, required=True, help="The owner's ID.")
@click.argument("word")
def list_notes(**given):
    """List the notes that have a word, newest first, whichever notebook they are kept in."""
    click.echo(json.dumps(given))
@notes.command()
def old():
    """List the notes that nobody has opened since the start of last year, then delete them."""
notes()
`;
    const program = join(tempProject(), 'notes');
    writeFileSync(program, source, { mode: 0o755 });
    const { app } = await wrap(program, { probe: true });
    const inputs = { word: 'tea', limit: 3, box: [1.5, 2], pair: ['a', '7'], owner: '9007199254740993' };
    const { json_output } = await app.call('cli.notes.list', { ...inputs, box: ['1.5', '2'] });
    expect(json_output).toEqual({ ...inputs, pair: ['a', 7] });
    expect(app.registry.getDefinition('cli.notes.old').annotations).toMatchObject({ destructive: true });
  });
});
