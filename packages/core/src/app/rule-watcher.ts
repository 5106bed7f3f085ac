import { resolve } from 'node:path';
import { messageOf } from '../base/errors/module-error.js';
import { fs, kindOf } from '../base/files/fs.js';
import { NOT_ENFORCED } from '../base/values/options.js';
import { peek } from '../config/data-files.js';
import type { Executor } from '../executor/executor.js';
import { ACL } from '../governance/acl/acl.js';
import { findAclFile } from '../governance/acl/search.js';
import { discoverPolicy, policyPaths } from '../governance/policy/search.js';
import { Watcher } from '../loading/watcher.js';
import { reportUnreadFiles } from './unread-files.js';

/** Tells one state of some files from another. A file too large to peek at goes by the time of its last change. */
function stateOf(paths: readonly string[]): string {
  const files = paths.filter((path) => kindOf(path) === 'file');
  return JSON.stringify(files.map((path) => [path, peek(path) || fs.statSync(path).mtimeMs]));
}

function realPathOf(path: string): string {
  try {
    return fs.realpathSync(path);
  } catch {
    return path;
  }
}

/** Keeps a project's ACL and policy in step with their files. Rules only ever give way to rules that load. */
export class RuleWatcher {
  private readonly watcher: Watcher;
  private readonly states = new Map<string, string>();
  /** The problems of the last look, so that each is logged once. */
  private problems = new Set<string>();
  private readonly ownsAcl: boolean;
  private readonly ownsPolicy: boolean;

  constructor(private readonly executor: Executor) {
    const { acl, policy, config, logger } = executor;
    this.ownsAcl = acl === null || (acl.path !== undefined && this.aclPaths().includes(resolve(acl.path)));
    this.ownsPolicy = policy === null || policyPaths(config).includes(policy.path);
    this.watcher = new Watcher(
      () => this.look(),
      (folder, error) => logger.warn(`Cannot watch ${folder}: ${messageOf(error)}`),
    );
    this.look(true);
  }

  close(): void {
    this.watcher.close();
  }

  private aclPaths(): string[] {
    const root = this.executor.config.resolvePath('acl.root') ?? '';
    return [root, resolve(root, 'global_acl.yaml'), resolve(root, 'global_acl.yml')];
  }

  /** The first look reads the files too, since they may have changed while the project was loading. */
  private look(first = false): void {
    const { config, logger } = this.executor;
    const [aclRoot = '', ...aclFiles] = this.aclPaths();
    const configFile = config.sourcePath ?? resolve(config.projectDir, 'apcore.yaml');
    const files = [aclRoot, ...aclFiles, ...policyPaths(config), configFile];
    if (this.watcher.cover([aclRoot], [...files, ...files.map(realPathOf)]) && !first) this.watcher.poke();

    const problems = new Set<string>();
    const warn = (message: string) => void problems.add(message);
    const follow = (name: string, paths: readonly string[], reload: () => boolean) => {
      try {
        const state = stateOf(paths);
        if (this.states.get(name) === state) return;
        this.states.set(name, state);
        if (!reload() || first) return;
        logger.info(`Reloaded the ${name}.`);
        this.executor.events.publish('apcore.rules.reloaded', null, { rules: name });
      } catch (error) {
        logger.warn(`The ${name} was not reloaded, so calls are judged as before. ${messageOf(error)}`, NOT_ENFORCED);
      }
    };
    if (this.ownsAcl) follow('ACL', this.aclPaths(), () => this.reloadAcl(first));
    if (this.ownsPolicy) follow('policy', policyPaths(config), () => this.reloadPolicy(first));
    follow('configuration', [configFile], () => {
      if (first) return false;
      throw new Error(`A change to ${configFile} needs a restart.`);
    });
    try {
      reportUnreadFiles(this.executor, { debug() {}, warn });
    } catch (error) {
      warn(messageOf(error));
    }
    for (const problem of problems) if (!first && !this.problems.has(problem)) logger.warn(problem);
    this.problems = problems;
  }

  private reloadAcl(quietly: boolean): boolean {
    const { acl, config } = this.executor;
    const path = findAclFile(config);
    if (path === undefined && acl) throw new Error(`${acl.path} is gone. Restart to run with no ACL.`);
    if (path === undefined) return false;
    this.executor.setAcl((acl ?? new ACL([])).follow(path));
    if (!quietly) this.executor.acl?.warn();
    return true;
  }

  private reloadPolicy(quietly: boolean): boolean {
    const { policy: old, config, logger } = this.executor;
    const policy = discoverPolicy(config, quietly || old ? { warn() {} } : logger);
    if (!policy && old) throw new Error(`${old.path} is gone, or holds no policy. Restart to run with none.`);
    if (policy) this.executor.setPolicy(policy);
    return policy !== null;
  }
}
