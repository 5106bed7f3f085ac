import {
  type Message,
  type Part,
  Role,
  type StreamResponse,
  type Task,
  type TaskStatus,
  taskStateToJSON,
} from '@a2a-js/sdk';
import { type JsonObject, ModuleError } from '@apcore/core';
import { isRecord, type PublicError } from '@apcore/core/kit';
import { PATH_KEY } from '../files/outgoing.js';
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

/** A file that goes to an agent or comes from one. It has `base64` or `url`. */
export interface RemoteFile {
  base64?: string;
  /** Where the file is. The client never fetches it. */
  url?: string;
  filename?: string;
  content_type?: string;
}

/** A task of another agent. An agent that answers with a plain message gives a completed task with an empty ID. */
export interface RemoteTask {
  id: string;
  contextId: string;
  state: RemoteState;
  /** The last data part of the result, else `{ text }`. Files that it does not hold already are added as `files`. */
  output?: JsonObject;
  /** Every file part of the result, if it has any. */
  files?: RemoteFile[];
  /** What the agent says about the state, such as its question. */
  message?: string;
  /** Why an apcore agent failed or holds the task. */
  error?: PublicError;
  /** The task or message as `@a2a-js/sdk` read it, with its history. */
  raw: Task | Message;
}

/** One event of a stream. An `output` with `last` set and `append` unset is the whole result. */
export type TaskEvent =
  | { type: 'task'; task: RemoteTask }
  | ({ type: 'status'; taskId: string } & Pick<RemoteTask, 'state' | 'message' | 'error'>)
  | { type: 'output'; taskId: string; output: JsonObject; files?: RemoteFile[]; append: boolean; last: boolean };

function textOf(parts: readonly Part[]): string | undefined {
  const texts = parts.flatMap(({ content }) => (content?.$case === 'text' ? content.value : []));
  return texts.length > 0 ? texts.join('') : undefined;
}

const isFile = ({ content }: Part): boolean => content?.$case === 'raw' || content?.$case === 'url';

function fileOf({ content, filename, mediaType }: Part): RemoteFile {
  return {
    ...(content?.$case === 'raw' ? { base64: Buffer.from(content.value).toString('base64') } : { url: content?.value }),
    ...(filename && { filename }),
    ...(mediaType && { content_type: mediaType }),
  };
}

function resultOf(parts: readonly Part[]): Pick<RemoteTask, 'output' | 'files'> {
  const data = parts.findLast(({ content }) => content?.$case === 'data')?.content?.value;
  const text = textOf(parts);
  const said =
    data === undefined ? (text === undefined ? undefined : { text }) : isRecord(data) ? data : { result: data };
  const fileParts = parts.filter(isFile);
  if (fileParts.length === 0) return { output: said };
  const files = fileParts.map(fileOf);
  // An apcore agent marks the files that its data part has too.
  const apart = files.filter((_, at) => data === undefined || !fileParts[at]?.metadata?.[PATH_KEY]);
  return { output: apart.length === 0 || (said && 'files' in said) ? said : { ...said, files: apart }, files };
}

/** An agent with no artifact may answer in the message of its completed status, or as the last word of the history. */
function answerIn({ artifacts, status, history }: Task): readonly Part[] {
  const parts = artifacts.flatMap(({ parts }) => parts);
  const { state, error } = readStatus(status);
  if (parts.length > 0 || state !== 'completed' || error) return parts;
  const last = status?.message ?? history.at(-1);
  return last === undefined || last.role === Role.ROLE_USER ? [] : last.parts;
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
  if ('messageId' in raw) return { id: raw.taskId, contextId, state: 'completed', ...resultOf(raw.parts), raw };
  return {
    id: raw.id,
    contextId,
    ...readStatus(raw.status),
    ...resultOf(answerIn(raw)),
    raw,
  };
}

export async function* eventsOf(responses: AsyncIterable<StreamResponse>): AsyncGenerator<TaskEvent, void> {
  let answered = false;
  for await (const { payload } of responses) {
    if (payload?.$case === 'statusUpdate') {
      const { taskId, status } = payload.value;
      const read = readStatus(status);
      const isAnswer = !answered && read.state === 'completed' && !read.error;
      const { output, ...files } = resultOf(isAnswer ? (status?.message?.parts ?? []) : []);
      if (output) yield { type: 'output', taskId, output, ...files, append: false, last: true };
      yield { type: 'status', taskId, ...read };
    } else if (payload?.$case === 'artifactUpdate') {
      const { taskId, artifact, append, lastChunk } = payload.value;
      const { output = {}, ...files } = resultOf(artifact?.parts ?? []);
      answered = true;
      yield { type: 'output', taskId, output, ...files, append, last: lastChunk };
    } else if (payload) {
      const task = remoteTask(payload.value);
      answered ||= task.output !== undefined;
      yield { type: 'task', task };
    }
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
