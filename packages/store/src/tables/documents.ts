import type { DocumentDraft, DocumentFilter, DocumentPage, DocumentStore, StoredDocument } from '@apcore/core';
import { documentCursor, documentText, readDocumentCursor } from '@apcore/core/kit';
import { sql } from 'kysely';
import type { Database } from '../database/database.js';
import { fromText, toText } from '../database/text.js';
import { documentPlace, type Vault } from '../encryption/vault.js';
import { builder, changes, rows, type Tables } from './builder.js';
import { atMost, whole } from './numbers.js';

const LABELS = [
  ['owner', 'owner'],
  ['group', 'grouping_label'],
  ['state', 'state'],
] as const;

const table = builder.selectFrom('apcore_documents');
const live = (collection: string) =>
  sql<boolean>`collection = ${toText(collection)} and (expires_at is null or expires_at > ${Date.now()})`;
const one = (collection: string, key: string) => sql<boolean>`${live(collection)} and key = ${toText(key)}`;

function documentOf(row: Tables['apcore_documents']): StoredDocument {
  return {
    collection: fromText(row.collection),
    key: fromText(row.key),
    value: JSON.parse(row.value),
    version: row.version,
    owner: fromText(row.owner),
    group: fromText(row.grouping_label),
    state: fromText(row.state),
    updatedAt: row.updated_at,
    expiresAt: row.expires_at,
  };
}

export class SqlDocuments implements DocumentStore {
  constructor(
    private readonly database: Database,
    private readonly vault: Vault,
  ) {}

  async get(collection: string, key: string): Promise<StoredDocument | null> {
    const [row] = await rows(this.database, table.selectAll().where(one(collection, key)));
    return row ? this.opened(row) : null;
  }

  async put(draft: DocumentDraft, { ifVersion }: { ifVersion?: number } = {}): Promise<StoredDocument | null> {
    const text = documentText(draft);
    const seal = await this.vault.sealer({ secret: draft.secret });
    const now = Date.now();
    const place = { collection: toText(draft.collection), key: toText(draft.key) };
    const columns = {
      value: seal(text, documentPlace(draft.collection, draft.key)),
      owner: toText(draft.owner),
      grouping_label: toText(draft.group),
      state: toText(draft.state),
      updated_at: now,
      expires_at: draft.expiresAt == null ? null : whole(draft.expiresAt),
    };
    const expired = sql<boolean>`apcore_documents.expires_at <= ${now}`;
    const version = sql<number>`case when ${expired} then 1 else apcore_documents.version + 1 end`;
    const write = ifVersion
      ? builder
          .updateTable('apcore_documents')
          .set({ ...columns, version })
          .where(one(draft.collection, draft.key))
          .where('version', '=', ifVersion)
          .returning('version')
      : builder
          .insertInto('apcore_documents')
          .values({ ...place, ...columns, version: 1 })
          .onConflict((conflict) => {
            const over = conflict.columns(['collection', 'key']).doUpdateSet({ ...columns, version });
            return ifVersion === 0 ? over.where(expired) : over;
          })
          .returning('version');
    const [written] = await this.database.transaction(null, (session) => rows(session, write));
    return written ? documentOf({ ...place, ...columns, ...written, value: text }) : null;
  }

  async delete(collection: string, key: string): Promise<boolean> {
    return (await changes(this.database, builder.deleteFrom('apcore_documents').where(one(collection, key)))) > 0;
  }

  async list(collection: string, filter: DocumentFilter = {}): Promise<DocumentPage> {
    const { updatedSince, cursor } = filter;
    const limit = atMost(filter.limit ?? 100);
    let matching = table.where(live(collection));
    if (updatedSince !== undefined) matching = matching.where('updated_at', '>=', whole(updatedSince));
    for (const [label, column] of LABELS) {
      const wanted = filter[label];
      if (wanted !== undefined) matching = matching.where(column, wanted === null ? 'is' : '=', toText(wanted));
    }
    let page = matching.selectAll().orderBy('updated_at', 'desc').orderBy('key', 'desc');
    if (cursor) {
      const { updatedAt, key } = readDocumentCursor(cursor);
      page = page.where(sql<boolean>`(updated_at, key) < (${updatedAt}, ${toText(key)})`);
    }
    const found = (await rows(this.database, page.limit(atMost(limit + 1)))).map((row) => this.opened(row));
    const [counted] = await rows(this.database, matching.select(sql<number>`count(*)`.as('total')));
    const last = found.length > limit ? found[limit - 1] : undefined;
    return { documents: found.slice(0, limit), cursor: last ? documentCursor(last) : null, total: counted?.total ?? 0 };
  }

  prune(): Promise<number> {
    return changes(this.database, builder.deleteFrom('apcore_documents').where('expires_at', '<=', Date.now()));
  }

  private opened(row: Tables['apcore_documents']): StoredDocument {
    const place = documentPlace(fromText(row.collection), fromText(row.key));
    return documentOf({ ...row, value: this.vault.open(row.value, place) });
  }
}
