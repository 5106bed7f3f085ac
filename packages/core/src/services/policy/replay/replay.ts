import type { JsonObject } from '../../../base/values/record.js';
import type { Executor } from '../../../executor/executor.js';
import type { ACL } from '../../../governance/acl/acl.js';
import { type Budget, type Clause, expressionsOf } from '../../../governance/policy/definition.js';
import type { Expression } from '../../../governance/policy/expression.js';
import { boundedKey, judge, objectionsTo, outcomeOf, subjectOf, Variables } from '../../../governance/policy/judge.js';
import type { Policy } from '../../../governance/policy/policy.js';
import { readText } from '../../../governance/policy/reads.js';
import { historyKeyOf } from '../../../governance/policy/setup.js';
import type { AuditEntry } from '../../../governance/storage/audit-log.js';
import { type Charge, type HistoryKey, type Overrun, overrunOf } from '../../../governance/storage/ledger.js';
import { MemoryLedger } from '../../../governance/storage/memory-ledger.js';
import { replacesInputs } from '../../../model/middleware/middleware.js';
import type { PolicyDecision } from '../../../model/policy.js';
import { FORGET } from '../state.js';
import { type Access, AccessReplay } from './access.js';
import { hasStarted, holds, identityOf, type Lack, verdictOf } from './record.js';

/** Stands for the account of a charge whose `per` is not known. No expression gives it, as keys are shorter. */
const ANY_SUBJECT = '*'.repeat(201);

/** What a recorded call got, and what it would get now or why that is not known. */
export type Replayed = { was: PolicyDecision } & ({ now: PolicyDecision; rule: string | null } | Lack);

/** What the policy says of one record, and what the call leaves behind if it starts. */
interface Trial {
  verdict: Access;
  charges: Charge[];
  /** The most that it could cost in the budgets whose amount or account is not known. */
  doubtful: Charge[];
}

/**
 * Judges audit records again, oldest first, with budgets and history as the drafts would have made them. It keeps
 * only what is inside a window. A call that may or may not have started is kept apart, and makes unknown whatever
 * it could tip.
 */
export class Replay {
  /** How far back a record can still change a verdict. */
  readonly memoryMs: number;
  private readonly sure = new MemoryLedger();
  private readonly doubts = new MemoryLedger();
  private readonly access: AccessReplay | undefined;
  private readonly policy: Policy | null;

  /** A draft that is left out is the project's own. */
  constructor(
    private readonly executor: Executor,
    private readonly drafts: { policy?: Policy; acl?: ACL },
  ) {
    const acl = drafts.acl ?? executor.acl;
    this.access = acl ? new AccessReplay(acl) : undefined;
    this.policy = drafts.policy ?? executor.policy;
    const { clauses = [], labels = [], seenWindowMs = 0 } = this.policy?.definition ?? {};
    const windows = clauses.map((clause) => (clause.kind === 'budget' ? clause.windowMs : 0));
    this.memoryMs = Math.max(labels.length > 0 ? seenWindowMs : 0, ...windows);
  }

  /** Counts a record from before the replayed period as it really went. */
  async recall(entry: AuditEntry): Promise<void> {
    if (!(await this.forgets(entry)) && hasStarted(entry) && !entry.replayed)
      this.start(entry, await this.try(entry), this.sure);
  }

  /** Undefined for a record that had no verdict. */
  async judge(entry: AuditEntry): Promise<Replayed | undefined> {
    const real = (await this.forgets(entry)) ? undefined : verdictOf(entry);
    if (real === undefined) return undefined;
    const module = this.executor.registry.table.entries.get(entry.module_id)?.descriptor;
    const gated = module !== undefined && this.executor.settings.approval.of(module).reason !== undefined;
    const was = gated && real === 'allow' ? 'require_approval' : real;
    const access = await this.accessOf(entry, real);
    if ('decision' in access && access.decision === 'deny') return { was, now: 'deny', rule: access.rule };

    const trial = await this.try(entry);
    const { verdict } = trial;
    if ('decision' in verdict && verdict.decision === 'deny') return { was, now: 'deny', rule: verdict.rule };
    if ('lacks' in access || 'lacks' in verdict) {
      if (!wasHeld(entry)) this.start(entry, trial, this.doubts);
      return { was, lacks: ('lacks' in access ? access : (verdict as Lack)).lacks };
    }
    const holder = [verdict, access].find(({ decision }) => decision === 'require_approval');
    const now = holder || gated ? 'require_approval' : 'allow';
    if (!wasHeld(entry) && (now === 'allow' || was === 'require_approval')) this.start(entry, trial, this.sure);
    return { was, now, rule: holder?.rule ?? null };
  }

  private async forgets({ module_id, outcome, inputs }: AuditEntry): Promise<boolean> {
    if (module_id !== FORGET || outcome !== 'success') return false;
    for (const ledger of [this.sure, this.doubts]) await ledger.forget(boundedKey(String(inputs?.identity)));
    return true;
  }

  /** A record without the identity's attributes still names the tenant that it had. */
  private tenantOf(entry: AuditEntry): string | null | undefined {
    const tenant = this.policy?.tenantOf(identityOf(entry));
    return tenant === null ? entry.tenant : tenant;
  }

  private async accessOf(entry: AuditEntry, real: PolicyDecision): Promise<Access> {
    const access = (await this.access?.of(entry)) ?? { decision: 'allow', rule: null };
    if (!('lacks' in access) || this.drafts.acl) return access;
    // Without a draft, the record itself says what the ACL decided.
    if (real === 'deny' && entry.error_code === 'ACL_DENIED') return { decision: 'deny', rule: null };
    return this.executor.acl?.asksApprovalFor(entry.module_id) ? access : { decision: 'allow', rule: null };
  }

