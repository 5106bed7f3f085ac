import { kindOf } from '../base/files/fs.js';
import { NOT_ENFORCED, NOT_READ } from '../base/values/options.js';
import type { Config } from '../config/config.js';
import type { Logger } from '../model/context/logger.js';
import type { CallHost } from './host.js';

const reported = new WeakSet<Config>();

/** Logs the keys of a configuration that have no effect, once however many executors share it. */
export function warnOfUnusedKeys(config: Config, logger: Logger): void {
  if (reported.has(config)) return;
  reported.add(config);
  for (const warning of config.warnings) logger.warn(warning);
  for (const note of config.notes) logger.debug(note, NOT_READ);
}

/** Only `APCore` reads the ACL that a configuration leads to. The host may still set it, so this waits a moment. */
export function warnOfUnreadAcl(executor: CallHost, config: Config): void {
  if (!config.sourcePath && !config.has('acl.root')) return;
  const root = config.resolvePath('acl.root') ?? '';
  if (!kindOf(root)) return;
  setImmediate(() => {
    if (executor.acl !== null) return;
    const remedy = 'Use APCore.load(), or give the executor acl: ACL.discover(config).';
    executor.logger.warn(`An Executor does not read ${root}, so every call is allowed. ${remedy}`, NOT_ENFORCED);
  });
}

/** Says, once each, which of an executor's rules its steps leave out. */
export class SkippedGates {
  private warnedOf: unknown;
  private listens = false;

  constructor(private readonly executor: CallHost) {}

  check({ name, stepNames }: { name: string; stepNames: readonly string[] }): void {
    const { acl, registry, logger } = this.executor;
    const warn = (rule: string, step: string) =>
      logger.warn(`${rule} is not enforced: the pipeline "${name}" has no ${step} step.`, NOT_ENFORCED);
    if (acl && acl !== this.warnedOf && !stepNames.includes('acl_check')) {
      this.warnedOf = acl;
      warn('The ACL', 'acl_check');
    }
    // The preset for tests is chosen in order to run gated modules.
    if (this.listens || stepNames.includes('approval_gate') || name === 'testing') return;
    this.listens = true;
    const inspect = (id: string) => {
      const module = registry.getDefinition(id);
      const gated = module && (this.executor.settings.approval.of(module).reason || acl?.asksApprovalFor(id));
      if (gated) warn(`Approval of "${id}"`, 'approval_gate');
    };
    for (const id of registry.moduleIds) inspect(id);
    registry.on('register', inspect);
  }
}
