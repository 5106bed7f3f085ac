import { messageOf } from '../../base/errors/module-error.js';
import { toUnits } from '../../base/values/decimal.js';
import { digest } from '../../base/values/digest.js';
import type { JsonObject } from '../../base/values/record.js';
import type { Identity } from '../../model/context/identity.js';
import type { PolicyDecision, PolicyOutcome } from '../../model/policy.js';
import { type Charge, type Overrun, type Sighting, TENANT_MARK } from '../storage/ledger.js';
import type { Budget, Clause } from './definition.js';
import { Unanswerable } from './functions.js';

const MAX_AMOUNT = 1e30;
const MAX_KEY_LENGTH = 200;
/** The account that all anonymous callers share in a budget that is kept per identity. */
const ANONYMOUS = '(anonymous)';

/** What the expressions of a policy see of one call. */
export class Variables {
  seen: readonly string[] = [];
  /** No expression sees this. It keeps the accounts of two tenants' identities apart. */
  tenant: string | null | undefined;
  readonly caller: string;

  constructor(
    readonly module: string,
    readonly inputs: JsonObject,
    readonly identity: Identity | null,
    callerId: string | null,
    readonly surface: string,
    /** In epoch milliseconds. */
    readonly at: number,
  ) {
    this.caller = callerId ?? '@external';
  }

  see(sightings: readonly Sighting[]): void {
    if (sightings.length > 0) this.seen = [...new Set(sightings.map(({ label }) => label))].sort();
  }

  get now(): Date {
    return new Date(this.at);
  }
}

/** What can object besides the rules and budgets of the file: a host's evaluator, or a label that cannot be stored. */
export interface Objector extends Pick<Clause, 'name' | 'effect' | 'enforce'> {
  readonly kind: 'rule' | 'label';
  readonly message?: string;
  readonly when?: undefined;
  readonly approver?: undefined;
}

/** A rule or budget that does not let a call pass as it is. */
export interface Objection {
  readonly clause: Clause | Objector;
  /** Why it could not be evaluated. Such a call is refused, whatever the effect. */
  readonly fault?: string;
  /** Whether the fault may pass, as an outage does. */
  readonly retryable?: true;
  readonly overrun?: Overrun;
}

/** What the rules say of a call, and what it would cost. The ledger has not been asked yet. */
export interface Judgement {
  readonly objections: Objection[];
  readonly charges: Charge[];
}

/** A text that is short enough for a database index. */
export const boundedKey = (text: string): string =>
  text.length > MAX_KEY_LENGTH || text.includes(TENANT_MARK)
    ? `${text.slice(0, MAX_KEY_LENGTH / 2).replaceAll(TENANT_MARK, '')}…${digest(text)}`
    : text;

/** The key of an identity's ID within its tenant. */
export const identityKey = (id: string, tenant: string | null | undefined): string =>
  tenant == null ? boundedKey(id) : boundedKey(id) + TENANT_MARK + tenant;

/** The text of a value that names an account or a tenant. */
export function keyOf(value: unknown): string {
  if (Array.isArray(value)) return JSON.stringify(value.map(keyOf));
  if (['string', 'number', 'bigint', 'boolean'].includes(typeof value)) return String(value);
  throw new Unanswerable('`per` does not give a text or a number');
}

export function subjectOf({ per }: Budget, variables: Variables): string {
  const { identity, tenant } = variables;
  if (per.source === 'identity.id') return identity === null ? ANONYMOUS : identityKey(identity.id, tenant);
  return boundedKey(keyOf(per.evaluate(variables)));
}

function chargeOf(budget: Budget, variables: Variables): Charge {
  const given = budget.amount.evaluate(variables);
  const amount = typeof given === 'bigint' ? Number(given) : given;
  if (typeof amount !== 'number' || !(amount >= 0 && amount <= MAX_AMOUNT))
    throw new Unanswerable(`the amount is not a number from 0 to ${MAX_AMOUNT}`);
  const { name, limit, windowMs, enforce: binding } = budget;
  return { budget: name, subject: subjectOf(budget, variables), amount: toUnits(amount), limit, windowMs, binding };
}

/** Evaluates every rule and budget of a module for one call. */
export function judge(clauses: readonly Clause[], variables: Variables): Judgement {
  const judgement: Judgement = { objections: [], charges: [] };
  for (const clause of clauses) {
    try {
      if (clause.when !== undefined && !clause.when.test(variables)) continue;
      if (clause.kind === 'rule') judgement.objections.push({ clause });
      else judgement.charges.push(chargeOf(clause, variables));
    } catch (error) {
      judgement.objections.push({ clause, fault: messageOf(error) });
    }
  }
  return judgement;
}

/** The objections of the budgets that a call would overrun. */
export function objectionsTo(overruns: readonly Overrun[], clauses: readonly Clause[]): Objection[] {
  return clauses.flatMap((clause) => {
    const overrun = overruns.find(({ charge }) => charge.budget === clause.name);
    return overrun ? { clause, overrun } : [];
  });
}

export const decisionOf = ({ clause, fault }: Objection): PolicyDecision => (fault ? 'deny' : clause.effect);

/** A plain refusal tells the caller more than a fault does, so it goes first. */
const rankOf = ({ clause, fault }: Objection): number => (fault ? 1 : clause.effect === 'deny' ? 0 : 2);

/** The objections that are enforced, the strictest first. */
export const enforced = (objections: readonly Objection[]): Objection[] =>
  objections.filter(({ clause }) => clause.enforce).sort((a, b) => rankOf(a) - rankOf(b));

export const ALLOWED: PolicyOutcome = Object.freeze({ decision: 'allow', rule: null });

export function outcomeOf(objections: readonly Objection[]): PolicyOutcome {
  if (objections.length === 0) return ALLOWED;
  const [first, ...rest] = enforced(objections);
  const unenforced = objections
    .filter(({ clause }) => !clause.enforce)
    .map((objection) => ({ rule: objection.clause.name, decision: decisionOf(objection) }));
  return {
    decision: first ? decisionOf(first) : 'allow',
    rule: first?.clause.name ?? null,
    ...(rest.length > 0 && { also: rest.map(({ clause }) => clause.name) }),
    ...(unenforced.length > 0 && { unenforced }),
  };
}
