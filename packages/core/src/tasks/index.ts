export type { CallerTasks } from './caller-tasks.js';
export type { TaskInfo } from './info.js';
export { AsyncTaskManager, type TaskManagerOptions, type TaskSubmitOptions, type TaskWaitOptions } from './manager.js';
export type * from './task-store.js';
