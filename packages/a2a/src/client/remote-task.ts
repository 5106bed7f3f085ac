import { type Message, type Part, type StreamResponse, type Task, type TaskStatus, taskStateToJSON } from '@a2a-js/sdk';
import { type JsonObject, ModuleError } from '@apcore/core';
import { isRecord, type PublicError } from '@apcore/core/kit';
import { ERROR_KEY } from '../tasks/record.js';

/** Where a task of another agent stands. */
export type RemoteState =
  | 'submitted'
  | 'working'
  | 'input-required'
  | 'auth-required'
  | 'completed'
  | 'failed'
  | 'canceled'
  | 'rejected'
  | 'unspecified';

/** A task of another agent. An agent that answers with a plain message gives a completed task with an empty ID. */
export interface RemoteTask {
  id: string;
  contextId: string;
  state: RemoteState;
  /** The last data part of the result, or `{ text }` if it has only text. */
  output?: JsonObject;
  /** What the agent says about the state, such as its question. */
  message?: string;
  /** Why an apcore agent failed or holds the task. */
  error?: PublicError;
  /** The task or message as `@a2a-js/sdk` read it, with files and history. */
  raw: Task | Message;
}

/** One event of a stream. An `output` with `last` set and `append` unset is the whole result. */
export type TaskEvent =
  | { type: 'task'; task: RemoteTask }
  | ({ type: 'status'; taskId: string } & Pick<RemoteTask, 'state' | 'message' | 'error'>)
  | { type: 'output'; taskId: string; output: JsonObject; append: boolean; last: boolean };

function textOf(parts: readonly Part[]): string | undefined {
  const texts = parts.flatMap(({ content }) => (content?.$case === 'text' ? content.value : []));
  return texts.length > 0 ? texts.join('') : undefined;
}

function outputOf(parts: readonly Part[]): JsonObject | undefined {
  const data = parts.findLast(({ content }) => content?.$case === 'data')?.content?.value;
  if (data !== undefined) return isRecord(data) ? data : { result: data };
  const text = textOf(parts);
  return text === undefined ? undefined : { text };
}

function readStatus(status: TaskStatus | undefined): Pick<RemoteTask, 'state' | 'message' | 'error'> {
  const name = taskStateToJSON(status?.state ?? 0);
  const state = name.startsWith('TASK_STATE_') ? name.slice(11).toLowerCase().replace('_', '-') : 'unspecified';
  const error = status?.message?.metadata?.[ERROR_KEY];
  return {
    state: state as RemoteState,
    message: textOf(status?.message?.parts ?? []),
    error: typeof error?.code === 'string' && typeof error.message === 'string' ? error : undefined,
  };
}

export function remoteTask(raw: Task | Message): RemoteTask {
  const { contextId } = raw;
  if ('messageId' in raw) return { id: raw.taskId, contextId, state: 'completed', output: outputOf(raw.parts), raw };
  return {
    id: raw.id,
    contextId,
    ...readStatus(raw.status),
    output: outputOf(raw.artifacts.flatMap(({ parts }) => parts)),
    raw,
  };
}

export async function* eventsOf(responses: AsyncIterable<StreamResponse>): AsyncGenerator<TaskEvent, void> {
  for await (const { payload } of responses) {
    if (payload?.$case === 'statusUpdate') {
      yield { type: 'status', taskId: payload.value.taskId, ...readStatus(payload.value.status) };
    } else if (payload?.$case === 'artifactUpdate') {
      const { taskId, artifact, append, lastChunk } = payload.value;
      yield { type: 'output', taskId, output: outputOf(artifact?.parts ?? []) ?? {}, append, last: lastChunk };
    } else if (payload) yield { type: 'task', task: remoteTask(payload.value) };
  }
}

/** The error of a task that did not complete. It keeps the agent's own code, if there is one. */
export function errorOfTask({ id, state, message, error }: RemoteTask): ModuleError {
  const details = { ...error?.details, task_id: id, state };
  if (!error) {
    const code = state === 'canceled' ? 'EXECUTION_CANCELLED' : 'MODULE_EXECUTE_ERROR';
    return ModuleError.of(code, `The agent's task is ${state}${message ? `: ${message}` : '.'}`, { details });
  }
  const { trace_id: traceId, ai_guidance: aiGuidance, user_fixable: userFixable, retryable, suggestion } = error;
  return ModuleError.of(error.code, error.message, {
    details,
    traceId,
    aiGuidance,
    userFixable,
    retryable,
    suggestion,
  });
}
