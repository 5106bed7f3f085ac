import { messageOf } from '../base/errors/module-error.js';
import { isRecord, type JsonObject } from '../base/values/record.js';
import type { ACLDecision } from '../governance/acl/rule-set.js';
import type { AuditSink, AuditStart } from '../model/audit/types.js';
import { type CallValues, Context } from '../model/context/context.js';
import { type MiddlewareHooks, replacesInputs } from '../model/middleware/middleware.js';
import type { JsonSchema, Module, ModuleDescriptor } from '../model/module/types.js';
import type { PipelineContext, StepTrace } from '../model/pipeline.js';
import type { Registration } from '../registry/registration.js';
import type { GivenApproval } from './approval/progress.js';
import type { Charge } from './charge.js';
import type { CallHost } from './host.js';
import { Pauses } from './pauses.js';
import type { Plan } from './plan.js';
import type { PolicyProgress } from './policy/progress.js';

/** What the caller asked for. */
export interface CallRequest {
  readonly moduleId: string;
  readonly inputs: unknown;
  readonly context: Context | null | undefined;
  readonly versionHint?: string | null;
  /** Whether the caller wants the result, the chunks, or a dry run. */
  readonly mode: 'call' | 'stream' | 'dry';
  /** Collects what each step did, over all attempts. */
  readonly trace?: StepTrace[];
  /** How many attempts went before this one. */
  readonly attempt?: number;
}

/** How far the `before` hooks got. */
export interface MiddlewareProgress {
  readonly entered: MiddlewareHooks[];
  /** Whether the last one answered in the module's place. */
  answered: boolean;
}

/** What observers and audit sinks were told so far. */
export interface CallReport {
  /** From `performance.now()`. */
  readonly since: number;
  /** The record as it stood when the module was about to run. */
  start?: AuditStart;
  /** The sink that got `start` in the commit of the policy's reservation. */
  told?: AuditSink;
  /** Whether the audit sinks were told that the module is about to run. */
  begun: boolean;
}

/**
 * One attempt at one call. The request never changes. The data flows from `inputs` to `output`, and any step may
 * replace it. Each finding has one writer, which is named beside it, and is undefined until that writer has run.
 */
export class Call implements PipelineContext, CallValues {
  readonly executor: CallHost;
  readonly request: CallRequest;
  readonly moduleId: string;
  /** The steps and the middleware as they were when the call began. */
  readonly plan: Plan;
  readonly middlewares: readonly MiddlewareHooks[];
  readonly parent: Context;
  readonly context: Context;
  /** In epoch milliseconds. */
  readonly startedAt = Date.now();
  /** The inputs before any middleware, without the approval token. */
  readonly sent: JsonObject;
  /** The `_approval_token` of the inputs. `context_creation` refuses one that is not a string. */
  readonly ownToken: string | undefined;

  inputs: JsonObject;
  validatedInputs: JsonObject | null = null;
  output: JsonObject | null = null;

  /** From `module_lookup`. */
  found: Registration | undefined;
  /** From `module_lookup`, if the call tree has a budget. */
  charge: Charge | undefined;
  /** From `acl_check`. */
  decision: ACLDecision | undefined;
  /** From `approval_gate`. */
  approval: GivenApproval | undefined;
  /** From `middleware_before`, if there is middleware. */
  middleware: MiddlewareProgress | undefined;
  /** From `post_validation_policy`, for which `approval_gate` leaves a note in it. */
  policy: PolicyProgress | undefined;
  /** From `execute`: true once the module's own code was called. */
  invoked: true | undefined;
  /** From `execute`, if the module streams. */
  chunks: AsyncIterator<unknown> | undefined;
  /** From `reportStart`, if there is an observer or an audit sink. */
  report: CallReport | undefined;

  private pauses: Pauses | undefined;

