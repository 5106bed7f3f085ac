import type { JsonObject, Logger } from '@apcore/core';
import { NOT_ENFORCED, NOT_READ } from '@apcore/core/kit';

/** One thing that loading a project or preparing its servers had to say. */
export interface Notice {
  /** `error` if a rule is not enforced, and `note` for what is unused and harmless. */
  severity: 'error' | 'warning' | 'note';
  message: string;
}

/** Keeps the warnings of start-up for a command that reports them itself. */
export class StartUpLog implements Logger {
  private readonly kept = new Map<string, Notice>();

  get notices(): Notice[] {
    return [...this.kept.values()];
  }

  debug(message: string, fields?: JsonObject): void {
    if (fields?.code === NOT_READ.code) this.kept.set(message, { severity: 'note', message });
  }

  info(): void {}

  warn(message: string, fields?: JsonObject): void {
    // A module that did not load is in `registry.failures`.
    if (fields?.path !== undefined) return;
    this.kept.set(message, { severity: fields?.code === NOT_ENFORCED.code ? 'error' : 'warning', message });
  }

  error(message: string): void {
    this.kept.set(message, { severity: 'error', message });
  }
}
