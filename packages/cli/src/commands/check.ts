import { sep } from 'node:path';
import { readCatalog } from '@apcore/core/kit';
import { breakingChanges } from '../check/breaking.js';
import { projectNotices } from '../check/enforcement.js';
import type { Finding } from '../check/finding.js';
import { readManifest } from '../check/manifest.js';
import { maskedFindings } from '../check/masked.js';
import { moduleFindings } from '../check/modules.js';
import { policyFindings } from '../check/policy.js';
import { StartUpLog } from '../check/start-up-log.js';
import { upstreamFindings } from '../check/upstreams.js';
import type { Command } from '../command/types.js';
import { plural, safeLine } from '../terminal/text.js';

const SEVERITIES = ['error', 'warning', 'note'] as const;

export default {
  details:
    'It finds files and settings that are not read, rules that are not enforced, modules that do not load, examples that break their schema, missing descriptions, destructive modules with no approval, ACL rules that can never match, policy expressions that do not fit the schemas, and what each AI client would refuse or lose. It loads every module and calls none. The exit code is 1 if there is an error.',
  flags: [
    { name: 'against', value: 'file', description: 'Also report breaking changes since this saved export' },
    {
      name: 'client',
      value: 'name',
      choices: ['mcp', 'cursor', 'anthropic', 'openai', 'gemini'],
      description: 'What this client loses is an error; repeatable',
    },
    { name: 'strict', description: 'Warnings fail the check too' },
  ],
  examples: ['check --strict', 'check --against manifest.json'],
  async run(session) {
    const { flags } = session;
    const against = flags.text('against');
    const saved = against === undefined ? [] : readManifest(against);
    const log = new StartUpLog();
    const app = await session.app({ store: false, eager: true, logger: log });
    const { failures } = app.registry;
    const modules = await readCatalog(app);
    const ids = [...modules.map(({ moduleId }) => moduleId), ...failures.flatMap(({ moduleId }) => moduleId ?? [])];
    const general = (
      severity: Finding['severity'],
      kind: Finding['kind'],
      message: string,
      where: string | null = null,
    ): Finding => ({ severity, kind, module_id: null, where, message });
    const aclFindings = app.executor.acl?.validateRules(ids);
    const notices = (await projectNotices(log, app, modules)).filter(
      (notice) => !aclFindings?.some(({ where, message }) => notice.message === `${where}: ${message}`),
    );
    const findings = [
      ...failures.map(({ path, moduleId, error }) => ({
        ...general('error', 'load', error.message, path),
        module_id: moduleId,
      })),
      ...(ids.length + failures.length === 0
        ? [general('error', 'load', `There are no modules in ${session.place.dir}.`)]
        : []),
      ...notices.map(({ severity, message }) => general(severity, 'config', message)),
      ...(aclFindings?.map(({ where, message }) => general('error', 'acl', message, where)) ?? [
        general('note', 'acl', 'There is no ACL, so every call is allowed.'),
      ]),
      ...(await moduleFindings(
        app,
        modules.filter(({ moduleId }) => !moduleId.startsWith('system.')),
        flags.list('client'),
      )),
      ...maskedFindings(app, modules),
      ...upstreamFindings(app.config, modules),
      ...app.executor.approvals.noticeProblems().map((problem) => general('note', 'config', problem)),
      ...(await policyFindings(app, modules)),
      ...breakingChanges(saved, modules),
    ].sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));

    const [errors = 0, warnings = 0, notes = 0] = SEVERITIES.map(
      (level) => findings.filter(({ severity }) => severity === level).length,
    );
    const ok = errors === 0 && !(flags.on('strict') && warnings > 0);
    const lines = findings.map(({ severity, kind, module_id, where, message }) => {
      const place = where && !message.includes(where) && where;
      return safeLine(
        `${severity.padEnd(7)} ${[`[${kind}]`, place, module_id && `${module_id}:`, message].filter(Boolean).join(' ')}`,
      ).replaceAll(process.cwd() + sep, '');
    });
    const summary = `${plural(modules.length, 'module')} checked: ${plural(errors, 'error')}, ${plural(warnings, 'warning')}, ${plural(notes, 'note')}.`;
    const asRows = session.format === 'csv' || session.format === 'jsonl';
    await session.print(
      asRows ? findings : { ok, modules: modules.length, errors, warnings, findings },
      [...lines, summary].join('\n'),
    );
    return ok ? 0 : 1;
  },
} satisfies Command;
