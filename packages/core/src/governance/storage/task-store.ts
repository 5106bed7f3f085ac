import type { ErrorJson } from '../../base/errors/module-error.js';
import type { JsonObject } from '../../base/values/record.js';
import type { Identity } from '../../model/context/identity.js';

/** `pending` and `running` are open; the others have ended. */
export type TaskStatus = 'pending' | 'running' | 'completed' | 'failed' | 'cancelled';

/** How often, and how soon, a task is run again after an error that a retry may cure. */
export interface TaskRetry {
  /** 0 by default. */
  maxRetries?: number;
  /** 1,000 by default. */
  retryDelayMs?: number;
  /** 2 by default. */
  backoffMultiplier?: number;
  /** 60,000 by default. */
  maxRetryDelayMs?: number;
}

/** What a worker needs to make a task's call. */
export interface TaskCall {
  /** As sent, secrets included. */
  readonly inputs: JsonObject;
  readonly identity: Identity | null;
  readonly callChain: readonly string[];
  readonly data: JsonObject;
  readonly surface: string;
  /** The approval token for the next run. */
  readonly token: string | null;
  /** Whether the inputs hold a secret, so that they must not outlast the task. */
  readonly sensitive: boolean;
}

/** A task as it is stored. Times are epoch milliseconds. */
export interface TaskRecord {
  readonly id: string;
  /** One more with each change but a renewed lease. */
  readonly revision: number;
  readonly moduleId: string;
  /** From `ownerKey`. */
  readonly owner: string | null;
  readonly traceId: string;
  readonly status: TaskStatus;
  /** Pending: when it may run. Running: when its lease ends. */
  readonly dueAt: number;
  /** Null once the task cannot run again. */
  readonly call: TaskCall | null;
  readonly retry: Required<TaskRetry>;
  readonly retryCount: number;
  /** How often a worker stopped while running it. */
  readonly interruptions: number;
  /** The held call that it waits for. */
  readonly approvalId: string | null;
  readonly submittedAt: number;
  readonly startedAt: number | null;
  readonly completedAt: number | null;
  readonly result: JsonObject | null;
  readonly error: ErrorJson | null;
}

/** Narrows a list of tasks. */
export interface TaskFilter {
  status?: TaskStatus;
  moduleId?: string;
  /** `null` is the anonymous caller. */
  owner?: string | null;
  /** Only those whose `dueAt` is earlier. */
  dueBefore?: number;
  /** 1,000 by default. */
  limit?: number;
  /** Leaves out `call` and `result`, which can have many megabytes each. */
  summaries?: boolean;
}

/** Keeps tasks and hands them to workers. Each method is atomic across every process that shares the store. */
export interface TaskStore {
  /** Whether tasks outlive this process. */
  readonly durable: boolean;
  /** Adds a pending task. False if `maxOpen` tasks are open already. */
  add(task: TaskRecord, maxOpen: number): Promise<boolean>;
  get(id: string): Promise<TaskRecord | null>;
  /** Newest first. */
  list(filter?: TaskFilter): Promise<TaskRecord[]>;
  /** Writes a task over the revision before its own. False if that is not the stored one. */
  replace(task: TaskRecord): Promise<boolean>;
  /** Makes up to `limit` due, pending tasks running, each for one caller only, and returns their new revisions. */
  claim(limit: number, leaseUntil: number): Promise<TaskRecord[]>;
  /** Extends the leases of those that are still running at these revisions, and returns their IDs. */
  renew(tasks: readonly Pick<TaskRecord, 'id' | 'revision'>[], leaseUntil: number): Promise<string[]>;
  /** Deletes the tasks that had ended by this time, and counts them. */
  prune(endedBy: number): Promise<number>;
}

/** Whether a task has not ended yet. */
export const isOpen = ({ status }: TaskRecord): boolean => status === 'pending' || status === 'running';
