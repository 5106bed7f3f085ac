import { type APCore, getEngineInfo } from '@apcore/core';
import { fail, isRecord, messageOf, readCatalog } from '@apcore/core/kit';
import { openStore } from '@apcore/store';
import { projectNotices } from '../check/enforcement.js';
import { policyFindings } from '../check/policy.js';
import { StartUpLog } from '../check/start-up-log.js';
import type { Command } from '../command/types.js';
import { auditFileOf } from '../session/audit-file.js';
import type { Session } from '../session/session.js';
import { exitCodeOf } from '../terminal/exit-codes.js';
import { jsonText, plural, safeLine } from '../terminal/text.js';

const SECRET_NAME = /secret|passw|token|credential|auth|header|(^|[._])keys?($|[._])|sha256/i;

/** The settings that differ from their defaults, each with where it was set. */
function settingsInForce({ config, executor }: APCore): { key: string; value: unknown; from: string }[] {
  const hidden = (value: unknown, key: string): unknown => {
    if (SECRET_NAME.test(key) && typeof value !== 'boolean') return '***REDACTED***';
    if (Array.isArray(value)) return value.map((item) => hidden(item, key));
    if (isRecord(value))
      return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, hidden(item, name)]));
    if (typeof value !== 'string') return value;
    // A URL can hold a secret in its user part, its path or its query.
    return executor.redactor.scrub(
      value.replace(
        /^([a-z][a-z\d+.-]*:\/\/)(?:.*@)?([^/?#]*)(.*)$/is,
        (_all, scheme, host, rest) => `${scheme}${host}${rest.length > 1 ? '/...' : ''}`,
      ),
    );
  };
  const leaves = (value: unknown, key: string): [string, unknown][] =>
    isRecord(value)
      ? Object.entries(value).flatMap(([name, item]) => leaves(item, key ? `${key}.${name}` : name))
      : [[key, value]];
  return leaves(config.data, '')
    .filter(([key]) => config.has(key) && config.where(key) !== 'Config.set')
    .map(([key, value]) => {
      const from = config.where(key);
      // Core cannot tell where the words of another package's key divide, so a variable goes by its own name.
      const isVariable = Object.hasOwn(process.env, from);
      return { key: isVariable ? from : key, value: hidden(value, key), from: isVariable ? 'environment' : from };
    });
}

async function storeState(session: Session, app: APCore): Promise<{ kind: string; location: string } | null> {
  if (!session.place.exists) return null;
  const store = await openStore({ dir: session.place.stateDir, config: app.config });
  try {
    await store.ping();
    return { kind: store.kind, location: store.location };
  } finally {
    await store.close();
  }
}

export default {
  details: 'It goes on past a part that is broken, and then exits with a code that is not 0. Secrets are masked.',
  async run(session) {
    const problems: string[] = [];
    let code = 0;
    const attempt = async <T>(part: string, look: () => T | Promise<T>): Promise<T | undefined> => {
      try {
        return await look();
      } catch (error) {
        problems.push(`${part}: ${messageOf(error)}`);
        code ||= exitCodeOf(error);
        return undefined;
      }
    };
    const engine = await attempt('engine', getEngineInfo);
    const log = new StartUpLog();
    const app = await attempt('project', () => session.app({ store: false, eager: true, logger: log }));
    const store = app && (await attempt('store', () => storeState(session, app)));
    const catalog = app && (await readCatalog(app));
    const modules = catalog?.length;
    const notices = app && catalog ? await projectNotices(log, app, catalog) : [];
    const said = (level: string) => notices.flatMap(({ severity, message }) => (severity === level ? message : []));
    const idle = (app && catalog ? await policyFindings(app, catalog) : []).filter(
      ({ severity }) => severity === 'error',
    );
    const ids = [...(catalog ?? []), ...(app?.registry.failures ?? [])].flatMap(({ moduleId }) => moduleId ?? []);
    const faults = [...idle, ...(app?.executor.acl?.validateRules(ids) ?? [])].map(
      ({ where, message }) => `${where}: ${message}`,
    );
    for (const message of said('error')) await attempt('rules', () => Promise.reject(fail('CONFIG_INVALID', message)));
    const steps = app?.executor.describePipeline().stepNames ?? [];
    for (const { error } of app?.registry.failures ?? []) await attempt('module', () => Promise.reject(error));
    const acl = app?.executor.acl;
    const identity = app && (await session.identity());
    const settings = app ? settingsInForce(app) : [];
    const report = {
      version: session.version,
      node: process.versions.node,
      engine: engine ?? null,
      project: session.place.exists ? session.place.dir : null,
      config_file: app?.config.sourcePath ?? null,
      modules: modules ?? null,
      acl: acl
        ? {
            path: app.config.resolvePath('acl.root'),
            file: acl.path ?? null,
            rules: acl.rules.length,
            default_effect: acl.defaultEffect,
            enforced: steps.includes('acl_check'),
          }
        : null,
      policy: app?.executor.policy?.path ?? null,
      pipeline: steps,
      store: store ?? null,
      audit_file: (app && auditFileOf(app.config)) ?? null,
      identity: identity ?? null,
      settings,
      warnings: [...new Set([...said('warning'), ...faults])],
      notes: said('note'),
      problems,
    };
    const facts = {
      Version: `${report.version} on Node ${report.node} (${process.platform}-${process.arch})`,
      Engine: engine && `${engine.name}: ${engine.reason ?? 'the Rust addon loaded'}`,
      Project: report.project ?? `none in ${session.place.dir}`,
      Config: app && (report.config_file ?? 'no file, so the defaults'),
      Modules: app && `${modules} loaded`,
      ACL:
        app &&
        (report.acl
          ? `${report.acl.file ?? 'set in code'}: ${plural(report.acl.rules, 'rule')}, default ${report.acl.default_effect}${report.acl.enforced ? '' : ', NOT enforced'}`
          : 'none, so every call is allowed'),
      Policy: app && (report.policy ?? 'none'),
      Pipeline: steps.join(', '),
      Store: store && `${store.kind} at ${store.location}`,
      'Audit file': app && (report.audit_file ?? 'off'),
      Caller: identity && `${identity.id} (${identity.type}), roles: ${identity.roles.join(', ') || 'none'}`,
    };
    const lines = [
      ...Object.entries(facts).flatMap(([label, text]) => (text ? `${label.padEnd(11)} ${text}` : [])),
      ...(settings.length > 0 ? ['', 'Settings that are not defaults:'] : []),
      ...settings.map(({ key, value, from }) => `  ${key} = ${jsonText(value)}  (${from})`),
      '',
      ...report.notes.map((note) => `Note: ${note}`),
      ...report.warnings.map((warning) => `Warning: ${warning}`),
      ...(problems.length > 0 ? problems.map((problem) => `Problem with the ${problem}`) : ['No problems found.']),
    ];
    await session.print(report, lines.map(safeLine).join('\n'));
    return code;
  },
} satisfies Command;
