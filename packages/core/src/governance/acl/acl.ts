import { fail, messageOf } from '../../base/errors/module-error.js';
import { snakeKeys } from '../../base/text/case.js';
import { isDeepStrictEqual } from '../../base/values/equal.js';
import type { JsonObject } from '../../base/values/record.js';
import type { Config } from '../../config/config.js';
import type { Context } from '../../model/context/context.js';
import { defaultLogger, type Logger } from '../../model/context/logger.js';
import { type ACLConditionHandler, registerHandler } from './conditions.js';
import { type ACLExplanation, explainDecision } from './explain.js';
import { type AuditSettings, readAclFile } from './file.js';
import { type ACLFinding, ruleFaults, unreachableRules } from './findings.js';
import { type ACLEffect, type ACLRule, checkedEffect, checkedRule } from './rule.js';
import { type ACLDecision, PlacedRule, RuleSet } from './rule-set.js';
import { findAclFile } from './search.js';

/** What an ACL tells its audit callback about one check. */
export interface ACLAuditEntry {
  readonly timestamp: string;
  readonly callerId: string;
  readonly targetId: string;
  readonly decision: ACLEffect;
  readonly reason: ACLDecision['reason'];
  readonly matchedRule: string | null;
  readonly matchedRuleIndex: number | null;
  readonly identityType: string | null;
  readonly roles: readonly string[];
  readonly callDepth: number | null;
  readonly traceId: string | null;
  readonly handlerError: string | null;
  readonly approvalRequired: boolean;
}

function placed(given: unknown, name: string): PlacedRule {
  const locate = () => name;
  return new PlacedRule(checkedRule(given, locate), locate);
}

const allows = (decision: ACLDecision): boolean => decision.access === 'allow' && !decision.approvalRequired;

/**
 * Ordered access rules. A rule that cannot be evaluated never grants, and never stops denying.
 *
 * @example
 * ```ts
 * new ACL([{ callers: ['@external'], targets: ['shop.*'], effect: 'allow', conditions: { roles: ['clerk'] } }]);
 * ```
 */
export class ACL {
  /** @internal */
  logger: Logger | undefined;
  /** The file that the rules were read from, if any. */
  path: string | undefined;
  private set: RuleSet;
  private readonly added = new WeakSet<PlacedRule>();
  private fileWarnings: readonly string[] = [];
  private audit: AuditSettings | undefined;
  private readonly auditLogger: ((entry: ACLAuditEntry) => void) | undefined;

  constructor(
    rules: readonly ACLRule[],
    defaultEffect: ACLEffect = 'deny',
    auditLogger?: ((entry: ACLAuditEntry) => void) | null,
  ) {
    const effect = checkedEffect(defaultEffect, 'defaultEffect', () => 'ACL');
    this.set = new RuleSet(
      rules.map((rule, index) => placed(rule, `rules[${index}]`)),
      effect,
    );
    this.auditLogger = auditLogger ?? undefined;
    this.warn();
  }

  /** Reads an ACL file. Any fault in its form is thrown, with file and line. */
  static load(path: string, auditLogger?: (entry: ACLAuditEntry) => void): ACL {
    return new ACL([], 'deny', auditLogger).read(path).warn();
  }

  /** Loads what `acl.root` names: a file, or a folder with `global_acl.yaml`. Null if there is none. */
  static discover(config: Config): ACL | null {
    return ACL.discoverQuietly(config)?.warn() ?? null;
  }

  /** @internal Leaves the warnings to `warn`, for when the logger and the plugins' conditions are there. */
  static discoverQuietly(config: Config): ACL | null {
    const path = findAclFile(config);
    return path === undefined ? null : new ACL([]).read(path);
  }

  /** Adds a condition key for every ACL. The executor waits for a handler that returns a promise. */
  static registerCondition(key: string, handler: ACLConditionHandler): void {
    registerHandler(key, 'sync', handler);
  }

  /** Adds a condition key that only the executor and the `async` methods can evaluate. */
  static registerAsyncCondition(key: string, handler: ACLConditionHandler): void {
    registerHandler(key, 'async', handler);
  }

  get rules(): readonly ACLRule[] {
    return this.set.rules.map(({ rule }) => rule);
  }

  get defaultEffect(): ACLEffect {
    return this.set.defaultEffect;
  }

  /** Whether the call is allowed with no approval. `caller` is the calling module, or null. */
  check(caller: string | null, target: string, context?: Context | null): boolean {
    return allows(this.checkAccess(caller, target, context));
  }

  /** Like {@link ACL.check}, and waits for asynchronous conditions. */
  async asyncCheck(caller: string | null, target: string, context?: Context | null): Promise<boolean> {
    return allows(await this.asyncCheckAccess(caller, target, context));
  }

  /** The whole decision. `inputs` is what `arguments` conditions look at. */
  checkAccess(caller: string | null, target: string, context?: Context | null, inputs?: JsonObject): ACLDecision {
    return this.decide(caller, target, context ?? null, inputs, 'sync') as ACLDecision;
  }

