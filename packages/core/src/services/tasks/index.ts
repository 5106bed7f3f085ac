export type * from '../../governance/storage/task-store.js';
export type { CallerTasks } from './caller-tasks.js';
export type { TaskInfo } from './info.js';
export { AsyncTaskManager, type TaskManagerOptions, type TaskSubmitOptions, type TaskWaitOptions } from './manager.js';
