import { fail } from '../../base/errors/module-error.js';
import { digest } from '../../base/values/digest.js';
import { randomHex } from '../../base/values/random.js';
import type { Grant, GrantTerms, HeldCall, HoldReason } from '../../model/approval/types.js';
import type { Identity, Principal } from '../../model/context/identity.js';
import { allDocuments, type DocumentDraft, type DocumentStore, type StoredDocument } from '../storage/documents.js';
import { ownerKey } from '../storage/owner.js';

const COLLECTION = 'approval-grants';
const MAX_GRANT_MS = 366 * 86_400_000;
const MAX_USES = 1_000_000;

/** A grant with the whole identity of whoever gave it, on which `approver` expressions are judged at each use. */
interface Kept {
  readonly grant: Grant;
  readonly granter: Identity;
}

/** The call that a grant is looked for. */
export interface GrantNeed {
  readonly requester: Principal | null;
  readonly tenant: string | null;
  readonly moduleId: string;
  readonly reasons: readonly HoldReason[];
  /** Whether this identity could approve the call by hand. */
  mayApprove(granter: Identity): Promise<boolean>;
}

const keptIn = (document: StoredDocument): Kept => document.value as unknown as Kept;
const holderOf = (who: Principal | null, tenant: string | null): string => digest([ownerKey(who), tenant]);

function draftOf(kept: Kept): DocumentDraft {
  const { id, grantee, tenant, moduleId, expiresAt, usesLeft } = kept.grant;
  const labels = { owner: holderOf(grantee, tenant), group: moduleId, state: tenant };
  return { collection: COLLECTION, key: id, value: kept, ...labels, expiresAt: usesLeft === 0 ? 0 : expiresAt };
}

/** Whether what was approved includes every reason that a call has now. */
export function covers(approved: readonly Pick<HoldReason, 'key'>[], reasons: readonly HoldReason[]): boolean {
  return reasons.every(({ key }) => approved.some((reason) => reason.key === key));
}

/** Refuses terms that are empty or out of range, before anything is decided. */
export function checkTerms({ forMs, uses }: GrantTerms): void {
  const refuse = (problem: string) => fail('GENERAL_INVALID_INPUT', `A grant ${problem}.`);
  if (forMs === undefined && uses === undefined) throw refuse('needs a length of time or a number of uses');
  if (forMs !== undefined && !(typeof forMs === 'number' && forMs > 0 && forMs <= MAX_GRANT_MS))
    throw refuse('must last longer than 0 and at most 366 days');
  if (uses !== undefined && !(Number.isInteger(uses) && uses >= 1 && uses <= MAX_USES))
    throw refuse(`must have a whole number of uses from 1 to ${MAX_USES}`);
}

/** Keeps grants as documents, which vanish when they expire or run out. */
export class GrantStore {
  constructor(private readonly documents: DocumentStore) {}

  async add(held: HeldCall, granter: Identity, { forMs, uses }: GrantTerms): Promise<Grant> {
    const createdAt = Date.now();
    const grant: Grant = {
      id: `grt_${randomHex(12)}`,
      moduleId: held.moduleId,
      grantee: held.requester,
      tenant: held.tenant ?? null,
      reasons: (held.reasons ?? []).map(({ key, text }) => ({ key, text })),
      grantedBy: granter.id,
      approvalId: held.id,
      createdAt,
      expiresAt: forMs === undefined ? null : createdAt + Math.ceil(forMs),
      usesLeft: uses ?? null,
    };
    await this.documents.put(draftOf({ grant, granter }));
    return grant;
  }

  async get(id: string): Promise<Grant | null> {
    const document = await this.documents.get(COLLECTION, id);
    return document && keptIn(document).grant;
  }

  /** Newest first. */
  async list(tenant?: string): Promise<Grant[]> {
    const documents = await allDocuments(this.documents, COLLECTION, { state: tenant });
    return documents.map((document) => keptIn(document).grant).sort((a, b) => b.createdAt - a.createdAt);
  }

  delete(id: string): Promise<boolean> {
    return this.documents.delete(COLLECTION, id);
  }

  /** The grants that cover a call. Those without a count come first, since using them costs nothing. */
  async covering({ requester, tenant, moduleId, reasons, mayApprove }: GrantNeed): Promise<Grant[]> {
    const filter = { owner: holderOf(requester, tenant), group: moduleId };
    const found: Grant[] = [];
    for (const { grant, granter } of (await allDocuments(this.documents, COLLECTION, filter)).map(keptIn)) {
      if (covers(grant.reasons, reasons) && (await mayApprove(granter))) found.push(grant);
    }
    return found.sort((a, b) => (a.usesLeft ?? 0) - (b.usesLeft ?? 0));
  }

  /** Takes one use. False if the grant has run out, expired or been revoked, whichever replica did that. */
  async use(id: string): Promise<boolean> {
    for (;;) {
      const document = await this.documents.get(COLLECTION, id);
      if (document === null) return false;
      const { grant, granter } = keptIn(document);
      if (grant.usesLeft === null) return true;
      const next = draftOf({ grant: { ...grant, usesLeft: grant.usesLeft - 1 }, granter });
      if (await this.documents.put(next, { ifVersion: document.version })) return true;
    }
  }
}
