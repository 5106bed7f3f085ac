import { type CallerTasks, type JsonObject, ModuleError, type TaskInfo } from '@apcore/core';
import { ResumeArguments, type Tool, taskToJSON } from '@apcore/core/kit';
import type { CallToolResult } from '@modelcontextprotocol/server';
import { contextOf } from '../calls/context.js';
import { type ClientRequest, resultOwner } from '../calls/request.js';
import { jsonResult } from '../calls/results.js';
import type { Service } from '../service.js';
import { ARGUMENTS, type Builtin, MODULE_ID, namedTool } from './builtin.js';

const STATUSES = ['pending', 'running', 'completed', 'failed', 'cancelled'] as const;
const TASK_ID = { type: 'string', description: 'The task_id that the call gave.' };
const STATUS_TOOL = '__apcore_task_status';

export const tasksOf = (service: Service, request: ClientRequest): CallerTasks => service.tasks.for(contextOf(request));

/** One of the caller's own tasks, unless its module is not served here. */
export async function findTask(
  service: Service,
  request: ClientRequest,
  id: string,
): Promise<{ task: TaskInfo; tool: Tool } | undefined> {
  const task = await tasksOf(service, request).getStatus(id);
  const tool = task && service.tools.find(task.moduleId);
  return task && tool ? { task, tool } : undefined;
}

async function taskNamedIn(service: Service, request: ClientRequest, args: JsonObject): Promise<TaskInfo> {
  const found = await findTask(service, request, String(args.task_id));
  if (found === undefined) throw new ModuleError('GENERAL_INVALID_INPUT', 'You have no task with this task_id.');
  return found.task;
}

export const receiptFor = (taskId: string): CallToolResult => jsonResult({ task_id: taskId, status: 'pending' });

export const submitTool = (): Builtin => ({
  name: '__apcore_task_submit',
  description: `Starts a tool in the background and gives a task_id. Follow it with ${STATUS_TOOL}.`,
  readOnly: false,
  properties: { module_id: MODULE_ID, arguments: ARGUMENTS },
  required: ['module_id'],
  async run(service, request, args) {
    const tool = namedTool(service, request, args.module_id);
    return receiptFor(await tasksOf(service, request).submit(tool.moduleId, tool.restore(args.arguments)));
  },
});

export const taskTools = (): Builtin[] => [
  {
    name: STATUS_TOOL,
    description: 'Gives the status of a background task of yours, and its result once it has one.',
    readOnly: true,
    properties: { task_id: TASK_ID, _continue: ResumeArguments.schemas._continue },
    required: ['task_id'],
    async run(service, request, args) {
      const task = await taskNamedIn(service, request, args);
      const source = { moduleId: STATUS_TOOL };
      const owner = resultOwner(service.executor, task.taskId, request);
      if (typeof args._continue === 'string') return service.results.next(source, args._continue, owner);
      return service.results.budgeted(source, taskToJSON(task), () => owner);
    },
  },
  {
    name: '__apcore_task_cancel',
    description: 'Cancels a background task of yours, unless it has ended.',
    readOnly: false,
    properties: { task_id: TASK_ID },
    required: ['task_id'],
    async run(service, request, args) {
      const { taskId } = await taskNamedIn(service, request, args);
      return jsonResult({ task_id: taskId, cancelled: await tasksOf(service, request).cancel(taskId) });
    },
  },
  {
    name: '__apcore_task_list',
    description: 'Lists your background tasks, without their results.',
    readOnly: true,
    properties: { status: { type: 'string', enum: STATUSES, description: 'Lists only the tasks with this status.' } },
    required: [],
    async run(service, request, args) {
      const tasks = await tasksOf(service, request).listTasks(
        STATUSES.find((status) => status === args.status),
        { limit: 100, summaries: true },
      );
      const served = tasks.filter(({ moduleId }) => service.tools.find(moduleId));
      return jsonResult({ tasks: served.map((task) => ({ ...taskToJSON(task), result: undefined })) });
    },
  },
];
