import {
  type ApprovalRequest,
  type ApprovalResult,
  type Context,
  type Executor,
  type JsonObject,
  ModuleError,
  type Servable,
} from '@apcore/core';
import {
  type BuiltinTool,
  builtinArguments,
  builtinSchema,
  fail,
  hostedContext,
  publicError,
  ResumeArguments,
  readArguments,
  type Tool,
  type ToolCatalog,
  ToolSearch,
  toExecutor,
} from '@apcore/core/kit';
import type { AgentToolsOptions } from '../options.js';
import { type Outcome, Results } from './results.js';
import { refuseRoundedNumbers } from './rounding.js';
import { checkedSettings, type Settings } from './settings.js';
import { Shared } from './shared.js';

/** One tool, in the terms that every framework has. */
export interface Listing {
  name: string;
  description: string;
  inputSchema: JsonObject;
  strict: boolean;
  /** Whether some call of it could be held for approval. */
  mayPause: boolean;
}

/** A model's call of a listed tool. */
export interface ToolCall {
  id: string;
  name: string;
  args: unknown;
  /** Where the call stands in its conversation, if the framework knows. Some models reuse their call IDs. */
  scope?: string;
  signal?: AbortSignal;
}

/** The module that a tool call reaches, and its repaired inputs. With `handle`, it reads on in a cut result. */
export interface Target {
  tool: Tool;
  inputs: JsonObject;
  handle?: string;
}

/** The tools of one caller: it lists them and runs their calls, and knows no framework. */
export class Toolbox {
  readonly executor: Executor;
  readonly settings: Settings;
  readonly catalog: ToolCatalog;
  private readonly search: ToolSearch;
  private readonly results: Results;

  constructor(
    target: Servable,
    private readonly surface: string,
    options: AgentToolsOptions,
  ) {
    this.executor = toExecutor(target);
    this.settings = checkedSettings(options);
    const shared = Shared.of(this.executor);
    ({ catalog: this.catalog, search: this.search } = shared.catalog(this.settings));
    this.results = new Results(
      this.executor,
      shared.pages(this.settings.maxResultBytes),
      this.settings.maxContentBytes,
    );
  }

  list(): Listing[] {
    const listings = this.settings.search
      ? Object.values(ToolSearch.tools).map((builtin) => this.builtinListing(builtin))
      : this.catalog.list(this.context()).map((tool) => this.listing(tool));
    // Schemas are cached, and frameworks change what they are given.
    return structuredClone(listings);
  }

  /**
   * Never rejects, unless the call's signal aborted it: a failure is an outcome that the model can act on.
   * `approvedId` is the held call that the caller has said yes to.
   */
  async run(call: ToolCall, approvedId?: string): Promise<Outcome> {
    const context = this.context(call.signal, approvedId);
    try {
      const target = this.target(call);
      if (target === undefined) return { output: await this.runBuiltin(call, context) };
      const { tool, inputs, handle } = target;
      const { moduleId } = tool;
      if (handle !== undefined) {
        // The caller's rights may have been taken away since the first part.
        if (!this.executor.couldCall(moduleId, context)) throw fail('ACL_DENIED', 'Access denied');
        return await this.results.next(tool, handle, context);
      }
      const sent = approvedId ? { ...inputs, _approval_token: approvedId } : inputs;
      const output = await this.executor.call(moduleId, sent, context);
      return await this.results.first(tool, this.executor.redactOutput(moduleId, output), context);
    } catch (thrown) {
      call.signal?.throwIfAborted();
      return this.failure(thrown, context);
    }
  }

  /** What a model may be told of an error. The executor logs its own faults; any other is logged here. */
  failure(thrown: unknown, { traceId } = this.context()): Outcome {
    if (!(thrown instanceof ModuleError)) {
      this.executor.logger.error('A tool call failed.', { error: thrown, trace_id: traceId });
    }
    return { error: publicError(thrown, traceId) };
  }

  /** Undefined for the tools that search and describe. Throws if the name or the form of the arguments is wrong. */
  target({ name, args }: Pick<ToolCall, 'name' | 'args'>): Target | undefined {
    let called = name;
    let sent = readArguments(args);
    refuseRoundedNumbers(sent);
    if (this.settings.search) {
      if (name !== ToolSearch.tools.call.name) return undefined;
      const outer = builtinArguments(ToolSearch.tools.call, sent);
      called = String(outer.name);
      sent = ToolSearch.forwarded(outer);
    }
    const tool = this.catalog.find(called);
    if (tool === undefined) throw this.unknownTool(called);
    const { handle, args: own } = ResumeArguments.split(sent);
    return { tool, handle, inputs: handle === undefined ? tool.restore(own) : {} };
  }

  /** The context of one call. A call that needs approval is held, unless the caller has said yes to that very hold. */
  context(signal?: AbortSignal, approvedId?: string): Context {
    const approve = async ({ approvalId, context }: ApprovalRequest): Promise<ApprovalResult> =>
      approvedId !== undefined && approvalId === approvedId
        ? { status: 'approved', approvedBy: context.identity?.id ?? '@external', reason: `Approved in ${this.surface}` }
        : { status: 'pending' };
    return hostedContext(this.surface, this.settings.context, { signal, approve });
  }

  private async runBuiltin({ name, args }: ToolCall, context: Context): Promise<JsonObject> {
    const { search, describe } = ToolSearch.tools;
    const sent = readArguments(args);
    if (name === search.name) return this.search.search(builtinArguments(search, sent), context, this.settings.ranker);
    const asked = String(builtinArguments(describe, sent).name);
    const tool = this.catalog.find(asked);
    if (!tool || !this.executor.couldCall(tool.moduleId, context)) throw this.unknownTool(asked);
    const { description, inputSchema, outputSchema } = tool;
    const described = { name: tool.name, description, inputSchema, outputSchema, ...ToolSearch.details(tool) };
    return JSON.parse(JSON.stringify(described));
  }

  private unknownTool(name: string): ModuleError {
    const meant = this.catalog.suggest(name, this.context());
    const aiGuidance = meant ? `Did you mean "${meant}"?` : 'Call one of the listed tools.';
    return fail('MODULE_NOT_FOUND', 'There is no tool of this name.', { aiGuidance });
  }

  private listing(tool: Tool): Listing {
    const { name, description, strict } = tool;
    const closed = ResumeArguments.mustBeListed(tool, this.settings.client);
    const inputSchema = ResumeArguments.listed(tool, closed ? this.resumeArguments() : []);
    return { name, description, inputSchema, strict, mayPause: this.catalog.mayNeedApproval(tool) };
  }

  private builtinListing(builtin: BuiltinTool): Listing {
    const { name, description } = builtin;
    const inputSchema = builtinSchema(builtin, this.settings.client);
    return { name, description, inputSchema, strict: false, mayPause: builtin === ToolSearch.tools.call };
  }

  private resumeArguments(): ('_approval_token' | '_continue')[] {
    return this.settings.maxResultBytes === 0 ? ['_approval_token'] : ['_approval_token', '_continue'];
  }
}
