export {
  A2AClient,
  type A2AClientOptions,
  type RequestOptions,
  type SendOptions,
  type TaskFilter,
} from './client/client.js';
export type { RemoteFile, RemoteState, RemoteTask, TaskEvent } from './client/remote-task.js';
export type { A2AOptions, PushOptions, ServeOptions } from './options.js';
export { a2aSurface, asyncServe, type RunningAgent, serve } from './serve.js';
