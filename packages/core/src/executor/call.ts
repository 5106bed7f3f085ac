import { messageOf } from '../base/errors/module-error.js';
import type { JsonObject } from '../base/values/record.js';
import type { ACLDecision } from '../governance/acl/rule-set.js';
import type { AuditStart } from '../model/audit/types.js';
import { type CallValues, Context } from '../model/context/context.js';
import { type MiddlewareHooks, replacesInputs } from '../model/middleware/middleware.js';
import type { JsonSchema, Module, ModuleDescriptor } from '../model/module/types.js';
import type { PipelineContext, StepTrace } from '../model/pipeline.js';
import type { Registration } from '../registry/registration.js';
import type { Executor } from './executor.js';
import type { Plan } from './plan.js';

/** How a call was asked for: for its result, for its chunks, or as a dry run. */
export type CallMode = 'call' | 'stream' | 'dry';

/** The state of one attempt at one call. */
export class Call implements PipelineContext, CallValues {
  readonly executor: Executor;
  readonly plan: Plan;
  readonly moduleId: string;
  readonly parent: Context;
  readonly context: Context;
  readonly versionHint: string | null;
  readonly mode: CallMode;
  readonly middlewares: readonly MiddlewareHooks[];
  /** In epoch milliseconds. */
  readonly startedAt = Date.now();
  /** The inputs before any middleware, without the approval token. */
  sent: JsonObject;
  inputs: JsonObject;
  validatedInputs: JsonObject | null = null;
  output: JsonObject | null = null;
  found: Registration | undefined;
  decision: ACLDecision | undefined;
  ownToken: string | undefined;
  approvedBy: string | null = null;
  approvalId: string | null = null;
  /** How many `before` hooks were entered. */
  entered = 0;
  /** A middleware answered in the module's place. */
  answered = false;
  /** Whether some step was asynchronous, so that time may have passed since `startedAt`. */
  waited = false;
  attempt = 0;
  /** The index of the next step. */
  at = 0;
  /** The module's stream, opened by `execute` and read by whoever runs the call. */
  chunks: AsyncIterator<unknown> | undefined;
  trace: StepTrace[] | undefined;
  /** From `performance.now()`, if anything reports on this call. */
  clock: number | undefined;
  /** Set once the audit sinks were told that the module is about to run. */
  begun: AuditStart | undefined;
  private pause: { open: number; since: number; total: number } | undefined;

  constructor(
    executor: Executor,
    moduleId: string,
    inputs: unknown,
    parent: Context | null | undefined,
    versionHint: string | null | undefined,
    mode: CallMode,
  ) {
    this.executor = executor;
    this.plan = executor.plan;
    this.middlewares = executor.middlewares;
    this.moduleId = moduleId;
    this.inputs = this.sent = (inputs ?? {}) as JsonObject;
    this.versionHint = versionHint ?? null;
    this.mode = mode;
    this.parent = parent ?? Context.from();
    if (typeof this.parent.child !== 'function') {
      throw new TypeError('The third argument of a call must be a Context. Make one with Context.from({ identity }).');
    }
    this.context = this.parent.child(moduleId);
    this.context.boundTo = executor;
    this.context.values = this;
  }

  get dryRun(): boolean {
    return this.mode === 'dry';
  }

  get streaming(): boolean {
    return this.mode === 'stream';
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
    return this.mode === 'call' && this.approvalId === null ? this.attempt : undefined;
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
    const { pause } = this;
    return pause === undefined ? 0 : pause.total + (pause.open > 0 ? Date.now() - pause.since : 0);
  }

  pauseFor(answer: Promise<unknown>): void {
    this.pause ??= { open: 0, since: 0, total: 0 };
    const { pause, context } = this;
    if (pause.open++ === 0) pause.since = Date.now();
    const resume = () => {
      if (--pause.open > 0) return;
      const waited = Date.now() - pause.since;
      pause.total += waited;
      if (context.globalDeadline !== null) context.globalDeadline += waited;
    };
    answer.then(resume, resume);
    this.parent.values?.pauseFor?.(answer);
  }

  get executedMiddlewares(): readonly MiddlewareHooks[] {
    return this.middlewares.slice(0, this.entered);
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
