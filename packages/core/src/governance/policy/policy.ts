import { resolve } from 'node:path';
import { fail } from '../../base/errors/module-error.js';
import { matchesId } from '../../base/text/pattern.js';
import type { Identity } from '../../model/context/identity.js';
import type { PolicyEvaluator, PolicyRequest, PolicyVerdict } from '../../model/policy.js';
import { type Clause, type PolicyDefinition, readsSeen } from './definition.js';
import { readPolicyFile } from './file.js';
import { boundedKey, enforced, judge, keyOf, Variables } from './judge.js';
import { refusalOf } from './wording.js';

const MAX_INDEXED_MODULES = 100_000;

/** The part of a policy that concerns one module. */
export interface ModulePolicy {
  readonly clauses: readonly Clause[];
  /** The labels that a call of the module gives. */
  readonly labels: readonly string[];
  readonly readsSeen: boolean;
}

/**
 * The rules, budgets and labels of a `policy.yaml`. `APCore.load` finds and enforces the project's own.
 *
 * @example
 * ```ts
 * const app = new APCore({ policy: Policy.load('./policy.yaml') });
 * ```
 */
export class Policy implements PolicyEvaluator {
  /** The file that it was read from. */
  readonly path: string;
  /** @internal */
  readonly definition: PolicyDefinition;
  private readonly index = new Map<string, ModulePolicy>();

  private constructor(definition: PolicyDefinition) {
    this.path = definition.path;
    this.definition = definition;
  }

  /** Reads a policy file. A broken one is thrown as `CONFIG_INVALID`, with the line of each fault. */
  static load(path: string): Policy {
    return new Policy(readPolicyFile(resolve(path)));
  }

  /**
   * Judges a call by the rules. Budgets and labels need an executor's store, so it throws for a module that has any:
   * give such a policy to the executor as its `policy`.
   */
  evaluate({ moduleId, arguments: inputs, identity, callerId, surface, seen }: PolicyRequest): PolicyVerdict {
    const { clauses, labels } = this.of(moduleId);
    if (labels.length > 0 || clauses.some(({ kind }) => kind === 'budget'))
      throw fail('POLICY_EVALUATION_ERROR', `"${moduleId}" has a budget or a label, which need the "policy" option.`);
    const variables = new Variables(moduleId, inputs, identity, callerId, surface, Date.now());
    const [first] = enforced(judge(clauses, Object.assign(variables, { seen })).objections);
    if (first?.fault) throw refusalOf(first, variables.at);
    const { effect = 'allow', name, message } = first?.clause ?? {};
    return { decision: effect, ruleId: name, message };
  }

  /** Whether a rule or budget that is enforced applies to a module. */
  governs(moduleId: string): boolean {
    return this.of(moduleId).clauses.some(({ enforce }) => enforce);
  }

  /** @internal The patterns are matched once for each module, so a call never pays for another module's rules. */
  of(moduleId: string): ModulePolicy {
    const known = this.index.get(moduleId);
    if (known) return known;
    const applies = ({ modules }: Pick<Clause, 'modules'>) => modules.some((pattern) => matchesId(pattern, moduleId));
    const clauses = this.definition.clauses.filter(applies);
    const found = {
      clauses,
      labels: this.definition.labels.filter(applies).map(({ name }) => name),
      readsSeen: clauses.some(readsSeen),
    };
    if (this.index.size >= MAX_INDEXED_MODULES) this.index.clear();
    this.index.set(moduleId, found);
    return found;
  }

  /** @internal Undefined if the policy has no `tenant`, and null if this identity has none. */
  tenantOf(identity: Identity | null): string | null | undefined {
    const { tenant } = this.definition;
    try {
      return tenant && (boundedKey(keyOf(tenant.evaluate({ identity }))) || null);
    } catch {
      return null;
    }
  }
}
