import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { aclFileSchema, fileSchemas, loadPolicyTools } from '@apcore/core/kit';
import { usageError } from '../command/flags.js';
import type { Command } from '../command/types.js';
import { shellWord } from '../terminal/text.js';

type File = [path: string, text: string, keep: boolean];

const SCHEMAS = '.apcore-schemas';

const configFile = (name: string) => `# yaml-language-server: $schema=${SCHEMAS}/config.json
version: "1.0.0"
project:
  name: ${JSON.stringify(name)}
approval:
  policy:
    # A module that is marked as destructive waits for a person's approval.
    gate_destructive: true
`;

const ACL_FILE = `# yaml-language-server: $schema=../${SCHEMAS}/acl.json
# The first rule that matches a call decides it. \`apcore acl matrix\` shows the result.
default_effect: deny
rules:
  # To keep modules for one role, put rules like these first:
  # - { callers: ["*"], targets: ["billing.*"], effect: allow, conditions: { roles: [accountant] } }
  # - { callers: ["*"], targets: ["billing.*"], effect: deny }

  - description: Anyone may call the project's modules
    callers: ["*"]
    targets: ["$not", "system.*"]
    effect: allow
`;

const MODULE_FILE = `import { defineModule } from '@apcore/core';

// The file's path is the module's ID: math.add. A schema can also be Zod, TypeBox or another Standard Schema.
export default defineModule({
  description: 'Add two numbers',
  tags: ['math'],
  inputSchema: {
    type: 'object',
    properties: {
      a: { type: 'number', description: 'The first number' },
      b: { type: 'number', description: 'The second number' },
    },
    required: ['a', 'b'],
  },
  outputSchema: { type: 'object', properties: { sum: { type: 'number' } }, required: ['sum'] },
  annotations: { readonly: true, idempotent: true, openWorld: false },
  examples: [{ title: 'Five and ten', inputs: { a: 5, b: 10 }, output: { sum: 15 } }],
  execute: ({ a, b }) => ({ sum: a + b }),
});
`;

const EDITOR_SETTINGS = {
  'yaml.schemas': {
    [`${SCHEMAS}/policy.json`]: '/policy.yaml',
    [`${SCHEMAS}/binding.json`]: '*.binding.yaml',
    [`${SCHEMAS}/meta.json`]: '*_meta.yaml',
    [`${SCHEMAS}/schema.json`]: '*.schema.yaml',
  },
};

/** For the editor and `tsc` only: modules are loaded without a build, and resolved as a bundler would. */
const TSCONFIG = {
  compilerOptions: {
    target: 'es2023',
    module: 'preserve',
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
  },
};

function hasTsconfig(dir: string): boolean {
  return existsSync(join(dir, 'tsconfig.json')) || (dirname(dir) !== dir && hasTsconfig(dirname(dir)));
}

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

export default {
  details: `It writes a configuration, one module, an ACL, a tsconfig.json, and the JSON Schemas with which editors complete the YAML files. Nothing of yours is overwritten; running it again brings ${SCHEMAS}/ up to date.`,
  args: ['[dir]'],
  flags: [{ name: 'name', value: 'name', description: "The project's name; by default the folder's" }],
  examples: ['init shop'],
  async run(session, [folder]) {
    const dir = resolve(folder ?? session.flags.text('project') ?? '.');
    if (statSync(dir, { throwIfNoEntry: false })?.isDirectory() === false)
      throw usageError(`${dir} is a file, not a folder.`);
    const holds = (...names: string[]) => names.some((name) => existsSync(join(dir, name)));
    const configured = holds('apcore.yaml', 'apcore.yml', 'project.yaml', 'project.yml');
    // `nest build` would compile a file outside src/ too, and so move dist/main.js.
    const isNest = holds('nest-cli.json');
    const hasModules = configured || isNest || holds('extensions');
    const { config, binding, meta, schema } = fileSchemas();
    const acl = { $schema: config.$schema, title: 'apcore access rules', ...aclFileSchema() };
    const policy = { $schema: config.$schema, title: 'apcore policy', ...(await loadPolicyTools()).policyFileSchema() };
    const files: File[] = [
      ['apcore.yaml', configFile(session.flags.text('name') || basename(dir) || 'apcore'), configured],
      ['extensions/math/add.ts', MODULE_FILE, hasModules],
      // Any file in acl/ may hold the rules in force, and an open ACL must not come before it.
      ['acl/global_acl.yaml', ACL_FILE, configured || holds('acl')],
      ['.gitignore', '.apcore/\nnode_modules/\n', holds('.gitignore')],
      ...(hasModules || hasTsconfig(dir) ? [] : [['tsconfig.json', json(TSCONFIG), false] as File]),
      ['.vscode/settings.json', json(EDITOR_SETTINGS), holds('.vscode/settings.json')],
      ...Object.entries({ config, acl, policy, binding, meta, schema }).map(
        ([name, content]): File => [`${SCHEMAS}/${name}.json`, json(content), false],
      ),
    ];
    const written = files
      .filter(([, , keep]) => !keep)
      .map(([path, text]) => {
        mkdirSync(dirname(join(dir, path)), { recursive: true });
        writeFileSync(join(dir, path), text);
        return path;
      });
    const skipped = files.filter(([, , keep]) => keep).map(([path]) => path);
    // A command that is installed in the project is on the PATH only under npx.
    const name = process.env.npm_command === 'exec' ? `npx ${session.name}` : session.name;
    const next = [
      dir !== process.cwd() && `cd ${shellWord(relative(process.cwd(), dir))}`,
      ...(isNest
        ? ["Add ApcoreModule.forRoot({ projectDir: '.', mcp: true }) to the imports of your root module."]
        : [
            hasModules ? `${name} list` : `${name} math.add --a 5 --b 10`,
            `${name} serve --show-config claude-code    # or claude-desktop, cursor, vscode`,
          ]),
    ];
    const lines = [
      ...written.map((path) => `wrote   ${path}`),
      ...skipped.map((path) => `skipped ${path}: the project has its own`),
      '\nNext:',
      ...next.flatMap((line) => (line ? `  ${line}` : [])),
    ];
    await session.print({ project: dir, written, skipped }, lines.join('\n'));
  },
} satisfies Command;
