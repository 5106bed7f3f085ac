import { holdReasonOf, reasonKeyOf } from '../../governance/policy/approver.js';
import {
  ALLOWED,
  decisionOf,
  enforced,
  type Judgement,
  judge,
  type Objection,
  outcomeOf,
  Variables,
} from '../../governance/policy/judge.js';
import type { ModulePolicy } from '../../governance/policy/policy.js';
import type { PolicySetup } from '../../governance/policy/setup.js';
import { objectionText, refusalOf } from '../../governance/policy/wording.js';
import type { Sighting } from '../../governance/storage/ledger.js';
import type { Call } from '../call.js';
import { checkDeadline, type Eventually } from '../limits.js';
import { approvalReason, passGate } from '../steps/approval-gate.js';
import { Books, type History } from './books.js';
import { askEvaluator } from './evaluator.js';
import { PolicyProgress } from './progress.js';

const isBudget = ({ kind }: { kind: string }): boolean => kind === 'budget';

/**
 * One call's way through the policy: the rules, the budgets, approval, and then the reservation. It is judged again
 * after an approval, since history and budgets may have changed during the wait.
 */
export class Review {
  private readonly own: ModulePolicy;
  private readonly books: Books;
  private readonly progress: PolicyProgress;
  /** The keys of the reasons that were approved, once the call has been through the approval gate. */
  private approved: string[] | undefined;
  private hostObjections: Objection[] | undefined;

  constructor(
    private readonly call: Call,
    private readonly setup: PolicySetup,
  ) {
    this.own = setup.of(call.moduleId);
    this.books = new Books(call, setup, this.own);
    call.policy ??= new PolicyProgress();
    this.progress = call.policy;
  }

  /** Whether a rule, an evaluator or an approver could look at the inputs. */
  get readsInputs(): boolean {
    return this.own.clauses.length > 0 || this.setup.evaluator !== null || this.needsGate;
  }

  run(): Eventually<void> {
    const history = this.books.history();
    return history instanceof Promise ? history.then((late) => this.decide(late)) : this.decide(history);
  }

  private decide({ sightings, faults }: History): Eventually<void> {
    const { call, own, progress } = this;
    const { identity, callerId, surface } = call.context;
    progress.at = Date.now();
    const inputs = call.validatedInputs ?? call.inputs;
    const variables = new Variables(call.moduleId, inputs, identity, callerId, surface, progress.at);
    variables.see(sightings);
    if (own.clauses.some(isBudget)) variables.tenant = this.setup.policy?.tenantOf(identity);
    const judgement = judge(own.clauses, variables);
    const pending = judgement.objections.length + judgement.charges.length + faults.length + own.labels.length;
    if (pending > 0 || this.setup.evaluator !== null || this.needsGate) {
      judgement.objections.push(...faults);
      return this.settle(judgement, variables, sightings);
    }
    progress.outcome = ALLOWED;
    progress.passed = !call.dryRun;
  }

  /** Whether the approval gate has work to do even if the policy asks for nothing. */
  private get needsGate(): boolean {
    const { call } = this;
    if (this.approved !== undefined || !this.progress.gateDeferred) return false;
    const { override } = call.executor.settings.approval.of(call.entry.descriptor);
    return override !== undefined || call.offeredToken !== undefined || approvalReason(call) !== undefined;
  }

  private async settle(judgement: Judgement, variables: Variables, sightings: readonly Sighting[]): Promise<void> {
    const { call, progress } = this;
    const { objections } = judgement;
    const { evaluator } = this.setup;
    this.refuseOrNote(objections);
    if (evaluator) {
      this.hostObjections ??= await askEvaluator(call, evaluator, variables);
      objections.push(...this.hostObjections);
      this.refuseOrNote(objections);
    }
    // A call that will be held spends nothing, and nobody is asked to approve one that a budget refuses.
    const waits = call.dryRun || this.needsGate || this.lacksApproval(objections);
    objections.push(...(await (waits ? this.checkBudgets(judgement) : this.reserve(judgement))));
    this.refuseOrNote(objections);
    const holdReasons = () => enforced(objections).map((objection) => holdReasonOf(objection, variables, sightings));
    if (call.dryRun) {
      progress.reasons = holdReasons();
      progress.notes = objections.map((objection) => objectionText(objection, sightings));
      return;
    }
    if (this.approved === undefined && (objections.length > 0 || evaluator)) this.announce();
    if (!waits && !this.lacksApproval(objections)) {
      progress.passed = true;
      return;
    }

    const reasons = holdReasons();
    // A reason has appeared since the approval. The gate takes the token again, and asks about what it lacks.
    if (call.approval?.id) await call.executor.approvals.store.release(call.approval.id);
    await passGate(call, reasons);
    this.approved = reasons.map(({ key }) => key);
    // A nested call that finished before its tree was held gives its output again, and was charged then.
    if (call.approval?.replays) progress.passed = true;
    else await this.run();
  }

  private lacksApproval(objections: Objection[]): boolean {
    return enforced(objections).some(({ clause }) => !this.approved?.includes(reasonKeyOf(clause)));
  }

  private async checkBudgets({ charges }: Judgement): Promise<Objection[]> {
    const { call } = this;
    const objections = await this.books.check(charges, this.progress.at);
    // In a resumed tree, the overrun may be this very call's charge from before. If not, the reservation refuses it.
    const resumed = call.offeredToken !== undefined && call.ownToken === undefined;
    return resumed ? objections.filter(({ overrun, clause }) => !overrun || clause.effect !== 'deny') : objections;
  }

  private reserve({ charges, objections }: Judgement): Promise<Objection[]> {
    const { call, progress, approved } = this;
    call.context.cancelToken.check();
    checkDeadline(call);
    const owed = charges.map((charge) =>
      approved?.includes(reasonKeyOf({ kind: 'budget', name: charge.budget })) ? { ...charge, binding: false } : charge,
    );
    return this.books.reserve(owed, progress.at, (overruns) => {
      progress.outcome = outcomeOf([...objections, ...overruns]);
    });
  }

  private refuseOrNote(objections: Objection[]): void {
    this.progress.outcome = outcomeOf(objections);
    const [strictest] = enforced(objections);
    if (!strictest || decisionOf(strictest) !== 'deny') return;
    if (!this.call.dryRun) this.announce();
    throw refusalOf(strictest, this.progress.at);
  }

  private announce(): void {
    const { moduleId, context, executor } = this.call;
    const { outcome = ALLOWED } = this.progress;
    const data = { module_id: moduleId, ...outcome, trace_id: context.traceId };
    executor.events.publish('apcore.policy.decision', moduleId, data, outcome.decision === 'deny' ? 'warn' : 'info');
    if (outcome.unenforced && executor.store === undefined)
      executor.logger.warn(`A policy rule that is not enforced objects to a call of "${moduleId}".`, data);
  }
}
