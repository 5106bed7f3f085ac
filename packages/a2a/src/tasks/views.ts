import {
  type Artifact,
  type Message,
  type Part,
  Role,
  type StreamResponse,
  type Task,
  TaskState,
  type TaskStatus,
} from '@a2a-js/sdk';
import type { JsonObject } from '@apcore/core';
import { portableJson } from '@apcore/core/kit';
import { takes } from '../files/media-types.js';
import { filePart } from '../files/outgoing.js';
import type { State, TaskRecord, Turn } from './record.js';

export const STATES: Record<State, TaskState> = {
  working: TaskState.TASK_STATE_WORKING,
  'input-required': TaskState.TASK_STATE_INPUT_REQUIRED,
  completed: TaskState.TASK_STATE_COMPLETED,
  failed: TaskState.TASK_STATE_FAILED,
  canceled: TaskState.TASK_STATE_CANCELED,
};

const part = (content: Part['content'], mediaType = ''): Part => ({
  content,
  mediaType,
  filename: '',
  metadata: undefined,
});
const textPart = (value: string): Part => part({ $case: 'text', value });
const dataPart = (value: JsonObject): Part => part({ $case: 'data', value }, 'application/json');

function messageOf(record: TaskRecord, { id, role, text, data, metadata }: Turn): Message {
  return {
    messageId: id,
    contextId: record.context_id,
    taskId: record.id,
    role: role === 'user' ? Role.ROLE_USER : Role.ROLE_AGENT,
    parts: [data ? dataPart(data) : textPart(text ?? '')],
    metadata,
    extensions: [],
    referenceTaskIds: [],
  };
}

function statusOf(record: TaskRecord): TaskStatus {
  return {
    state: STATES[record.state],
    message: record.note && messageOf(record, record.note),
    timestamp: record.timestamp,
  };
}

/** The output, and then each of its files that the caller takes. A caller who takes only files gets those alone. */
function partsOf({ as_text, modes, files = [] }: TaskRecord, output: JsonObject): Part[] {
  const parts = files.filter(({ media_type }) => takes(modes, media_type)).map((file) => filePart(output, file));
  if (parts.length > 0 && !as_text && !takes(modes, 'application/json')) return parts;
  return [as_text ? textPart(portableJson(JSON.stringify(output))) : dataPart(output), ...parts];
}

function artifactOf(record: TaskRecord, output: JsonObject): Artifact {
  const parts = partsOf(record, output);
  return { artifactId: `art-${record.id}`, name: '', description: '', parts, metadata: undefined, extensions: [] };
}

/** The task as the protocol shows it, with the last `historyLength` messages. */
export function taskOf(record: TaskRecord, historyLength = Infinity): Task {
  return {
    id: record.id,
    contextId: record.context_id,
    status: statusOf(record),
    artifacts: record.output ? [artifactOf(record, record.output)] : [],
    history: historyLength === 0 ? [] : record.history.slice(-historyLength).map((turn) => messageOf(record, turn)),
    metadata: record.skill_id === undefined ? undefined : { skillId: record.skill_id },
  };
}

export function taskEvent(record: TaskRecord, historyLength?: number): StreamResponse {
  return { payload: { $case: 'task', value: taskOf(record, historyLength) } };
}

export function statusEvent(record: TaskRecord): StreamResponse {
  const value = { taskId: record.id, contextId: record.context_id, status: statusOf(record), metadata: undefined };
  return { payload: { $case: 'statusUpdate', value } };
}

export function artifactEvent(
  record: TaskRecord,
  output: JsonObject,
  how: { append: boolean; lastChunk: boolean },
): StreamResponse {
  const value = {
    taskId: record.id,
    contextId: record.context_id,
    artifact: artifactOf(record, output),
    metadata: undefined,
    ...how,
  };
  return { payload: { $case: 'artifactUpdate', value } };
}