  /** The inputs that the module got or would have got, if the record tells. */
  private async inputsOf({ module_id, inputs, inputs_state }: AuditEntry): Promise<JsonObject | undefined> {
    if (inputs === undefined || inputs_state === undefined) return inputs;
    if (inputs_state !== 'as_sent' || this.executor.middlewares.some((hooks) => replacesInputs(hooks)))
      return undefined;
    const checked = await this.executor.registry.table.entries.get(module_id)?.input.checkInputs(inputs);
    return Array.isArray(checked) ? undefined : checked;
  }

  private async try(entry: AuditEntry): Promise<Trial> {
    const { clauses = [], readsSeen = false } = this.policy?.of(entry.module_id) ?? {};
    const inputs = clauses.length > 0 ? await this.inputsOf(entry) : undefined;
    const at = timeOf(entry);
    const variables = new Variables(
      entry.module_id,
      inputs ?? {},
      identityOf(entry),
      entry.caller_id,
      entry.surface,
      at,
    );
    variables.tenant = this.tenantOf(entry);
    const since = at - (this.policy?.definition.seenWindowMs ?? 0);
    if (readsSeen) variables.see(this.sure.seen(keyOf(entry, this.tenantOf(entry)), since));
    const unsure = (readsSeen ? this.doubts.seen(keyOf(entry, this.tenantOf(entry)), since) : []).filter(
      ({ label }) => !variables.seen.includes(label),
    );

    const lackOf = (expression: Expression): string | undefined => {
      const read = expression.usage.reads.find(
        (each) => !holds(entry, inputs, each, this.executor.redactor.replacement),
      );
      if (read) return readText(read);
      return unsure.some(({ label }) => expression.looksFor(label))
        ? 'the labels of an earlier call that is unknown'
        : undefined;
    };
    const lacks: string[] = [];
    const doubtful: Charge[] = [];
    const known = clauses.filter((clause: Clause) => {
      const lack = expressionsOf(clause).flatMap(([, expression]) => lackOf(expression) ?? [])[0];
      if (lack === undefined || !clause.enforce) return clause.enforce;
      lacks.push(`${lack}, which the ${clause.kind} "${clause.name}" reads`);
      if (clause.kind === 'budget') doubtful.push(wholeOf(clause, lackOf(clause.per) ? undefined : variables));
      return false;
    });

    const { objections, charges } = judge(known, variables);
    const overruns = charges.flatMap((charge) => this.overrunOf(entry, charge, lacks) ?? []);
    const { decision, rule } = outcomeOf([...objections, ...objectionsTo(overruns, known)]);
    return { verdict: lacks[0] && decision !== 'deny' ? { lacks: lacks[0] } : { decision, rule }, charges, doubtful };
  }

  /** Adds to `lacks` if the charge fits only as long as the unknown calls took nothing. */
  private overrunOf(entry: AuditEntry, charge: Charge, lacks: string[]): Overrun | undefined {
    const at = timeOf(entry);
    // A call that waited for an approver was judged before its record was written, and so before the charges between.
    const objected = [entry.policy?.rule, ...(entry.policy?.also ?? [])].includes(charge.budget);
    const spent = this.sure.spent(charge, at, wasHeld(entry) && !objected ? at : undefined);
    if (spent + charge.amount > charge.limit) return overrunOf(charge, spent, undefined);
    const doubt = this.doubts.spent(charge, at) + this.doubts.spent({ ...charge, subject: ANY_SUBJECT }, at);
    if (spent + doubt + charge.amount > charge.limit)
      lacks.push(`what an earlier call that is unknown took from the budget "${charge.budget}"`);
    return undefined;
  }

  private start(entry: AuditEntry, { charges, doubtful }: Trial, ledger: MemoryLedger): void {
    const { policy } = this;
    if (!policy) return;
    const at = timeOf(entry);
    const { module_id: moduleId, trace_id: traceId } = entry;
    const sightings = policy.of(moduleId).labels.map((label) => ({ label, moduleId, at, traceId }));
    const base = {
      ...keyOf(entry, this.tenantOf(entry)),
      at,
      tenant: null,
      seenWindowMs: policy.definition.seenWindowMs,
    };
    ledger.write({ ...base, charges, sightings });
    if (doubtful.length > 0) this.doubts.write({ ...base, charges: doubtful, sightings: [] });
  }
}

/** Such a call did not start, and starts in no replay. If it was approved, its repetition is a later record. */
const wasHeld = (entry: AuditEntry): boolean => verdictOf(entry) === 'require_approval' && !hasStarted(entry);

const timeOf = ({ policy, timestamp }: AuditEntry): number => policy?.at ?? Date.parse(timestamp);

const keyOf = (entry: AuditEntry, tenant: string | null | undefined): HistoryKey =>
  historyKeyOf({ identity: identityOf(entry), conversationId: entry.conversation_id }, tenant);

/** A charge of a budget's whole limit. */
function wholeOf(budget: Budget, variables: Variables | undefined): Charge {
  const { name, limit, windowMs } = budget;
  let subject = ANY_SUBJECT;
  try {
    if (variables) subject = subjectOf(budget, variables);
  } catch {
    // Whose account it is stays open.
  }
  return { budget: name, subject, amount: limit, limit, windowMs, binding: true };
}
