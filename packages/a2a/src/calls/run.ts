import { CancelToken, type Context, type JsonObject, TraceContext } from '@apcore/core';
import { messageOf, type PublicError, publicError, stringifyJson } from '@apcore/core/kit';
import type { Agent } from '../agent.js';
import { filesIn } from '../files/outgoing.js';
import { agentSays, ERROR_KEY, failure, type Move, moved, type TaskRecord, type Turn } from '../tasks/record.js';
import type { Stored } from '../tasks/tasks.js';
import { askAgain, lackedBy } from './inputs.js';
import type { Work } from './plan.js';

export const LEASE_MS = 30_000;

/** One call of a module for a task, in this process. */
export class Run {
  readonly cancelToken = new CancelToken();
  /** The task once this run is over. It never rejects. */
  readonly done: Promise<TaskRecord>;
  readonly context: Context;
  private stop: (move: Move | undefined) => void = () => {};
  private readonly stopped = new Promise<Move | undefined>((resolve) => {
    this.stop = resolve;
  });
  private over = false;
  private resumeStream: (() => void) | undefined;
  private secrets: string[] | undefined;
  private unsaved: Turn | undefined;
  private tending: Promise<void> | undefined;

  constructor(
    private readonly agent: Agent,
    private stored: Stored,
    private readonly work: Work,
    contextOf: (run: Run) => Context,
  ) {
    this.context = contextOf(this);
    this.done = this.complete(this.context);
  }

  progress(progress: number, total?: number, message?: string): void {
    if (this.over) return;
    const { redactor } = this.agent.executor;
    this.secrets ??= redactor.secretsOf(this.work.inputs, this.work.descriptor.inputSchema);
    const count = total === undefined ? `${progress}` : `${progress} of ${total}`;
    const text = message ? redactor.scrub(message, this.secrets).slice(0, 4096) : count;
    this.unsaved = agentSays(text, { progress, ...(total !== undefined && { total }) });
    this.agent.feeds.announce(this.stored.record.id, { progress: this.unsaved });
  }

  /** Aborts the module and ends the task, as canceled unless `move` says otherwise. */
  abort(move?: Move): void {
    this.stop(move);
    this.cancelToken.cancel();
    this.resumeStream?.();
  }

  /** Looks for a cancellation from another replica, and stores the lease and the latest progress. */
  tend(): void {
    if (this.over) return;
    this.tending ??= this.exchangeNews()
      .catch((error) => this.warn('The store did not answer for a running task', error))
      .finally(() => {
        this.tending = undefined;
      });
  }

  private async exchangeNews(): Promise<void> {
    const { tasks } = this.agent;
    const latest = (await tasks.read(this.stored.record.id)) ?? { ...this.stored, version: 0 };
    const note = this.unsaved;
    this.unsaved = undefined;
    this.stored = await tasks.update(latest, (record) => {
      if (record.state !== 'working') return undefined;
      const lease_until = Date.now() + LEASE_MS;
      if (note) return moved(record, { state: 'working', note, lease_until });
      const due = latest.version === 0 || lease_until - (record.lease_until ?? 0) > LEASE_MS / 3;
      return due ? { ...record, lease_until } : undefined;
    });
    if (this.stored.record.state !== 'working') this.abort();
  }

  private async complete(context: Context): Promise<TaskRecord> {
    const { settings, tasks, feeds } = this.agent;
    const limit = settings.executionTimeoutMs;
    const timer = limit > 0 ? setTimeout(() => this.abort(timedOut(limit, context)), limit) : undefined;
    const move = await Promise.race([this.stopped, this.call(this.work, context)]);
    clearTimeout(timer);
    this.over = true;
    await this.tending;
    const ending: Move = { state: 'canceled', ...move, traceparent: TraceContext.inject(context).traceparent };
    let record: TaskRecord;
    try {
      // Whatever ended the task first stands, so a late result cannot replace a cancellation.
      ({ record } = await tasks.update(this.stored, (now) =>
        now.state === 'working' ? moved(now, ending) : undefined,
      ));
    } catch (error) {
      this.warn('The end of a task was not stored', error);
      record = moved(this.stored.record, ending);
    }
    feeds.announce(record.id, { record });
    return record;
  }

  private async call({ descriptor, inputs, kept }: Work, context: Context): Promise<Move> {
    const { executor, feeds } = this.agent;
    const { moduleId } = descriptor;
    const { id } = this.stored.record;
    const shown = (value: JsonObject): JsonObject => JSON.parse(stringifyJson(executor.redactOutput(moduleId, value)));
    const onChunk = (chunk: JsonObject): unknown => {
      if (this.over) return undefined;
      feeds.announce(id, { chunk: shown(chunk) });
      return new Promise<void>((resume) => {
        this.resumeStream = resume;
        void feeds.room(id).then(resume);
      });
    };
    let output: JsonObject;
    try {
      output = await (descriptor.annotations.streaming
        ? executor.collect(moduleId, inputs, context, onChunk)
        : executor.call(moduleId, inputs, context));
    } catch (thrown) {
      const error = publicError(thrown, context.traceId);
      const approvalId = error.code === 'APPROVAL_PENDING' ? error.details?.approval_id : undefined;
      if (approvalId === undefined) return failure(error);
      const again = lackedBy(descriptor, kept);
      return {
        state: 'input-required',
        note: heldNote(error, approvalId, again),
        waiting: { input: kept, approval_id: approvalId },
      };
    }
    try {
      const result = shown(output);
      const files = filesIn(descriptor, result);
      return { state: 'completed', output: result, ...(files.length > 0 && { files }) };
    } catch (thrown) {
      this.warn(`The output of ${moduleId} is not JSON`, thrown);
      return failure(publicError(thrown, context.traceId));
    }
  }

  private warn(text: string, error: unknown): void {
    this.agent.executor.logger.error(text, { task_id: this.stored.record.id, reason: messageOf(error) });
  }
}

function timedOut(limit: number, { traceId }: Context): Move {
  const message = `The task was stopped after ${limit} ms.`;
  const ai_guidance = 'It may have taken effect. Check that before sending the message again.';
  return failure({ code: 'MODULE_TIMEOUT', message, trace_id: traceId, details: { timeout_ms: limit }, ai_guidance });
}

function heldNote(error: PublicError, approvalId: string, again: readonly string[]): Turn {
  const lines = [
    `${error.message} Ask a person to approve ${approvalId}, then send any message on this task to resume it.`,
  ];
  if (again.length > 0) lines.push(askAgain(again));
  return agentSays(lines.join('\n'), { [ERROR_KEY]: error, ...(again.length > 0 && { missing: again }) });
}