  /** Like {@link ACL.checkAccess}, and waits for asynchronous conditions. */
  async asyncCheckAccess(
    caller: string | null,
    target: string,
    context?: Context | null,
    inputs?: JsonObject,
  ): Promise<ACLDecision> {
    return this.decide(caller, target, context ?? null, inputs, 'async');
  }

  /** Which rule decides a call, and why each earlier one does not. Nothing is audited. */
  explain(
    caller: string | null,
    target: string,
    context?: Context | null,
    inputs?: JsonObject,
  ): Promise<ACLExplanation> {
    return explainDecision(this.set, caller, target, context ?? null, inputs);
  }

  /** Finds unevaluable rules and those that can never match. With `moduleIds`, also those that name no module. */
  validateRules(moduleIds?: readonly string[]): ACLFinding[] {
    return [...ruleFaults(this.set), ...unreachableRules(this.set, moduleIds)].sort((a, b) => a.index - b.index);
  }

  /** Puts a rule before all others. */
  addRule(rule: ACLRule): void {
    const added = placed(rule, 'an added rule');
    this.added.add(added);
    this.swap(new RuleSet([added, ...this.set.rules], this.defaultEffect));
  }

  /** Removes the first rule with these patterns, and these conditions if given. False if there is none. */
  removeRule(callers: readonly string[], targets: readonly string[], conditions?: JsonObject | null): boolean {
    const index = this.rules.findIndex(
      (rule) =>
        isDeepStrictEqual([rule.callers, rule.targets], [callers, targets]) &&
        (conditions === undefined || isDeepStrictEqual(rule.conditions, conditions)),
    );
    if (index >= 0) this.swap(new RuleSet(this.set.rules.toSpliced(index, 1), this.defaultEffect));
    return index >= 0;
  }

  /** Reads the file again. If it is broken, this throws and the old rules stay in force. */
  reload(): void {
    if (this.path === undefined)
      throw fail('ACL_RULE_ERROR', 'This ACL was not loaded from a file, so it cannot be reloaded.');
    this.read(this.path).warn();
  }

  /** @internal Takes its rules from a file, but keeps those that code has added. If that throws, nothing changes. */
  follow(path: string): this {
    const added = this.set.rules.filter((rule) => this.added.has(rule));
    this.read(path);
    if (added.length > 0) this.swap(new RuleSet([...added, ...this.set.rules], this.defaultEffect));
    return this;
  }

  /** @internal Logs what is doubtful in the rules. */
  warn(): this {
    const faults = ruleFaults(this.set).map(({ where, message }) => `${where}: ${message}`);
    for (const warning of [...this.fileWarnings, ...faults]) (this.logger ?? defaultLogger()).warn(warning);
    return this;
  }

  /** @internal Decides and audits. It gives a promise only if a condition does. */
  decide(
    caller: string | null,
    target: string,
    context: Context | null,
    inputs: JsonObject | undefined,
    mode: 'sync' | 'async',
  ): ACLDecision | Promise<ACLDecision> {
    const decision = this.set.decide(this.set.ask(caller, target, context, inputs, mode));
    if (this.auditLogger === undefined && this.audit === undefined) return decision;
    const record = (made: ACLDecision) => this.record(made, caller, target, context);
    return decision instanceof Promise ? decision.then(record) : record(decision);
  }

  /** @internal Decides without auditing. With `listing`, what depends on the call counts in the caller's favour. */
  peek(target: string, context: Context, mode: 'sync' | 'listing'): ACLDecision {
    return this.set.decide(this.set.ask(context.callerId, target, context, undefined, mode)) as ACLDecision;
  }

  /** @internal */
  asksApprovalFor(target: string): boolean {
    return this.set.asksApprovalFor(target);
  }

  private swap(set: RuleSet): void {
    this.set.dispose();
    this.set = set;
  }

  private read(path: string): this {
    const { set, audit, warnings } = readAclFile(path);
    this.swap(set);
    this.path = path;
    this.audit = audit;
    this.fileWarnings = warnings;
    return this;
  }

  private record(decision: ACLDecision, caller: string | null, target: string, context: Context | null): ACLDecision {
    const { access, handlerError, ...rest } = decision;
    const logger = this.logger ?? defaultLogger();
    const entry: ACLAuditEntry = {
      timestamp: new Date().toISOString(),
      callerId: caller ?? '@external',
      targetId: target,
      decision: access,
      ...rest,
      identityType: context?.identity?.type ?? null,
      roles: context?.identity?.roles ?? [],
      callDepth: context?.callChain.length ?? null,
      traceId: context?.traceId ?? null,
      handlerError:
        handlerError && (context?.boundTo?.redactor?.scrub(handlerError, context.values?.secrets()) ?? handlerError),
    };
    const failed = (error: unknown) => logger.warn(`The ACL audit callback failed: ${messageOf(error)}`);
    try {
      if (this.auditLogger) Promise.resolve(this.auditLogger(entry)).catch(failed);
      else if (this.audit && (access === 'allow' || this.audit.includeDenied)) {
        logger[this.audit.level]('apcore.acl.audit', snakeKeys(entry));
      }
    } catch (error) {
      failed(error);
    }
    return decision;
  }
}
