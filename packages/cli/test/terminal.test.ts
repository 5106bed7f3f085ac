import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect, it } from 'vitest';
import { findProgram, needs } from '../../../test-support/extras.js';
import { apcore, BIN, environment, onTerminal } from './harness.js';
import { moduleFile, shop } from './shop.js';

const dir = shop({
  'bin/apcore': `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`,
  'extensions/order/ask.ts': moduleFile(`execute: (_inputs, context) =>
    context.elicit('Where to?', { type: 'object', properties: { floor: { type: 'integer' } }, required: ['floor'] })`),
});
chmodSync(join(dir, 'bin/apcore'), 0o755);
const PATH = `${join(dir, 'bin')}:${process.env.PATH}`;
const python = findProgram('python3');
const terminal = (line, columns?) => onTerminal(dir, [process.execPath, BIN, ...line.split(' ')], {}, columns);
const screen = (text) => stripVTControlCharacters(text).replaceAll('\r', '');

needs('python3', python)('on a terminal', () => {
  it('lists a table that fits, with descriptions cut and made harmless', async () => {
    const { stdout } = await terminal('list', 60).done;
    expect(stdout).not.toContain('\u001b]');
    const lines = screen(stdout).split('\n');
    expect(lines).toContainEqual(expect.stringMatching(/^ID +Description +Tags$/));
    expect(lines).toContainEqual(expect.stringMatching(/^math\.add +Add two numbers +math, core$/));
    expect(lines).toContainEqual(expect.stringContaining('...'));
    expect(lines.filter((line) => line.length > 60)).toEqual([]);
  });

  it('shows a result as tables, and schemas in colour', async () => {
    expect(screen((await terminal('order.search').done).stdout)).toContain(
      'total  2\n\nrows:\nid  name\n--  ---------\n0   日本語\n',
    );
    expect((await terminal('describe math.add').done).stdout).toContain('\u001b[36m"type"\u001b[39m:');
  });

  it.each([
    ['y\n', 0, 'refunded'],
    ['\n', 46, 'approval was refused'],
    ['\u0003', 130, 'cancelled'],
  ])('asks for approval, and acts on %j', async (keys, code, outcome) => {
    const { child, waitFor, done } = terminal('order.refund --id 3 --card 4111');
    const [prompt] = await waitFor(/.*Approve\? \[y\/N\]/s);
    expect(prompt).toContain('refund order 3: Pays it back');
    expect(prompt).toContain('card: "***REDACTED***"');
    child.stdin.write(keys);
    const result = await done;
    expect([result.code, result.stdout.slice(prompt.length)]).toEqual([code, expect.stringContaining(outcome)]);
  });

  it('gives up when nobody answers', async () => {
    expect(await terminal('order.refund --id 4 --approval-timeout 0.1').done).toMatchObject({
      code: 46,
      stdout: expect.stringContaining('APPROVAL_TIMEOUT'),
    });
  });

  it('draws progress, and cancels the module on Ctrl-C', async () => {
    const { child, waitFor, done } = terminal('order.slow');
    await waitFor(/\[#+-+\] 25% counting.*started/s);
    child.stdin.write('\u0003');
    expect(await done).toMatchObject({ code: 130, stdout: expect.stringContaining('cleaned up') });
  });

  it("puts a module's question, again after a wrong answer", async () => {
    const { child, waitFor, done } = terminal('order.ask --format yaml');
    await waitFor(/floor: /);
    child.stdin.write('up\n');
    await waitFor(/whole number.*floor: /s);
    child.stdin.write('12\n');
    expect(screen((await done).stdout)).toContain('action: accept\ncontent:\n  floor: 12');
  });
});

const TYPED = [
  ['apcore math.a', 'math.add'],
  ['apcore text.echo --no-lo', '--no-loud'],
  ['apcore text.echo --format=sh', '=short'],
];

for (const [shell, flags, setUp] of [
  ['bash', ['--norc', '-i'], ''],
  ['zsh', ['-f', '-i'], 'autoload -Uz compinit; compinit -u -D; '],
] as const) {
  needs(`${shell} and python3`, python && findProgram(shell))(`completion in ${shell}`, () => {
    it('completes modules, flags and values at the Tab key', async () => {
      const { child, waitFor, done } = onTerminal(dir, [shell, ...flags], { PATH });
      child.stdin.write(`${setUp}eval "$(apcore completion ${shell})"; echo ready$((1+1))\n`);
      await waitFor(/ready2/);
      for (const [typed, word] of TYPED) {
        // Ctrl-A goes back to put a command before the line, which then prints what the line became.
        child.stdin.write(`${typed}\t\u0001printf '<%s>' \n`);
        const [, completed] = await waitFor(new RegExp(`<(${typed.split(' ').at(-1)?.replace('.', '\\.')}[^>]*)>`));
        expect(completed).toContain(word);
      }
      child.stdin.write('exit\n');
      await done;
    });
  });
}

needs('fish', findProgram('fish'))('completion in fish', () => {
  it('completes modules, flags, values and subcommands', () => {
    const lines = [...TYPED, ['apcore acl ex', 'explain']];
    const script = ['apcore completion fish | source', ...lines.map(([typed]) => `complete -C '${typed}'`)].join('; ');
    const { stdout } = spawnSync('fish', ['--no-config', '-c', script], {
      cwd: dir,
      env: environment(dir, { PATH }),
      encoding: 'utf8',
    });
    expect(stdout.trim().split('\n')).toEqual(lines.map(([, word]) => expect.stringContaining(word)));
  });
});

needs('man', findProgram('man'))('man pages', () => {
  it.each([
    ['', 'APCORE_CLI_SANDBOX'],
    ['scan', '--base-url <url>'],
    ['text.echo', '.so /etc/passwd'],
  ])('renders the page of "%s" with no warning', async (topic, text) => {
    const input = (await apcore(dir, `man ${topic}`)).stdout;
    const { stdout, stderr } = spawnSync('man', ['--warnings', '-l', '-'], {
      input,
      env: environment(dir, { MANWIDTH: '400' }),
      encoding: 'utf8',
    });
    expect(stderr).toBe('');
    expect(stdout).toContain(text);
    expect(stdout).toMatch(/EXIT STATUS.*77 +The ACL or the policy denies/s);
  });
});
