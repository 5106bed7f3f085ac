import type { APCore } from '@apcore/core';
import { idleSettings } from '../check/enforcement.js';
import { unapprovedDestructive } from '../check/gated.js';
import { policyFindings } from '../check/policy.js';

const MAX_NAMED = 20;

/** Warns of what can only be seen once every module is loaded: rules that match none, and modules that none gates. */
export async function warnOfGaps(app: APCore, served: readonly string[]): Promise<void> {
  const { registry, executor, logger } = app;
  const ids = [...registry.moduleIds, ...registry.failures.flatMap(({ moduleId }) => moduleId ?? [])];
  for (const { index, kind, where, message } of executor.acl?.validateRules(ids) ?? []) {
    const rule = executor.acl?.rules[index];
    const restricts = rule?.effect === 'deny' || rule?.approval === 'required';
    // The other kinds were logged when the file was read.
    if (restricts && (kind === 'never_matches' || kind === 'shadowed')) logger.warn(`${where}: ${message}`);
  }
  for (const warning of idleSettings(app, ids)) logger.warn(warning);
  const modules = registry.moduleIds.flatMap((id) => registry.getDefinition(id) ?? []);
  for (const { severity, where, message } of await policyFindings(app, modules))
    if (severity === 'error') logger.warn(`${where}: ${message}`);
  const open = await unapprovedDestructive(app, served);
  if (open.length === 0) return;
  const more = open.length > MAX_NAMED ? ` and ${open.length - MAX_NAMED} more` : '';
  logger.warn(
    `These destructive modules can run with no approval: ${open.slice(0, MAX_NAMED).join(', ')}${more}. Set approval.policy.gate_destructive: true.`,
  );
}