  constructor(executor: CallHost, request: CallRequest) {
    this.executor = executor;
    this.request = request;
    this.moduleId = request.moduleId;
    this.plan = executor.plan;
    this.middlewares = executor.middlewares;
    this.parent = request.context ?? Context.from();
    if (typeof this.parent.child !== 'function') {
      throw new TypeError('The third argument of a call must be a Context. Make one with Context.from({ identity }).');
    }
    this.context = this.parent.child(request.moduleId);
    this.context.boundTo = executor;
    this.context.values = this;
    this.sent = (request.inputs ?? {}) as JsonObject;
    if (isRecord(this.sent) && '_approval_token' in this.sent) {
      const { _approval_token: token, ...rest } = this.sent;
      this.sent = rest;
      this.ownToken = token as string | undefined;
    }
    this.inputs = this.sent;
  }

  get versionHint(): string | null {
    return this.request.versionHint ?? null;
  }

  get dryRun(): boolean {
    return this.request.mode === 'dry';
  }

  get streaming(): boolean {
    return this.request.mode === 'stream';
  }

  /** Whether the caller is someone other than the program or its operator. */
  get remote(): boolean {
    return this.context.surface !== 'code' && this.context.surface !== 'cli';
  }

  /** The module, for the steps that follow `module_lookup`. */
  get entry(): Registration {
    return this.found as Registration;
  }

  get module(): Module | null {
    return this.found?.module ?? null;
  }

  get descriptor(): ModuleDescriptor | null {
    return this.found?.descriptor ?? null;
  }

  /** Streams are not run again, and neither is a call that used up an approval. */
  get retries(): number | undefined {
    const { mode, attempt = 0 } = this.request;
    return mode === 'call' && !this.approval?.id ? attempt : undefined;
  }

  /** Whether the call has its output without the module: from a middleware, or from an earlier run of its call tree. */
  get answered(): boolean {
    return this.middleware?.answered === true || this.approval?.replays === true;
  }

  get offeredToken(): string | undefined {
    return this.ownToken ?? this.parent.values?.offeredToken;
  }

  /** Whether the inputs that the approval gate sees could still pass validation if they fail it now. */
  get inputsMayChange(): boolean {
    const { opaque, runsMiddleware } = this.plan;
    return opaque || (runsMiddleware && this.middlewares.some((hooks) => replacesInputs(hooks)));
  }

  /** How long the call has waited for people so far. */
  get pausedMs(): number {
    return this.pauses?.totalMs ?? 0;
  }

  pauseFor(answer: Promise<unknown>): void {
    const { context } = this;
    this.pauses ??= new Pauses();
    this.pauses.add(answer, (pausedMs) => {
      if (context.globalDeadline !== null) context.globalDeadline += pausedMs;
    });
    this.parent.values?.pauseFor?.(answer);
  }

  get executedMiddlewares(): readonly MiddlewareHooks[] {
    return this.middleware?.entered.slice() ?? [];
  }

  /** Secrets are known before the lookup, and when it refuses. */
  private get inputSchema(): JsonSchema | undefined {
    return (this.descriptor ?? this.executor.registry.getDefinition(this.moduleId))?.inputSchema;
  }

  redactedInputs(inputs = this.inputs): JsonObject {
    return this.executor.redactor.redact(inputs, this.inputSchema, this.parent.values?.secrets());
  }

  /** The text of something thrown during this call, without the call's secrets. */
  safeMessage(thrown: unknown): string {
    return this.executor.redactor.scrub(messageOf(thrown), this.secrets());
  }

  redactedOutput(): JsonObject | null {
    return this.output && this.executor.redactor.redact(this.output, this.descriptor?.outputSchema, this.secrets());
  }

  /** Those of the inputs and the output, and of the calling modules too, which may have passed them on under another name. */
  secrets(): string[] {
    const versions = new Set([this.sent, this.inputs]);
    const own = [...versions].flatMap((inputs) => this.executor.redactor.secretsOf(inputs, this.inputSchema));
    const given = this.executor.redactor.secretsOf(this.output, this.descriptor?.outputSchema);
    return [...own, ...given, ...(this.parent.values?.secrets() ?? [])];
  }
}
