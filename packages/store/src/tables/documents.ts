import type { DocumentDraft, DocumentFilter, DocumentPage, DocumentStore, StoredDocument } from '@apcore/core';
import { documentCursor, documentText, readDocumentCursor } from '@apcore/core/kit';
import type { Database, Value } from '../database/database.js';
import { fromText, toText } from '../database/text.js';
import { documentPlace, type Vault } from '../encryption/vault.js';
import { atMost, whole } from './numbers.js';

interface Row {
  collection: string;
  key: string;
  version: number;
  owner: string | null;
  grouping_label: string | null;
  state: string | null;
  updated_at: number;
  expires_at: number | null;
  value: string;
}

const LABELS = [
  ['owner', 'owner'],
  ['group', 'grouping_label'],
  ['state', 'state'],
] as const;

// In every statement, $1 is the collection and $2 is the time. Those about one document have its key in $3.
const LIVE = 'collection = $1 and (expires_at is null or expires_at > $2)';
const CHANGES = 'updated_at = $2, value = $4, owner = $5, grouping_label = $6, state = $7, expires_at = $8';
const UPDATE = `update apcore_documents set ${CHANGES}, version = version + 1 where ${LIVE} and key = $3 and version = $9`;
const EXPIRED = 'apcore_documents.expires_at <= $2';
const UPSERT = `insert into apcore_documents (collection, updated_at, key, value, owner, grouping_label, state, expires_at, version)
  values ($1, $2, $3, $4, $5, $6, $7, $8, 1) on conflict (collection, key)
  do update set ${CHANGES}, version = case when ${EXPIRED} then 1 else apcore_documents.version + 1 end`;

function documentOf(row: Row): StoredDocument {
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

/** In plain SQL, as every gated call looks for grants, and loading the query builder would double its time. */
export class SqlDocuments implements DocumentStore {
  constructor(
    private readonly database: Database,
    private readonly vault: Vault,
  ) {}

  async get(collection: string, key: string): Promise<StoredDocument | null> {
    const [row] = await this.database.query<Row>(`select * from apcore_documents where ${LIVE} and key = $3`, [
      toText(collection),
      Date.now(),
      toText(key),
    ]);
    return row ? this.opened(row) : null;
  }

  async put(draft: DocumentDraft, { ifVersion }: { ifVersion?: number } = {}): Promise<StoredDocument | null> {
    const text = documentText(draft);
    const seal = await this.vault.sealer({ secret: draft.secret });
    // In the order of the statements' parameters.
    const columns = {
      collection: toText(draft.collection),
      updated_at: Date.now(),
      key: toText(draft.key),
      value: seal(text, documentPlace(draft.collection, draft.key)),
      owner: toText(draft.owner),
      grouping_label: toText(draft.group),
      state: toText(draft.state),
      expires_at: draft.expiresAt == null ? null : whole(draft.expiresAt),
    };
    const write = ifVersion ? UPDATE : ifVersion === 0 ? `${UPSERT} where ${EXPIRED}` : UPSERT;
    const values = [...Object.values(columns), ...(ifVersion ? [ifVersion] : [])];
    const [written] = await this.database.transaction(null, (session) =>
      session.query<{ version: number }>(`${write} returning version`, values),
    );
    return written ? documentOf({ ...columns, ...written, value: text }) : null;
  }

  async delete(collection: string, key: string): Promise<boolean> {
    const values = [toText(collection), Date.now(), toText(key)];
    return (await this.database.execute(`delete from apcore_documents where ${LIVE} and key = $3`, values)) > 0;
  }

  async list(collection: string, filter: DocumentFilter = {}): Promise<DocumentPage> {
    const { updatedSince, cursor } = filter;
    const limit = atMost(filter.limit ?? 100);
    const values: Value[] = [toText(collection), Date.now()];
    const parameter = (value: Value): string => `$${values.push(value)}`;
    let matching = `from apcore_documents where ${LIVE}`;
    if (updatedSince !== undefined) matching += ` and updated_at >= ${parameter(whole(updatedSince))}`;
    for (const [label, column] of LABELS) {
      const wanted = filter[label];
      if (wanted !== undefined)
        matching += ` and ${column} ${wanted === null ? 'is null' : `= ${parameter(toText(wanted))}`}`;
    }
    const matchingValues = [...values];
    const after = cursor && readDocumentCursor(cursor);
    const rest = after
      ? `and (updated_at, key) < (${parameter(after.updatedAt)}, ${parameter(toText(after.key))})`
      : '';
    const page = `select * ${matching} ${rest} order by updated_at desc, key desc limit ${parameter(atMost(limit + 1))}`;
    const found = (await this.database.query<Row>(page, values)).map((row) => this.opened(row));
    // A list that fits on its first page needs no count.
    const [counted] =
      after || found.length > limit
        ? await this.database.query<{ total: number }>(`select count(*) as total ${matching}`, matchingValues)
        : [{ total: found.length }];
    const last = found.length > limit ? found[limit - 1] : undefined;
    return { documents: found.slice(0, limit), cursor: last ? documentCursor(last) : null, total: counted?.total ?? 0 };
  }

  prune(): Promise<number> {
    return this.database.execute('delete from apcore_documents where expires_at <= $1', [Date.now()]);
  }

  private opened(row: Row): StoredDocument {
    const place = documentPlace(fromText(row.collection), fromText(row.key));
    return documentOf({ ...row, value: this.vault.open(row.value, place) });
  }
}
