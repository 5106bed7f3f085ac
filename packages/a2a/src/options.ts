import type { DocumentStore } from '@apcore/core';
import type { ContextAdditions, OptionNames } from '@apcore/core/kit';
import type { Authenticator, Exchange, HttpOptions, Surface } from '@apcore/http';

/** Where push notifications may go. */
export interface PushOptions {
  /** A caller's webhook must be one of these URLs, or lie below one. */
  allowedUrls: readonly string[];
}

/** How modules are offered over A2A. Each plain value falls back to its snake_case key under `a2a:` in `apcore.yaml`. */
export interface A2AOptions {
  /** The agent's name. Defaults to the project's name, else `apcore-agent`. */
  name?: string;
  /** What the agent is for. Defaults to the project's description, else a count of its skills. */
  description?: string;
  /** The agent's version. Defaults to the project's version, else `0.0.0`. */
  version?: string;
  /** Serves only the modules that have all these tags. */
  tags?: readonly string[];
  /** Serves only the modules whose ID starts with this. */
  prefix?: string;
  /** The path of the JSON-RPC endpoint, and the root of the REST routes. Defaults to `/a2a`. */
  path?: string;
  /** How long a task is kept after its last change. Defaults to one day. */
  taskTtlMs?: number;
  /** Fails a task that runs for longer, whatever the executor's timeouts allow. Defaults to 300,000; 0 is no limit. */
  executionTimeoutMs?: number;
  /** `executionTimeoutMs`, in seconds. */
  executionTimeout?: number;
  /** Tasks that this process runs at once; more are refused with status 503. Defaults to 1,000. */
  maxRunningTasks?: number;
  /** Cancels a task when the client that waits for it goes away. By default the task goes on. */
  cancelOnDisconnect?: boolean;
  /** How long running tasks get to finish on shutdown. Defaults to 10,000. */
  shutdownTimeoutMs?: number;
  /** `shutdownTimeoutMs`, in seconds. */
  shutdownTimeout?: number;
  /** The lowest level that the executor's own logger writes. */
  logLevel?: string;
  /** Lets callers register webhooks. Off by default. */
  pushNotifications?: PushOptions | false;
  /** Keeps the tasks. Defaults to the `documents` of the project's store, else to bounded memory. */
  taskStore?: DocumentStore;
  /** Gives modules something of the HTTP request, such as a tenant or an upstream credential. */
  contextFor?: (exchange: Exchange) => ContextAdditions | undefined;
}

/** The options of `serve` and `asyncServe`. */
export interface ServeOptions extends A2AOptions, HttpOptions {
  /** Other protocols to serve on the same port, such as MCP. */
  surfaces?: readonly Surface[];
  /** Another name for `publicUrl`. */
  url?: string;
  /** Another name for `authenticator`. */
  auth?: Authenticator;
  /** Another name for `allowedOrigins`. */
  corsOrigins?: readonly string[];
}

export const A2A_OPTIONS: OptionNames<A2AOptions> = {
  name: true,
  description: true,
  version: true,
  tags: true,
  prefix: true,
  path: true,
  taskTtlMs: true,
  executionTimeoutMs: true,
  executionTimeout: true,
  maxRunningTasks: true,
  cancelOnDisconnect: true,
  shutdownTimeoutMs: true,
  shutdownTimeout: true,
  logLevel: true,
  pushNotifications: true,
  taskStore: true,
  contextFor: true,
};
