import { type APCore, type ModuleDescriptor, ModuleError } from '@apcore/core';
import { didYouMean, matchesId, messageOf } from '@apcore/core/kit';
import { Shape } from '../call/shape.js';
import { covers } from './gated.js';
import type { Notice, StartUpLog } from './start-up-log.js';

/** What a server lacks until it is deployed. A check that runs elsewhere cannot tell whether it will be there. */
const DEPLOYMENT = /key_env names|jwt\.key_file cannot be read|jwt needs exactly one|require_auth is true/;

/** Builds the servers that the configuration mentions, without listening, so that they check their own settings. */
async function serverNotices(app: APCore): Promise<Notice[]> {
  const { config } = app;
  const builders = {
    http: async () => (await import('@apcore/http')).createGateway(app, []),
    mcp: async () => (await import('@apcore/mcp')).mcpSurface(app),
    a2a: async () => (await import('@apcore/a2a')).a2aSurface(app),
  };
  const mentioned: Record<string, boolean> = {
    http: config.get('http') !== undefined || config.has('jwt') || config.has('explorer'),
    mcp: config.has('mcp'),
    a2a: config.has('a2a') || config.has('apcore-a2a'),
  };
  const notices: Notice[] = [];
  for (const [section, build] of Object.entries(builders)) {
    if (!mentioned[section]) continue;
    try {
      await (await build()).close?.();
    } catch (error) {
      if (!(error instanceof ModuleError)) throw error;
      const message = `The server would not start: ${messageOf(error)}`;
      notices.push({ severity: DEPLOYMENT.test(message) ? 'note' : 'error', message });
    }
  }
  return notices;
}

/** Settings that would gate or charge a module, but name none. */
export function idleSettings({ config }: APCore, ids: readonly string[]): string[] {
  const rules = config.get<{ pattern: string; requires_approval?: boolean; destructive?: boolean; reason?: string }[]>(
    'approval.policy.rules',
    [],
  );
  const costs = 'executor.budget.estimated_costs';
  const idle = [
    ...rules.flatMap(({ pattern, requires_approval, destructive }, index) =>
      (requires_approval || destructive) && !ids.some((id) => matchesId(pattern, id))
        ? { key: `approval.policy.rules.${index}`, name: pattern }
        : [],
    ),
    ...Object.keys(config.get(costs, {})).flatMap((name) => (ids.includes(name) ? [] : { key: costs, name })),
  ];
  const problem = 'the rule sets neither requires_approval nor destructive, so it gates nothing.';
  return [
    ...idle
      .filter(({ name }) => !/^(system|ephemeral)\./.test(name))
      .map(({ key, name }) => `${config.where(key)}: no module matches "${name}".${didYouMean(name, ids)}`),
    ...rules.flatMap(({ requires_approval, destructive, reason }, index) =>
      (requires_approval ?? destructive ?? reason) == null
        ? `${config.where(`approval.policy.rules.${index}`)}: ${problem}`
        : [],
    ),
  ];
}

/** Names in an ACL's `arguments` conditions that nearly name an input of the rule's modules. */
function misspeltArguments({ executor: { acl } }: APCore, modules: readonly ModuleDescriptor[]): string[] {
  return (acl?.rules ?? []).flatMap((rule, index) => {
    const named = Object.values(rule.conditions?.arguments ?? {})
      .flat()
      .map(String);
    const inputs = (named.length > 0 ? modules : [])
      .filter(({ moduleId }) => covers(rule, moduleId))
      .flatMap(({ inputSchema }) => new Shape(inputSchema).names);
    return named.flatMap((name) => {
      const hint = inputs.includes(name) ? '' : didYouMean(name, inputs);
      return hint
        ? `${acl?.path ?? 'The ACL'}, rule ${index + 1}: none of its modules has the input "${name}".${hint}`
        : [];
    });
  });
}

/** All that start-up and the servers say about settings and files that have no effect. */
export async function projectNotices(
  log: StartUpLog,
  app: APCore,
  modules: readonly ModuleDescriptor[],
): Promise<Notice[]> {
  const ids = [...modules, ...app.registry.failures].flatMap(({ moduleId }) => moduleId ?? []);
  const servers = await serverNotices(app);
  // An app that the host program wired has its own logger.
  const own = app.logger === log ? [] : app.config.warnings;
  return [
    ...own.map((message): Notice => ({ severity: 'warning', message })),
    ...log.notices,
    ...servers,
    ...[...idleSettings(app, ids), ...misspeltArguments(app, modules)].map(
      (message): Notice => ({ severity: 'error', message }),
    ),
  ];
}
