import type { Context } from '../context/context.js';
import type { Executor } from '../executor/executor.js';
import { ownerKey } from '../storage/owner.js';
import type { JsonObject } from '../values/record.js';
import type { TaskInfo } from './info.js';
import type { AsyncTaskManager, TaskWaitOptions } from './manager.js';
import { noSuchTask } from './result.js';
import type { TaskFilter, TaskRetry, TaskStatus } from './task-store.js';

/**
 * The tasks of one caller, as a surface may show them. Another caller's task does not exist here, results have their
 * `x-sensitive` fields hidden, and errors say only what a remote caller may know.
 */
export interface CallerTasks {
  /** Throws at once what the lookup, the ACL or the schema refuses. */
  submit(moduleId: string, inputs?: object | null, options?: { retry?: TaskRetry | null }): Promise<string>;
  getStatus(taskId: string): Promise<TaskInfo | null>;
  /** A failed task throws its error in full: pass it through `publicError`, like that of any call. */
  getResult(taskId: string): Promise<JsonObject>;
  wait(taskId: string, options?: TaskWaitOptions): Promise<TaskInfo | null>;
  cancel(taskId: string): Promise<boolean>;
  retry(taskId: string): Promise<boolean>;
  listTasks(status?: TaskStatus | null, filter?: Pick<TaskFilter, 'moduleId' | 'limit'>): Promise<TaskInfo[]>;
}

export function callerTasks(manager: AsyncTaskManager, executor: Executor, context: Context): CallerTasks {
  const owner = ownerKey(context.identity);
  const shown = (info: TaskInfo): TaskInfo => ({
    ...info,
    result: info.result && executor.redactOutput(info.moduleId, info.result),
    error: info.failure?.message ?? null,
  });
  // Without the module's schema, nothing would say which fields to hide.
  const load = async ({ moduleId, result }: TaskInfo) => {
    if (result && !executor.registry.has(moduleId)) await executor.registry.resolver?.(moduleId);
  };
  const getStatus = async (taskId: string) => {
    const info = await manager.getStatus(taskId);
    if (info?.submittedBy !== owner) return null;
    await load(info);
    return shown(info);
  };
  const owns = async (taskId: string) => (await getStatus(taskId)) !== null;
  return {
    getStatus,
    submit: (moduleId, inputs, options) =>
      manager.submit(moduleId, inputs, { context, retry: options?.retry, check: true }),
    async getResult(taskId) {
      const info = await getStatus(taskId);
      if (!info) throw noSuchTask();
      if (info.result) return info.result;
      return executor.redactOutput(info.moduleId, await manager.getResult(taskId));
    },
    wait: async (taskId, options) =>
      (await owns(taskId)) && (await manager.wait(taskId, options)) ? getStatus(taskId) : null,
    cancel: async (taskId) => (await owns(taskId)) && manager.cancel(taskId),
    retry: async (taskId) => (await owns(taskId)) && manager.retry(taskId),
    async listTasks(status, filter) {
      const infos = await manager.listTasks(status, { ...filter, owner });
      for (const info of infos) await load(info);
      return infos.map(shown);
    },
  };
}
