import { fail, isRecord } from '@apcore/core/kit';
import type { HeldToolCall } from './options.js';
import { Pauses, shownOf } from './tools/pauses.js';
import type { Outcome } from './tools/results.js';
import type { Toolbox, ToolCall } from './tools/toolbox.js';

/** What LangGraph adds to the configuration of a node. Outside a graph it has none of these. */
export interface NodeConfig {
  interrupt?: (value: unknown) => unknown;
  configurable?: { thread_id?: unknown; checkpoint_ns?: unknown };
}

const RESUME_FORM = 'true, or { decisions: [{ type: "approve" }] } or { decisions: [{ type: "reject" }] }';

/** Pauses a held call with LangGraph's `interrupt`, which throws, and returns the answer when the node runs again. */
export class Interrupts {
  private readonly pauses: Pauses;
  /** The latest call of each node that is running. */
  private readonly latest = new Map<string, Promise<unknown>>();

  constructor(private readonly toolbox: Toolbox) {
    this.pauses = new Pauses(toolbox);
  }

  /** LangGraph gives a node its answers in the order of its questions, so calls in one node ask in their own order. */
  run(call: ToolCall, { interrupt, configurable }: NodeConfig): Promise<Outcome> {
    if (interrupt === undefined) return this.toolbox.run(call);
    const scope = `${configurable?.thread_id} ${configurable?.checkpoint_ns}`;
    const earlier = this.latest.get(scope);
    const ask = async (held: HeldToolCall): Promise<unknown> => {
      await earlier;
      return interrupt(requestOf(held));
    };
    const running = this.runInNode({ ...call, scope }, ask).catch((thrown) => {
      // LangChain would show the model the text of any other exception, such as one from the store.
      if (call.signal?.aborted || (isRecord(thrown) && thrown.is_bubble_up)) throw thrown;
      return this.toolbox.failure(thrown);
    });
    const settled = Promise.allSettled([earlier, running]).then(() => {
      if (this.latest.get(scope) === settled) this.latest.delete(scope);
    });
    this.latest.set(scope, settled);
    return running;
  }

  private async runInNode(call: ToolCall, ask: (held: HeldToolCall) => Promise<unknown>): Promise<Outcome> {
    const { pauses, toolbox } = this;
    const paused = await pauses.recorded(call);
    if (paused) return this.resume(call, paused, await ask(paused));

    const outcome = await toolbox.run(call);
    const held = await pauses.heldBy(outcome);
    if (held === undefined) return outcome;
    try {
      await ask(shownOf(call, held));
    } catch (thrown) {
      if (isRecord(thrown) && thrown.lc_error_code === 'MISSING_CHECKPOINTER') return outcome;
      await pauses.record(call, held);
      throw thrown;
    }
    // There was an answer before this hold existed, so it was given to something else, such as other arguments.
    return pauses.askToRepeat(outcome);
  }

  private resume(call: ToolCall, held: HeldToolCall, answer: unknown): Promise<Outcome> | Outcome {
    const [first] = isRecord(answer) && Array.isArray(answer.decisions) ? answer.decisions : [];
    const { type, message } = isRecord(first) ? first : {};
    if (answer === true || type === 'approve') return this.pauses.approve(call, held);
    if (answer === false || type === 'reject') {
      return this.pauses.reject(held, typeof message === 'string' ? message : undefined);
    }
    const problem = `"${held.moduleId}" was not run: the value that resumed the graph must be ${RESUME_FORM}.`;
    this.toolbox.executor.logger.warn(problem);
    return this.toolbox.failure(fail('APPROVAL_DENIED', problem));
  }
}

/** The request of LangChain's human-in-the-loop middleware, which chat front ends know how to show. */
function requestOf(held: HeldToolCall): object {
  return {
    actionRequests: [{ name: held.moduleId, args: held.arguments, description: held.reason }],
    reviewConfigs: [{ actionName: held.moduleId, allowedDecisions: ['approve', 'reject'] }],
    held,
  };
}
