import type { ModuleError } from '../../base/errors/module-error.js';
import type { CallEnd, CallObserver, PipelineContext } from '../../model/pipeline.js';
import { publicError } from '../surface/public-error.js';
import { countedId } from './outcome.js';

const MAX_MESSAGE_LENGTH = 1000;

/** One kind of error of one module, and how often it occurred. */
export interface ErrorEntry {
  readonly moduleId: string;
  readonly code: string;
  readonly message: string;
  /** The message as a remote caller may see it. */
  readonly publicMessage: string;
  readonly aiGuidance: string | null;
  /** Of the latest occurrence. */
  readonly traceId: string | null;
  readonly count: number;
  readonly firstOccurred: string;
  readonly lastOccurred: string;
}

/** The recent errors of each module, with repeats counted instead of stored. The least recent goes first. */
export class ErrorHistory implements CallObserver {
  private readonly maxPerModule: number;
  private readonly maxTotal: number;
  /** Both are in the order of the latest occurrence. */
  private readonly entries = new Map<string, ErrorEntry>();
  private readonly keysOf = new Map<string, Set<string>>();

  constructor(maxEntriesPerModule = 50, maxTotalEntries = 1000) {
    this.maxPerModule = maxEntriesPerModule;
    this.maxTotal = maxTotalEntries;
  }

  /** Adds an error. */
  record(moduleId: string, error: ModuleError): void {
    const shown = publicError(error);
    const message = error.message.slice(0, MAX_MESSAGE_LENGTH);
    const key = JSON.stringify([moduleId, shown.code, message]);
    const before = this.entries.get(key);
    const now = new Date().toISOString();
    this.remove(key);
    this.entries.set(key, {
      moduleId,
      code: shown.code,
      message,
      publicMessage: shown.message.slice(0, MAX_MESSAGE_LENGTH),
      aiGuidance: shown.ai_guidance?.slice(0, MAX_MESSAGE_LENGTH) ?? null,
      traceId: shown.trace_id ?? null,
      count: (before?.count ?? 0) + 1,
      firstOccurred: before?.firstOccurred ?? now,
      lastOccurred: now,
    });
    const keys = (this.keysOf.get(moduleId) ?? new Set<string>()).add(key);
    this.keysOf.set(moduleId, keys);
    if (keys.size > this.maxPerModule) this.remove(keys.values().next().value);
    if (this.entries.size > this.maxTotal) this.remove(this.entries.keys().next().value);
  }

  /** A module's errors, latest first. */
  get(moduleId: string, limit?: number): ErrorEntry[] {
    return [...(this.keysOf.get(moduleId) ?? [])]
      .flatMap((key) => this.entries.get(key) ?? [])
      .reverse()
      .slice(0, limit);
  }

  /** The errors of all modules, latest first. */
  getAll(limit?: number): ErrorEntry[] {
    return [...this.entries.values()].reverse().slice(0, limit);
  }

  /** Records the error of a finished call. The executor calls this. */
  end(call: PipelineContext, { error, outcome }: CallEnd): void {
    if (error && (outcome === 'error' || outcome === 'invalid')) this.record(countedId(call), error);
  }

  private remove(key = ''): void {
    const entry = this.entries.get(key);
    if (!entry) return;
    this.entries.delete(key);
    const keys = this.keysOf.get(entry.moduleId);
    if (keys?.delete(key) && keys.size === 0) this.keysOf.delete(entry.moduleId);
  }
}
