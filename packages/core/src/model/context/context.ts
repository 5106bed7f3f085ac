import { checkOptions, type OptionNames } from '../../base/values/options.js';
import { randomHex } from '../../base/values/random.js';
import type { JsonObject } from '../../base/values/record.js';
import type { Redactor } from '../../config/redaction/redactor.js';
import { CallBudget } from './call-budget.js';
import { callLogger } from './call-logger.js';
import { CancelToken } from './cancel-token.js';
import type { AskOptions, CallerChannel, CallerRoot, ElicitResult, SampleRequest, SampleResult } from './channel.js';
import { type Identity, usableIdentity } from './identity.js';
import { defaultLogger, type Logger, redactedLine } from './logger.js';
import { type ContextJson, readContext, writeContext } from './serialized.js';
import type { TraceParent } from './trace-context.js';

/** What a new {@link Context} starts with. */
export interface ContextOptions {
  identity?: Identity | null;
  /** The trace to continue, from `TraceContext.extract`. */
  traceParent?: TraceParent | null;
  cancelToken?: CancelToken | null;
  /** Cancels the call when it aborts. */
  signal?: AbortSignal;
  data?: JsonObject | null;
  services?: unknown;
  /** When the whole call tree must end, in epoch milliseconds. */
  globalDeadline?: number | null;
  /** Where the call came from, such as `mcp` or `cli`, for the audit record. */
  surface?: string;
  channel?: CallerChannel;
  /** Narrows a policy's `seen` to one conversation. The host chooses it, and must never take it from a model. */
  conversationId?: string;
}

/** What every context of one call tree shares. The trace ID and `data` are made when first read. */
interface Shared {
  traceId: string | undefined;
  data: JsonObject | undefined;
  readonly options: ContextOptions;
}

/** The call that a context belongs to, as far as the context needs it. */
export interface CallValues {
  redactedInputs(): JsonObject | null;
  redactedOutput(): JsonObject | null;
  /** The texts among the inputs that must not be shown. */
  secrets(): string[];
  /** How often the call was run again. Undefined if it cannot be. */
  readonly retries?: number;
  /** The approval token of this call or of one above it. */
  readonly offeredToken?: string;
  /** Stops the clock of this call and those above it until a person has answered. */
  pauseFor?(answer: Promise<unknown>): void;
  /** The call's share of the budgets of its call tree, if there are any. */
  readonly charge?: { record(cost: number): void } | undefined;
}

/** Types that a higher layer supplies by declaration merging. The executor's layer adds `executor`. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be merged
export interface ContextTypes {}

/** The `Executor` class. */
type Executor = ContextTypes extends { executor: infer Class } ? Class : never;

/** The compat entry point adds `getAttr` to this type. */
type CallerIdentity = ContextTypes extends { identity: infer Wider } ? Wider : Identity;

const OPTIONS: OptionNames<ContextOptions> = {
  identity: true,
  traceParent: true,
  cancelToken: true,
  signal: true,
  data: true,
  services: true,
  globalDeadline: true,
  surface: true,
  channel: true,
  conversationId: true,
};
const NO_OPTIONS: ContextOptions = Object.freeze({});
const NO_CALLS: readonly string[] = Object.freeze([]);
const USABLE_TRACE_ID = /^(?!0{32}|f{32})[0-9a-f]{32}$/;

function usableTraceId(inbound: string | undefined): string | undefined {
  if (inbound === undefined || USABLE_TRACE_ID.test(inbound)) return inbound;
  defaultLogger().warn('The inbound trace ID is not 32 lowercase hex digits, so a new trace starts.');
  return undefined;
}

/** A module may ask several questions before it awaits any. When one ends the call, the rest must not end the process. */
function answer<T>(context: Context, ask: () => Promise<T | null> | undefined): Promise<T | null> {
  const answered = (async () => (await ask()) ?? null)();
  answered.catch(() => undefined);
  context.values?.pauseFor?.(answered);
  return answered;
}

/**
 * Who is calling, the trace, cancellation, and the way back to the caller. One context serves any number of calls:
 * each call works on a child of it.
 */
