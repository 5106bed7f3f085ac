import { RequestMalformedError, TaskNotFoundError } from '@a2a-js/sdk/errors';
import { type DocumentFilter, type DocumentStore, type Logger, ModuleError, type StoredDocument } from '@apcore/core';
import { messageOf } from '@apcore/core/kit';
import { agentSays, ERROR_KEY, FORMAT, interrupted, moved, type TaskRecord } from './record.js';

const COLLECTION = 'a2a.tasks';
const TASK_ID = /^[0-9a-f-]{36}$/;
/** A document holds 4 MB, and the rest of a record needs room too. */
const MAX_OUTPUT_BYTES = 3 * 1024 * 1024;
const PRUNE_EVERY_MS = 60_000;
const NOT_KEPT =
  'The task completed. Its result was larger than 3 MB, so it went only to those who were waiting for it.';

/** A record, whose it is, and the stored version that it stands for (0 for none). */
export interface Stored {
  readonly record: TaskRecord;
  readonly owner: string | null;
  readonly version: number;
}

/** Gives the record to write, or nothing to leave it. It is asked again if another writer came first. */
export type Change = (record: TaskRecord) => TaskRecord | undefined;

function opened(document: StoredDocument | null): Stored | undefined {
  if (document?.value.format !== FORMAT) return undefined;
  return { record: document.value as unknown as TaskRecord, owner: document.owner, version: document.version };
}

function fitted(record: TaskRecord): TaskRecord {
  if (!record.output || Buffer.byteLength(JSON.stringify(record.output)) <= MAX_OUTPUT_BYTES) return record;
  const note = agentSays(NOT_KEPT, { [ERROR_KEY]: { code: 'OUTPUT_TOO_LARGE', message: NOT_KEPT, retryable: false } });
  return { ...record, output: undefined, files: undefined, note };
}

const lapse: Change = (record) =>
  record.state === 'working' && (record.lease_until ?? 0) < Date.now() ? moved(record, interrupted()) : undefined;

/** The tasks in the store. Every write is a compare-and-set, so that replicas cannot undo each other's. */
export class Tasks {
  private prunedAt = 0;

  constructor(
    private readonly documents: DocumentStore,
    private readonly ttlMs: number,
    private readonly logger: Logger,
    private readonly onNewState: (record: TaskRecord) => void,
  ) {}

  async create(record: TaskRecord, owner: string | null): Promise<Stored> {
    const stored = await this.write({ record, owner, version: 0 });
    if (!stored) throw new Error(`The store already has a task ${record.id}`);
    this.onNewState(record);
    return stored;
  }

  /** A caller's own task. Another's is not found, like one that never was. */
  async of(owner: string | null, id: string): Promise<Stored> {
    if (id === '') throw new RequestMalformedError('The task ID is missing.');
    const stored = TASK_ID.test(id) ? await this.read(id) : undefined;
    if (!stored || stored.owner !== owner) throw new TaskNotFoundError();
    return this.update(stored, lapse);
  }

  async read(id: string): Promise<Stored | undefined> {
    return opened(await this.documents.get(COLLECTION, id));
  }

  /** Applies a change to the latest version, and gives the task as it then is. */
  async update(known: Stored, change: Change): Promise<Stored> {
    for (let current = known; ; ) {
      const record = change(current.record);
      if (!record) return current;
      const written = await this.write({ ...current, record });
      if (written) {
        if (record.state !== current.record.state || record.history !== current.record.history) this.onNewState(record);
        return written;
      }
      const latest = await this.read(record.id);
      if (!latest && current.version === 0) throw new TaskNotFoundError();
      // A full memory store may have dropped the task while it ran, and then it is written anew.
      current = latest ?? { ...current, version: 0 };
    }
  }

  async list(filter: DocumentFilter): Promise<{ records: TaskRecord[]; cursor: string | null; total: number }> {
    const { documents, cursor, total } = await this.documents.list(COLLECTION, filter).catch((error) => {
      const refused = filter.cursor && error instanceof ModuleError && error.code === 'GENERAL_INVALID_INPUT';
      throw refused ? new RequestMalformedError('pageToken did not come from a page of this list.') : error;
    });
    const tasks = await Promise.all(
      documents.flatMap((each) => opened(each) ?? []).map((each) => this.update(each, lapse)),
    );
    const records = tasks.map(({ record }) => record).filter(({ state }) => !filter.state || state === filter.state);
    return { records, cursor, total };
  }

  private async write({ record, owner, version }: Stored): Promise<Stored | undefined> {
    this.pruneNowAndThen();
    const { id: key, context_id: group, state, lease_until } = record;
    const expiresAt = (lease_until ?? Date.now()) + this.ttlMs;
    const draft = { collection: COLLECTION, key, value: fitted(record), owner, group, state, expiresAt };
    const document = await this.documents.put(draft, { ifVersion: version });
    return document ? { record, owner, version: document.version } : undefined;
  }

  private pruneNowAndThen(): void {
    if (Date.now() - this.prunedAt < PRUNE_EVERY_MS) return;
    this.prunedAt = Date.now();
    this.documents
      .prune()
      .catch((error) => this.logger.warn('Expired tasks were not deleted', { reason: messageOf(error) }));
  }
}
