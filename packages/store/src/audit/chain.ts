import type { AuditBucket, AuditEntry, AuditFilter, AuditLog, AuditRecord, AuditStart } from '@apcore/core';
import type { Database } from '../database/database.js';
import { readEnds } from './link.js';
import { AuditWriter, type Guard } from './writer.js';

/** The last link of an audit chain. Keep its hash where the database's users cannot change it. */
export interface AuditHead {
  seq: number;
  hash: string;
}

/** The first thing that is wrong with an audit chain. */
export interface AuditFault {
  /** `altered` is an edited or moved link, and `unknown_head` a head hash that the chain does not pass through. */
  kind: 'altered' | 'removed' | 'unknown_head';
  /** Where it was found. */
  seq: number;
  message: string;
}

/** What checking an audit chain found. */
export interface AuditVerdict {
  /** Null if the chain is whole. */
  fault: AuditFault | null;
  /** How many calls were checked. */
  records: number;
  /** The last link that was found sound. */
  head: AuditHead;
  /** The last link that was pruned, and when, in ISO 8601. */
  pruned: { seq: number; at: string } | null;
}

/** An audit log whose records form a hash chain. */
export interface AuditChain extends AuditLog {
  /** Writes the records that wait in this process's batch. */
  flush(): Promise<void>;
  head(): Promise<AuditHead>;
  /** Checks every link, and that the chain passes through `head`, a hash that was noted earlier. */
  verify(options?: { head?: string }): Promise<AuditVerdict>;
  /**
   * Deletes the oldest records, up to the first that is not older than `before` (epoch milliseconds), and counts them.
   * It refuses if they do not verify, as that would delete the evidence.
   */
  prune(before: number): Promise<number>;
}

/** Writing needs no query builder, so all that reads is loaded on first use. */
export class SqlAuditChain implements AuditChain {
  private readonly writer: AuditWriter;

  constructor(private readonly database: Database) {
    this.writer = new AuditWriter(database);
  }

  begin(start: AuditStart): Promise<void> {
    return this.writer.commit({ call: start });
  }

  /** Commits the guard's work together with the record that it gives, if it gives one. */
  beginIf<Request>(guard: Guard<Request>, request: Request): Promise<void> {
    return this.writer.commit({ guarded: { guard, request } });
  }

  write(record: AuditRecord, begun: boolean): Promise<void> | void {
    return begun ? this.writer.commit({ call: record }) : this.writer.batch(record);
  }

  flush(): Promise<void> {
    return this.writer.flush();
  }

  close(): Promise<void> {
    return this.writer.close();
  }

  async head(): Promise<AuditHead> {
    await this.flush();
    const { head_seq: seq, head_hash: hash } = await readEnds(this.database);
    return { seq, hash };
  }

  async *list(filter: AuditFilter = {}): AsyncIterable<AuditEntry> {
    await this.flush();
    yield* (await import('./read.js')).listEntries(this.database, filter);
  }

  async summarize(range: Parameters<AuditLog['summarize']>[0]): Promise<AuditBucket[]> {
    await this.flush();
    return (await import('./read.js')).summarize(this.database, range);
  }

  async verify({ head }: { head?: string } = {}): Promise<AuditVerdict> {
    await this.flush();
    return (await import('./verify.js')).verify(this.database, head);
  }

  async prune(before: number): Promise<number> {
    await this.flush();
    return (await import('./prune.js')).prune(this.database, before);
  }
}