export class Context {
  readonly identity: CallerIdentity | null;
  /** The module that made this call, or null at the top. */
  readonly callerId: string | null;
  /** The modules called so far, this one last. */
  readonly callChain: readonly string[];
  readonly cancelToken: CancelToken;
  /** When the whole call tree must end, in epoch milliseconds. */
  globalDeadline: number | null;
  /** The span that covers this call, if it is being traced. */
  spanId: string | undefined;
  /** @internal */
  boundTo: { readonly logger: Logger; readonly redactor: Redactor } | null = null;
  /** @internal */
  values: CallValues | undefined;
  /** @internal */
  budgets: readonly CallBudget[] | undefined;
  private readonly shared: Shared;

  private constructor(shared: Shared, callerId: string | null, chain: readonly string[], token: CancelToken) {
    this.shared = shared;
    this.identity = (shared.options.identity ?? null) as CallerIdentity | null;
    this.callerId = callerId;
    this.callChain = chain;
    this.cancelToken = token;
    this.globalDeadline = shared.options.globalDeadline ?? null;
  }

  /** A context for top-level calls, from named options. */
  static from(options: ContextOptions = NO_OPTIONS): Context {
    const { identity } = options;
    const usable = identity && usableIdentity(identity);
    if (usable !== identity) return Context.from({ ...options, identity: usable });
    // This runs for every call, so the names are checked only where a misspelling would make the call anonymous.
    if (identity === undefined && options !== NO_OPTIONS) checkOptions('Context.from', options, OPTIONS);
    const traceId = usableTraceId(options.traceParent?.traceId);
    const given = options.cancelToken ?? null;
    if (given !== null && typeof given.subscribe !== 'function') {
      throw new TypeError('cancelToken must be a CancelToken. Give an AbortSignal as Context.from({ signal }).');
    }
    const token = options.signal ? CancelToken.following(options.signal, given) : (given ?? new CancelToken());
    return new Context({ traceId, data: options.data ?? undefined, options }, null, NO_CALLS, token);
  }

  /** A context for top-level calls. The older order `(null, identity)` works too, and so do named options. */
  static create(
    identity?: Identity | ContextOptions | null,
    traceParent?: TraceParent | Identity | null,
    cancelToken?: CancelToken | null,
    data?: JsonObject | null,
    services?: unknown,
    globalDeadline?: number | null,
  ): Context {
    const rest = { cancelToken, data, services, globalDeadline };
    if (traceParent && !('traceId' in traceParent)) return Context.from({ identity: traceParent, ...rest });
    if (identity && !('id' in identity)) return Context.from(identity);
    return Context.from({ identity, traceParent, ...rest });
  }

  /** Rebuilds a context that another process or SDK serialised. The identity in it is taken on trust. */
  static deserialize(json: JsonObject | ContextJson): Context {
    const { traceId, callerId, callChain, identity, data, values } = readContext(json);
    // Older SDKs wrote a UUID, which is kept as it came.
    const kept = usableTraceId(traceId?.replaceAll('-', '')) && traceId;
    const context = new Context({ traceId: kept, data, options: { identity } }, callerId, callChain, new CancelToken());
    context.values = values;
    return context;
  }

  /** @deprecated Use {@link Context.deserialize}, which does the same. */
  static fromJSON(json: JsonObject | ContextJson): Context {
    return Context.deserialize(json);
  }

  /** 32 hex digits shared by the whole call tree. */
  get traceId(): string {
    this.shared.traceId ??= randomHex(16);
    return this.shared.traceId;
  }

  /** @internal Joins a trace that is already under way, unless this tree has an ID. */
  adoptTraceId(traceId: string): void {
    this.shared.traceId ??= traceId;
  }

  /** One object shared by the whole call tree. Keys that start with `_` are not serialised. */
  get data(): JsonObject {
    this.shared.data ??= {};
    return this.shared.data;
  }

  /** Whatever the host passed in for modules to use. */
  get services(): unknown {
    return this.shared.options.services ?? null;
  }

  /** The inbound trace, if there was one. */
  get traceParent(): TraceParent | null {
    return this.shared.options.traceParent ?? null;
  }

  /** Where the call came from; `code` unless a surface said otherwise. */
  get surface(): string {
    return this.shared.options.surface ?? 'code';
  }

  /** The conversation that the host named, if it named one. */
  get conversationId(): string | undefined {
    return this.shared.options.conversationId;
  }

  /** The way back to the caller, if the surface has one. */
  get channel(): CallerChannel | undefined {
    return this.shared.options.channel;
  }

