import type { JsonObject, TaskInfo } from '@apcore/core';
import { isRecord, type Tool } from '@apcore/core/kit';
import {
  type CallToolResult,
  MissingRequiredClientCapabilityError,
  ProtocolError,
  ProtocolErrorCode,
  type StandardSchemaV1,
} from '@modelcontextprotocol/server';
import { findTask, receiptFor, tasksOf } from '../builtins/tasks.js';
import { type ClientRequest, resultOwner } from '../calls/request.js';
import { errorResult } from '../calls/results.js';
import type { Service } from '../service.js';
import { wireText } from './messages.js';

export const TASKS_EXTENSION = 'io.modelcontextprotocol/tasks';
const POLL_INTERVAL_MS = 1000;
const KEPT_MS = 60 * 60 * 1000;

/** A module's failure is a tool result with `isError`, so to the protocol that task has completed. */
const STATUS_OF = {
  pending: 'working',
  running: 'working',
  completed: 'completed',
  failed: 'completed',
  cancelled: 'cancelled',
};

export const TASK_PARAMS: StandardSchemaV1<unknown, { taskId: string }> = {
  '~standard': {
    version: 1,
    vendor: 'apcore',
    validate: (params) =>
      isRecord(params) && typeof params.taskId === 'string'
        ? { value: { taskId: params.taskId } }
        : { issues: [{ message: 'taskId must be a string' }] },
  },
};

const declaresTasks = ({ era, capabilities }: ClientRequest): boolean =>
  era === 'modern' && capabilities.extensions?.[TASKS_EXTENSION] !== undefined;

function wireTask({ taskId, status, submittedAt, startedAt, completedAt, approvalId }: TaskInfo): JsonObject {
  const time = (seconds: number): string => new Date(seconds * 1000).toISOString();
  return {
    taskId,
    status: STATUS_OF[status],
    ...(status === 'pending' && approvalId && { statusMessage: `Waiting for a person to approve ${approvalId}` }),
    createdAt: time(submittedAt),
    lastUpdatedAt: time(completedAt ?? startedAt ?? submittedAt),
    ttlMs: KEPT_MS,
    pollIntervalMs: POLL_INTERVAL_MS,
  };
}

/** Answers a call to a background module: with a task if the client has the extension, else with a receipt. */
export async function submitInBackground(
  service: Service,
  request: ClientRequest,
  tool: Tool,
  inputs: JsonObject,
): Promise<CallToolResult> {
  const tasks = tasksOf(service, request);
  const id = await tasks.submit(tool.moduleId, inputs);
  const task = declaresTasks(request) ? await tasks.getStatus(id) : null;
  return task ? { ...wireTask(task), resultType: 'task', content: [] } : receiptFor(id);
}

async function ownTask(service: Service, request: ClientRequest, id: string): Promise<{ task: TaskInfo; tool: Tool }> {
  if (!declaresTasks(request)) {
    throw new MissingRequiredClientCapabilityError({ requiredCapabilities: { extensions: { [TASKS_EXTENSION]: {} } } });
  }
  const found = await findTask(service, request, id);
  if (found === undefined) throw new ProtocolError(ProtocolErrorCode.InvalidParams, 'Task not found');
  return found;
}

/** The methods of the tasks extension. */
export const TASK_METHODS: Record<
  string,
  (service: Service, request: ClientRequest, id: string) => Promise<JsonObject>
> = {
  async 'tasks/get'(service, request, id) {
    const { task, tool } = await ownTask(service, request, id);
    if (STATUS_OF[task.status] !== 'completed') return wireTask(task);
    const result = task.failure
      ? errorResult(task.failure)
      : await service.results.of(tool, task.result ?? {}, () => resultOwner(service.executor, tool.moduleId, request));
    return { ...wireTask(task), result: { resultType: 'complete', ...JSON.parse(wireText(result)) } };
  },
  async 'tasks/cancel'(service, request, id) {
    await ownTask(service, request, id);
    await tasksOf(service, request).cancel(id);
    return {};
  },
  /** A task asks no questions, and answers to questions that are not open are to be ignored. */
  async 'tasks/update'(service, request, id) {
    await ownTask(service, request, id);
    return {};
  },
};
