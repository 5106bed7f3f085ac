import { cpSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { repoRoot } from '../../../test-support/extras.js';
import { tempProject } from '../../../test-support/project.js';
import { Command } from '../src/command.js';
import { exportsOf } from '../src/exports.js';
import { flagsOf } from '../src/flags.js';
import { routesOf } from '../src/routes.js';
import { releases } from './releases.js';

/** What a recorded list has and today's lacks. */
function gone(recorded, today) {
  return recorded
    .split(/\r?\n/)
    .filter(Boolean)
    .flatMap((line) => {
      const [key, words] = line.split('\t');
      if (!today[key]) return [key];
      return words
        .split(' ')
        .filter((word) => word && !today[key].includes(word))
        .map((word) => `${key} ${word}`);
    });
}

it('notices a name, and a member of a name, that is gone', () => {
  expect(gone('a\tx y\nb\t\nc\t\n', { a: ['y', 'z'], c: [] })).toEqual(['a x', 'b']);
});

describe.each(releases)('what $name offered', ({ path, read }) => {
  function command() {
    const project = tempProject();
    cpSync(path('project'), project, { recursive: true });
    return new Command(repoRoot, project);
  }

  it('every export, member and error code is still there', async () => {
    expect(read('exports.tsv')).toMatch(/^@apcore\/core ErrorCodes\t.*\.ACL_DENIED/m);
    expect(gone(read('exports.tsv'), await exportsOf(repoRoot))).toEqual([]);
  });

  it('every command and flag is still there', { timeout: 180_000 }, async () => {
    expect(gone(read('flags.tsv'), await flagsOf(command()))).toEqual([]);
  });

  it('every route answers as it did', async () => {
    expect(gone(read('routes.tsv'), await routesOf(command()))).toEqual([]);
  });
});
