import type { ModuleError } from '../base/errors/module-error.js';
import type { JsonObject } from '../base/values/record.js';
import type { CallOutcome } from './audit/types.js';
import type { Context } from './context/context.js';
import type { MiddlewareHooks } from './middleware/middleware.js';
import type { Change, Module, ModuleDescriptor } from './module/types.js';
import type { PolicyOutcome } from './policy.js';

/** One call on its way through the steps. A step may replace `inputs` and `output`. */
export interface PipelineContext {
  readonly moduleId: string;
  inputs: JsonObject;
  /** The call's own context. */
  readonly context: Context;
  /** Null before `module_lookup`. */
  readonly module: Module | null;
  readonly descriptor: ModuleDescriptor | null;
  /** The inputs as the module gets them, with defaults. Null before `input_validation`. */
  validatedInputs: JsonObject | null;
  output: JsonObject | null;
  /** True under `validate()`, which runs only pure steps. */
  readonly dryRun: boolean;
  readonly streaming: boolean;
  readonly versionHint: string | null;
  /** The middleware whose `before` was entered so far. */
  readonly executedMiddlewares: readonly MiddlewareHooks[];
}

/** What a step asks for next. Returning nothing continues. */
export interface StepResult {
  action: 'continue' | 'skip_to' | 'abort';
  /** With `skip_to`: a later step. */
  skipTo?: string;
  explanation?: string;
}

/** How a step is run. */
export interface StepSettings {
  /** ID patterns; the step is passed over for other modules. */
  matchModules?: readonly string[] | null;
  /** Logs a failure and goes on. */
  ignoreErrors?: boolean;
  /** Free of side effects, so `validate()` runs it too. */
  pure?: boolean;
  timeoutMs?: number;
}

/** One stage of a call. */
export interface Step extends StepSettings {
  readonly name: string;
  readonly description?: string;
  readonly removable?: boolean;
  readonly replaceable?: boolean;
  // biome-ignore lint/suspicious/noConfusingVoidType: a step with no `return` must fit
  execute(call: PipelineContext): StepResult | void | Promise<StepResult | void>;
}

/** Hooks around every step. They observe; throwing from `beforeStep` or `afterStep` fails the call. */
export interface StepMiddleware {
  beforeStep?(name: string, call: PipelineContext): unknown;
  afterStep?(name: string, call: PipelineContext, result: StepResult): unknown;
  onStepError?(name: string, call: PipelineContext, error: unknown): unknown;
}

/** What one step did in a traced call. */
export interface StepTrace {
  name: string;
  durationMs: number;
  result: StepResult;
  skipped: boolean;
  skipReason?: 'no_match' | 'skip_to' | 'error_ignored';
}

/** The steps of one call, from `callWithTrace`. */
export interface PipelineTrace {
  moduleId: string;
  strategyName: string;
  steps: StepTrace[];
  totalDurationMs: number;
  success: boolean;
}

/** How a call ended. */
export interface CallEnd {
  readonly outcome: CallOutcome;
  /** Already free of the call's secrets. */
  readonly error: ModuleError | undefined;
  readonly durationMs: number;
}

/** Watches every call, refused ones too, and cannot change it. What it throws is logged. */
export interface CallObserver {
  start?(call: PipelineContext): void;
  /** Wraps the module's own code, to carry an async context such as the active span. It must return `run()`. */
  around?<T>(call: PipelineContext, run: () => T): T;
  end?(call: PipelineContext, end: CallEnd): void;
}

/** One check of a dry run. */
export interface PreflightCheckResult {
  check: string;
  passed: boolean;
  error?: ModuleError;
  warnings: string[];
}

/** What `validate()` found, without running the module. */
export interface PreflightResult {
  valid: boolean;
  checks: PreflightCheckResult[];
  requiresApproval: boolean;
  /** Set if a policy judged the call. */
  policy?: PolicyOutcome;
  predictedChanges: Change[];
  /** The errors of the failed checks. */
  errors: ModuleError[];
}
