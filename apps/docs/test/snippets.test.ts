import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { beforeAll, describe, expect, it } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { readPackages } from '../../../scripts/packages.mjs';
import { repoRoot } from '../../../test-support/extras.js';
import { tempProject } from '../../../test-support/project.js';
import { languageOf, parseMarkdown } from '../src/markdown.js';

const packages = readPackages(repoRoot);
const sources = [
  'README.md',
  'conformance/README.md',
  ...readdirSync(join(repoRoot, 'docs'), { recursive: true }).map((file) => `docs/${file}`),
  ...packages.map(({ id }) => `packages/${id}/README.md`),
].filter((source) => source.endsWith('.md'));

const blocks = sources.flatMap((source) =>
  parseMarkdown(readFileSync(join(repoRoot, source), 'utf8'))
    .filter(({ type }) => type === 'fence')
    .map((fence) => ({ source, line: fence.map[0] + 1, language: languageOf(fence), code: fence.content })),
);
const written = (...languages) =>
  blocks
    .filter(({ language }) => languages.includes(language))
    .map((block) => ({ ...block, place: `${block.source}:${block.line}` }));

/** A project that can import our packages, and whatever any of them depends on. */
function readerProject(): string {
  const project = tempProject({ 'package.json': '{ "type": "module" }' });
  for (const { dir, manifest } of packages) {
    for (const name of Object.keys({ ...manifest.dependencies, ...manifest.devDependencies })) {
      const link = join(project, 'node_modules', name);
      if (name.startsWith('@apcore/') || existsSync(link)) continue;
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(join(dir, 'node_modules', name), link, 'junction');
    }
  }
  return project;
}

describe('TypeScript', () => {
  const project = readerProject();
  const decorators = { experimentalDecorators: true };
  const snippets = written('ts', 'typescript').map((block, index) => ({
    ...block,
    file: join(project, `${index}.ts`),
  }));
  const mistake = { file: join(project, 'mistake.ts'), code: "import { APCore } from '@apcore/core'; new APCore(1);" };
  let program: ts.Program;

  beforeAll(() => {
    for (const { file, code } of [...snippets, mistake]) writeFileSync(file, code);
    program = ts.createProgram(
      [...snippets, mistake].map(({ file }) => file),
      {
        ...decorators,
        strict: true,
        target: ts.ScriptTarget.ES2023,
        module: ts.ModuleKind.NodeNext,
        types: ['node'],
        typeRoots: [join(repoRoot, 'node_modules/@types')],
      },
    );
  });

  function faults({ file, source = '', line = 0 }) {
    const parsed = program.getSourceFile(file);
    return [...program.getSyntacticDiagnostics(parsed), ...program.getSemanticDiagnostics(parsed)].map((fault) => {
      const at = line + 1 + parsed.getLineAndCharacterOfPosition(fault.start).line;
      return `${source}:${at}: ${ts.flattenDiagnosticMessageText(fault.messageText, ' ')}`;
    });
  }

  it('is checked against the real types', () => {
    expect(faults(mistake)).toEqual([expect.stringContaining('APCoreOptions')]);
  });

  it.each(snippets)('$place type-checks', (snippet) => {
    expect(faults(snippet)).toEqual([]);
  });

  it.each(snippets.filter(({ code }) => /^\/\/ run\n/.test(code)))('$place runs', async ({ file, code }) => {
    const cwd = file.replace(/\.ts$/, '');
    const script = `${cwd}.js`;
    mkdirSync(cwd);
    const options = { loader: 'ts', target: 'node20', tsconfigRaw: { compilerOptions: decorators } };
    writeFileSync(script, transformSync(code, options).code);
    const env = { ...process.env, APCORE_CACHE_DIR: join(project, 'cache') };
    await expect(promisify(execFile)(process.execPath, [script], { cwd, env, timeout: 50_000 })).resolves.toBeDefined();
  });
});

it.each(written('yaml', 'yml'))('the YAML at $place parses', ({ code }) => {
  expect(parseAllDocuments(code).flatMap(({ errors }) => errors.map(({ message }) => message))).toEqual([]);
});

it.each(written('json'))('the JSON at $place parses', ({ code }) => {
  expect(() => JSON.parse(code)).not.toThrow();
});
