import type { JsonObject } from '../../base/values/record.js';
import type { Executor } from '../../executor/executor.js';
import { tenantOwnerKey } from '../../governance/approval/entitlement.js';
import type { TaskFilter, TaskRetry, TaskStatus } from '../../governance/storage/task-store.js';
import type { Context } from '../../model/context/context.js';
import type { TaskInfo } from './info.js';
import type { AsyncTaskManager, TaskWaitOptions } from './manager.js';
import { noSuchTask, redacted } from './result.js';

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
  listTasks(
    status?: TaskStatus | null,
    filter?: Pick<TaskFilter, 'moduleId' | 'limit' | 'summaries'>,
  ): Promise<TaskInfo[]>;
}

export function callerTasks(manager: AsyncTaskManager, executor: Executor, context: Context): CallerTasks {
  const owner = tenantOwnerKey(executor, context.identity);
  const shown = async (info: TaskInfo): Promise<TaskInfo> => ({
    ...info,
    result: info.result && (await redacted(executor, info.moduleId, info.result)),
    error: info.failure?.message ?? null,
  });
  const own = async (info: TaskInfo | null) => (info?.submittedBy === owner ? shown(info) : null);
  const getStatus = async (taskId: string) => own(await manager.getStatus(taskId));
  const owns = async (taskId: string) => (await manager.getStatus(taskId))?.submittedBy === owner;
  return {
    getStatus,
    submit: (moduleId, inputs, options) =>
      manager.submit(moduleId, inputs, { context, retry: options?.retry, check: true }),
    async getResult(taskId) {
      if (!(await owns(taskId))) throw noSuchTask();
      return manager.getResult(taskId, { redact: true });
    },
    wait: async (taskId, options) => ((await owns(taskId)) ? own(await manager.wait(taskId, options)) : null),
    cancel: async (taskId) => (await owns(taskId)) && manager.cancel(taskId),
    retry: async (taskId) => (await owns(taskId)) && manager.retry(taskId),
    listTasks: async (status, filter) =>
      Promise.all((await manager.listTasks(status, { ...filter, owner })).map(shown)),
  };
}
