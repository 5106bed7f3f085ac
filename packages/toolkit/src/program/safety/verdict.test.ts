import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { tempProject } from '../../../../../test-support/project.js';
import { readBindings, writeBindings } from '../../bindings/index.js';
import { scanProgram } from '../scan-program.js';

afterEach(() => vi.unstubAllEnvs());

const page = (names, summary, description = 'Each job is printed on a line.') => `NAME
       ${names.join(', ')} - ${summary}

SYNOPSIS
${names.map((name) => `       ${name} [options] pattern`).join('\n')}

DESCRIPTION
       ${description}

OPTIONS
       --exact
              Match whole names.

       --loud
              Say which job was stopped.  (job-stop only.)
`;

const scanText = (name, text, program = name) =>
  scanProgram(program, { probe: false, man: false, helpFiles: { [name]: join(tempProject({ text }), 'text') } });

it('needs a name and a summary that agree, and writes the reason in the binding', async () => {
  const projectDir = tempProject();
  await writeBindings(await scanText('job-find', page(['job-find'], 'look up jobs')), { projectDir });
  const { acl, notes } = await writeBindings(await scanText('jobs', page(['jobs'], 'look up jobs')), { projectDir });
  expect(
    readBindings(join(projectDir, 'bindings')).map((m) => [m.annotations.readonly, m.metadata['x-effect-reason']]),
  ).toEqual([
    [true, expect.stringContaining("Its name ('find') and its summary")],
    [false, expect.stringContaining('one sign is not enough')],
  ]);
  expect(acl.text).not.toContain('Anyone may read');
  expect(notes.join()).toContain('Every module needs approval');
});

it.each(['job-find', 'job-stop'])('takes a shared page as no evidence for %s', async (name) => {
  const [module] = (await scanText(name, page(['job-find', 'job-stop'], 'look up jobs'))).modules;
  expect(module.annotations).toMatchObject({ readonly: false, requiresApproval: true });
  expect(module.metadata['x-effect-reason']).toContain('also describes');
  expect(Object.keys(module.inputSchema.properties)).toEqual([
    'pattern',
    'exact',
    ...(name === 'job-stop' ? ['loud'] : []),
  ]);
});

it("takes another program's page as no evidence", async () => {
  const [module] = (await scanText('job-show', page(['job-find'], 'look up jobs'))).modules;
  expect(module.annotations.readonly).toBe(false);
});

it.each([
  'Prints each job. Finished jobs are removed afterwards.',
  'Prints each job and then deletes it.',
  'Prints each job. It also resets the counters.',
])('doubts a reader whose description says: %s', async (description) => {
  const [module] = (await scanText('job-list', page(['job-list'], 'list jobs', description))).modules;
  expect(module.metadata['x-effect-reason']).toContain('speaks of a change');
});

it('applies the table to the program on the PATH, and not to a namesake', async () => {
  const [system, own] = [tempProject({ rev: '' }), tempProject({ rev: '' })];
  for (const folder of [system, own]) chmodSync(join(folder, 'rev'), 0o755);
  vi.stubEnv('PATH', system + delimiter + process.env.PATH);
  const judged = async (program, summary) => (await scanText('rev', page(['rev'], summary), program)).modules[0];
  expect(await judged('rev', 'reverse lines')).toMatchObject({
    annotations: { readonly: true },
    metadata: { 'x-effect-reason': expect.stringContaining('model-labelled table') },
  });
  expect((await judged(join(system, 'rev'), 'reverse lines')).annotations.readonly).toBe(true);
  expect((await judged(join(own, 'rev'), 'reverse lines')).annotations.readonly).toBe(false);
  expect((await judged('rev', 'delete old revisions')).annotations.destructive).toBe(true);
});

it('does not apply the table to a command whose operands are unknown', async () => {
  const scan = await scanText('git', 'usage: git <command>\n\nCommands:\n  log  Show the history\n');
  expect(scan.modules.find(({ key }) => key === 'git remote').annotations.requiresApproval).toBe(true);
});
