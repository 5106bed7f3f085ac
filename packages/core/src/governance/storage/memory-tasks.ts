import { isOpen, type TaskFilter, type TaskRecord, type TaskStore } from './task-store.js';

const MAX_ENDED = 10_000;

/** Keeps every open task, and the last 10,000 that ended. */
export class MemoryTaskStore implements TaskStore {
  readonly durable = false;
  /** In the order of submission. */
  private readonly tasks = new Map<string, TaskRecord>();
  private readonly open = new Map<string, TaskRecord>();
  private readonly ended = new Set<string>();

  async add(task: TaskRecord, maxOpen: number): Promise<boolean> {
    if (this.open.size >= maxOpen) return false;
    this.keep(task);
    return true;
  }

  async get(id: string): Promise<TaskRecord | null> {
    return structuredClone(this.tasks.get(id) ?? null);
  }

  async list(filter: TaskFilter = {}): Promise<TaskRecord[]> {
    const { status, moduleId, owner, dueBefore = Infinity, limit = 1000, summaries } = filter;
    const found = [...(status === 'running' ? this.open : this.tasks).values()]
      .filter((task) => task.status === (status ?? task.status) && task.moduleId === (moduleId ?? task.moduleId))
      .filter((task) => (owner === undefined || task.owner === owner) && task.dueAt < dueBefore)
      .reverse()
      .sort((a, b) => b.submittedAt - a.submittedAt);
    return structuredClone(
      found.slice(0, limit).map((task) => (summaries ? { ...task, call: null, result: null } : task)),
    );
  }

  async replace(task: TaskRecord): Promise<boolean> {
    if (this.tasks.get(task.id)?.revision !== task.revision - 1) return false;
    this.keep(task);
    return true;
  }

  async claim(limit: number, leaseUntil: number): Promise<TaskRecord[]> {
    const now = Date.now();
    const claimed = [...this.open.values()]
      .filter((task) => task.status === 'pending' && task.dueAt <= now)
      .sort((a, b) => a.dueAt - b.dueAt)
      .slice(0, limit)
      .map((task): TaskRecord => ({ ...task, status: 'running', dueAt: leaseUntil, revision: task.revision + 1 }));
    for (const task of claimed) this.keep(task);
    return claimed;
  }

  async renew(tasks: readonly Pick<TaskRecord, 'id' | 'revision'>[], leaseUntil: number): Promise<string[]> {
    return tasks.flatMap(({ id, revision }) => {
      const task = this.open.get(id);
      if (task?.revision !== revision || task.status !== 'running') return [];
      this.keep({ ...task, dueAt: leaseUntil });
      return id;
    });
  }

  async prune(endedBy: number): Promise<number> {
    const old = [...this.ended].filter((id) => (this.tasks.get(id)?.completedAt ?? 0) <= endedBy);
    for (const id of old) this.drop(id);
    return old.length;
  }

  private keep(given: TaskRecord): void {
    const task = structuredClone(given);
    this.tasks.set(task.id, task);
    if (isOpen(task)) {
      this.open.set(task.id, task);
      this.ended.delete(task.id);
      return;
    }
    this.open.delete(task.id);
    this.ended.add(task.id);
    if (this.ended.size > MAX_ENDED) this.drop(this.ended.values().next().value ?? '');
  }

  private drop(id: string): void {
    this.tasks.delete(id);
    this.ended.delete(id);
  }
}
