import { type ToolFormat, toTools } from '@apcore/core';
import { exportModule, matchesFilter, readCatalog } from '@apcore/core/kit';
import { MANIFEST_VERSION } from '../check/manifest.js';
import { FILTER_FLAGS, usageError } from '../command/flags.js';
import type { Command } from '../command/types.js';
import { jsonText } from '../terminal/text.js';

export default {
  details:
    'The manifest describes every module, and is what `check --against` reads. --format types writes TypeScript declarations that type `app.call` for every module. Tool definitions and OpenAPI have only the modules that the caller could call: see --role.',
  flags: [
    { name: 'format', value: 'format', choices: ['json', 'yaml', 'openapi', 'types'], description: 'json by default' },
    {
      name: 'profile',
      value: 'name',
      choices: ['mcp', 'openai', 'openai-responses', 'anthropic', 'gemini'],
      description: 'Tool definitions for this API, in place of the manifest',
    },
    {
      name: 'strict',
      negatable: true,
      description: 'Close objects and require every property; the default for OpenAI',
    },
    ...FILTER_FLAGS,
  ],
  examples: [
    'export > manifest.json',
    'export --profile anthropic --role clerk',
    'export --format openapi',
    'export --format types > apcore.d.ts',
  ],
  async run(session) {
    const { flags } = session;
    const format = flags.text('format') ?? 'json';
    const profile = flags.text('profile') as ToolFormat | undefined;
    if (profile && (format === 'openapi' || format === 'types'))
      throw usageError(`--profile cannot go with --format ${format}.`);
    if (format === 'types' && flags.on('strict')) throw usageError('--strict cannot go with --format types.');
    const app = await session.app({ store: false, eager: true, quiet: true });
    const [failure] = app.registry.failures;
    if (failure) {
      failure.error.suggestion ??= `Nothing was exported, since a module would be missing. \`${session.name} check\` shows every fault.`;
      throw failure.error;
    }
    const filter = { tags: flags.list('tag'), prefix: flags.text('prefix') };
    if (format === 'types') {
      const { declarationsOf } = await import('../export/declarations.js');
      return session.write(declarationsOf((await readCatalog(app)).filter((module) => matchesFilter(module, filter))));
    }
    const strict = flags.on('strict');
    const context = await session.context();
    const value =
      format === 'openapi'
        ? (await import('@apcore/toolkit')).exportOpenApi(app, { ...filter, context })
        : profile
          ? toTools(app, profile, { ...filter, strict, context })
          : {
              manifest_version: MANIFEST_VERSION,
              project: app.config.get('project.name'),
              modules: (await readCatalog(app))
                .filter((module) => matchesFilter(module, filter))
                .map((module) => exportModule(module, { strict })),
            };
    await (format === 'yaml' ? session.print(value) : session.write(`${jsonText(value, 2)}\n`));
  },
} satisfies Command;