  /** Calls other modules: `context.executor.call(id, inputs, context)`. Null outside a call. */
  get executor(): Executor {
    return this.boundTo as Executor;
  }

  /** Aborts when the call is cancelled or times out. */
  get signal(): AbortSignal {
    return this.cancelToken.signal;
  }

  /** Logs with the trace ID and module, secrets removed. A caller that asked for log lines gets them too. */
  get logger(): Logger {
    return callLogger(this);
  }

  /** A copy of the inputs that is safe to log. */
  get redactedInputs(): JsonObject | null {
    return this.values?.redactedInputs() ?? null;
  }

  /** A copy of the output that is safe to log, once there is one. */
  get redactedOutput(): JsonObject | null {
    return this.values?.redactedOutput() ?? null;
  }

  /** The context of a call to `moduleId` made from this one. */
  child(moduleId: string): Context {
    const chain = this.callChain;
    const token = new CancelToken();
    token.parent = this.cancelToken;
    const child =
      chain.length === 0
        ? new Context(this.shared, null, [moduleId], token)
        : new Context(this.shared, chain[chain.length - 1] ?? null, [...chain, moduleId], token);
    return this.passOn(child);
  }

  /** A copy whose calls, nested ones included, are charged to `budget` as well as to any budget that this one has. */
  withBudget(budget: CallBudget): Context {
    if (!(budget instanceof CallBudget)) throw new TypeError('withBudget takes a new CallBudget({ maxCalls }).');
    const copy = this.passOn(new Context(this.shared, this.callerId, this.callChain, this.cancelToken));
    copy.budgets = [...new Set([...(this.budgets ?? []), budget])];
    return copy;
  }

  /**
   * Reports what this call really cost, once, in place of its estimate. It throws `CALL_BUDGET_EXCEEDED` if that breaks
   * a budget, and does nothing if there is none.
   */
  recordCost(cost: number): void {
    this.values?.charge?.record(cost);
  }

  /** @internal This context with other options. It stays in the same call tree, trace and `data`. */
  amended({ signal, ...changes }: Pick<ContextOptions, 'signal' | 'surface' | 'channel'>): Context {
    const options = { ...this.shared.options, ...changes };
    const shared = new Proxy(this.shared, { get: (own, key) => (key === 'options' ? options : Reflect.get(own, key)) });
    const cancelToken = signal ? CancelToken.following(signal, this.cancelToken) : this.cancelToken;
    return Object.assign(new Context(shared, null, NO_CALLS, cancelToken), this, { shared, cancelToken });
  }

  /** Tells the caller how far the work is. Does nothing if nobody listens. */
  reportProgress(progress: number, total?: number, message?: string): Promise<void> {
    const told = (async () =>
      this.channel?.progress?.(progress, total, message && redactedLine(this, message, {}).message))();
    // Progress is often not awaited, and a caller who has left must not end the process.
    told.catch(() => undefined);
    return told;
  }

  /** Asks the user a question, with a flat JSON Schema for the answer. Null if the caller cannot be asked. */
  elicit(message: string, schema?: JsonObject, options?: AskOptions): Promise<ElicitResult | null> {
    return answer(this, () => this.channel?.elicit?.(message, schema, options));
  }

  /** Asks the caller's model. Null if the caller offers none. */
  sample(request: SampleRequest | string, options?: AskOptions): Promise<SampleResult | null> {
    const full: SampleRequest =
      typeof request === 'string' ? { messages: [{ role: 'user', content: request }] } : request;
    return answer(this, () => this.channel?.sample?.(full, options));
  }

  /** The folders that the caller offers to work in. Null if the caller cannot say. */
  listRoots(options?: AskOptions): Promise<CallerRoot[] | null> {
    return answer(this, () => this.channel?.roots?.(options));
  }

  /** The wire form, without what only means something in this process. */
  serialize(): ContextJson {
    return writeContext(this);
  }

  /** Makes `JSON.stringify` give the wire form. */
  toJSON(): ContextJson {
    return this.serialize();
  }

  private passOn(other: Context): Context {
    other.globalDeadline = this.globalDeadline;
    other.spanId = this.spanId;
    other.boundTo = this.boundTo;
    other.values = this.values;
    other.budgets = this.budgets;
    return other;
  }
}
