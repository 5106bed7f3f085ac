import type { Path } from '../../base/files/tree.js';
import type { JsonObject } from '../../base/values/record.js';
import type { Identity } from '../../model/context/identity.js';
import type { PolicyDecision } from '../../model/policy.js';
import type { Expression } from './expression.js';

/** What rules and budgets have in common. */
interface ClauseBase {
  readonly name: string;
  /** Its place in the file, as `file:line`. The line is looked up on demand. */
  where(key?: string): string;
  readonly modules: readonly string[];
  readonly when: Expression | undefined;
  readonly effect: Exclude<PolicyDecision, 'allow'>;
  readonly message: string | undefined;
  readonly approver: Expression | undefined;
  readonly enforce: boolean;
}

export interface Rule extends ClauseBase {
  readonly kind: 'rule';
}

export interface Budget extends ClauseBase {
  readonly kind: 'budget';
  readonly amount: Expression;
  readonly per: Expression;
  readonly limit: bigint;
  /** As it was written. */
  readonly window: string;
  readonly windowMs: number;
}

/** A rule or a budget. */
export type Clause = Rule | Budget;

/** One entry of `tests`. */
export interface PolicyTest {
  readonly name: string | undefined;
  where(): string;
  readonly call: string;
  readonly identity: Identity | null;
  readonly inputs: JsonObject;
  readonly caller: string | null;
  readonly surface: string;
  readonly seen: readonly string[];
  readonly spent: Readonly<Record<string, number>>;
  readonly now: number | undefined;
  readonly expect: PolicyDecision;
  readonly rule: string | undefined;
}

/** The content of a policy file, checked and compiled. */
export interface PolicyDefinition {
  readonly path: string;
  where(path: Path): string;
  readonly tenant: Expression | undefined;
  readonly labels: readonly { name: string; modules: readonly string[] }[];
  readonly seenWindowMs: number;
  /** The rules, then the budgets. */
  readonly clauses: readonly Clause[];
  readonly tests: readonly PolicyTest[];
}

/** The expressions of a rule or budget that decide a call, by their keys in the file. */
export function expressionsOf(clause: Clause): [key: string, expression: Expression][] {
  const all = { when: clause.when, ...(clause.kind === 'budget' && { amount: clause.amount, per: clause.per }) };
  return Object.entries(all).flatMap(([key, expression]) => (expression ? [[key, expression]] : []));
}

export const readsSeen = (clause: Clause): boolean =>
  clause.approver?.uses('seen') || expressionsOf(clause).some(([, expression]) => expression.uses('seen'));
