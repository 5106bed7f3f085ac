import { MAX_STORE_WAIT_MS, withTimeLimit } from '../../base/values/time-limit.js';
import { readsSeen } from '../../governance/policy/definition.js';
import { type Objection, type Objector, objectionsTo } from '../../governance/policy/judge.js';
import type { ModulePolicy } from '../../governance/policy/policy.js';
import { historyKeyOf, type PolicySetup } from '../../governance/policy/setup.js';
import { type Charge, type Overrun, type Sighting, stopsCall } from '../../governance/storage/ledger.js';
import type { AuditStart } from '../../model/audit/types.js';
import { auditStart } from '../audit-record.js';
import type { Call } from '../call.js';
import type { Eventually } from '../limits.js';

/** The labels that a caller has, or if the store failed, the objections of all that depends on them. */
export interface History {
  readonly sightings: readonly Sighting[];
  readonly faults: readonly Objection[];
}

const NO_HISTORY: History = { sightings: [], faults: [] };

const labelObjector = (name: string): Objector => ({ kind: 'label', name, effect: 'deny', enforce: true });

/** One call's use of the ledger. An outage comes back as objections, so `enforce: false` still lets a call pass. */
export class Books {
  constructor(
    private readonly call: Call,
    private readonly setup: PolicySetup,
    private readonly own: ModulePolicy,
  ) {}

  history(): Eventually<History> {
    const { policy, evaluator, ledger } = this.setup;
    const labels = (evaluator && policy?.definition.labels) || [];
    if (policy === null || !(this.own.readsSeen || labels.length > 0)) return NO_HISTORY;
    const { context } = this.call;
    const key = historyKeyOf(context, policy.tenantOf(context.identity));
    const found = ledger.seen(key, Date.now() - policy.definition.seenWindowMs);
    if (Array.isArray(found)) return { sightings: found, faults: NO_HISTORY.faults };
    const readers = [...this.own.clauses.filter(readsSeen), ...labels.map(({ name }) => labelObjector(name))];
    return inTime(found).then(
      (sightings) => ({ sightings, faults: [] }),
      (error) => ({ sightings: [], faults: this.outage(error, readers) }),
    );
  }

  /** The objections of the budgets that these charges would overrun. Nothing is spent. */
  async check(charges: Charge[], at: number): Promise<Objection[]> {
    return charges.length > 0 ? this.objections(this.setup.ledger.check(charges, at), charges, []) : [];
  }

  /**
   * Charges the budgets and stores the labels unless a binding charge does not fit, in the commit that records the
   * start of the call. `admitted` is told of the other overruns just before that record is made.
   */
  async reserve(charges: Charge[], at: number, admitted: (objections: Objection[]) => void): Promise<Objection[]> {
    const { call, own } = this;
    const { policy, ledger } = this.setup;
    if (policy === null || charges.length + own.labels.length === 0) return [];
    const { moduleId, context, report, executor } = call;
    const sightings = own.labels.map((label) => ({ label, moduleId, at, traceId: context.traceId }));
    const tenant = policy.tenantOf(context.identity) ?? null;
    const { seenWindowMs } = policy.definition;
    const log = executor.auditSinks.find((sink) => sink === ledger.audit);
    let start: AuditStart | undefined;
    const begin = (overruns: Overrun[]) => {
      admitted(objectionsTo(overruns, own.clauses));
      start = auditStart(call);
      return start;
    };
    const reservation = { ...historyKeyOf(context, tenant), at, tenant, charges, sightings, seenWindowMs };
    const reserving = ledger.reserve(reservation, log && begin).then((overruns) => {
      if (report && start && !stopsCall(overruns)) Object.assign(report, { start, told: log });
      return overruns;
    });
    return this.objections(reserving, charges, own.labels);
  }

  private async objections(answer: Promise<Overrun[]>, charges: Charge[], labels: readonly string[]) {
    const { clauses } = this.own;
    try {
      return objectionsTo(await inTime(answer), clauses);
    } catch (error) {
      const budgets = clauses.filter(({ name }) => charges.some(({ budget }) => budget === name));
      return this.outage(error, [...budgets, ...labels.map(labelObjector)]);
    }
  }

  private outage(error: unknown, clauses: readonly Objection['clause'][]): Objection[] {
    const { call } = this;
    const message = `The policy could not use the store: ${call.safeMessage(error)}`;
    call.executor.logger.error(message, { trace_id: call.context.traceId });
    return clauses.map((clause) => ({ clause, fault: 'the store is unreachable', retryable: true }));
  }
}

const inTime = <T>(answer: Promise<T>): Promise<T> => withTimeLimit(answer, MAX_STORE_WAIT_MS, 'The store');
