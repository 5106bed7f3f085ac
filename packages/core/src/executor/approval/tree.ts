import type { DocumentStore } from '../../governance/storage/documents.js';
import type { HoldReason } from '../../model/approval/types.js';
import type { CallValues } from '../../model/context/context.js';
import type { Call } from '../call.js';

const COLLECTION = 'approval-trees';

/** A yes to one call. */
export interface Pass {
  readonly fingerprint: string;
  /** What was approved. A call that has another reason by now is asked about again. */
  readonly reasons: readonly Pick<HoldReason, 'key'>[];
  /** The held call that was used up. Null for an answer given on the spot, and for a grant. */
  readonly id: string | null;
  readonly by: string | null;
  readonly grantId?: string;
  /** The JSON of the module's output, if it has run to its end. Null if the store could not keep it. */
  readonly output?: string | null;
  /** Whether the output holds a secret. It cannot be redacted, since the calling module gets it again. */
  readonly secret?: boolean;
}

const trees = new WeakMap<CallValues, ApprovalTree>();

function rootOf(call: Call): Call {
  const above = call.parent.values as Partial<Call> | undefined;
  return above?.executor === call.executor ? rootOf(above as Call) : call;
}

/**
 * The approvals of one call tree. When a nested call is held, its caller repeats the outermost call. The approvals
 * that the tree has had are therefore stored with the held call: a module that was cut short may start again, and one
 * that finished gives its output again without running. Spending the held call's approval hands them out, once.
 */
export class ApprovalTree {
  /** Whether the token that the tree was called with has been spent. */
  resumed = false;
  /** From the run before, and not yet reached in this one. */
  private readonly unused: Pass[] = [];
  private readonly earned: Pass[] = [];

  private constructor(private readonly documents: DocumentStore) {}

  static of(call: Call): ApprovalTree {
    const root = rootOf(call);
    const tree = trees.get(root) ?? new ApprovalTree(call.executor.approvals.documents);
    trees.set(root, tree);
    return tree;
  }

  /** The tree that this call is the root of, if a call in it has needed approval. */
  static rootedIn(call: Call): ApprovalTree | undefined {
    return trees.get(call);
  }

  /** Keeps a pass for the next run, should a later call in this one be held. */
  earn(pass: Pass): void {
    this.earned.push(pass);
  }

  /** Removes and gives the pass for a call. */
  take(fingerprint: string): Pass | undefined {
    const index = this.unused.findIndex((pass) => pass.fingerprint === fingerprint);
    return index < 0 ? undefined : this.unused.splice(index, 1)[0];
  }

  async save(heldId: string, expiresAt: number): Promise<void> {
    const passes = [...this.earned, ...this.unused];
    if (passes.length === 0) return;
    // Outputs that an expired call left behind may hold secrets.
    await this.documents.prune();
    const draft = { collection: COLLECTION, key: heldId, expiresAt };
    try {
      await this.documents.put({ ...draft, value: { passes }, secret: passes.some(({ secret }) => secret) });
    } catch (error) {
      // As without a key, or past the size of a document. The next run must still know which modules have finished.
      const bare = passes.map(({ secret, ...pass }) => (pass.output === undefined ? pass : { ...pass, output: null }));
      await this.documents.put({ ...draft, value: { passes: bare } });
      throw error;
    }
  }

  /** Whether a call was approved in the run that ended with this held call. */
  async ledTo(heldId: string, fingerprint: string): Promise<boolean> {
    const document = await this.documents.get(COLLECTION, heldId);
    return passesIn(document).some((pass) => pass.fingerprint === fingerprint);
  }

  /** Takes over the pass of a held call that was just spent, and for a nested one, those that were stored with it. */
  async redeem(own: Pass, nested: boolean): Promise<void> {
    const document = nested && own.id !== null ? await this.documents.get(COLLECTION, own.id) : null;
    const passes = passesIn(document);
    this.unused.push(...passes, own);
    if (document === null) return;
    // The outputs may hold secrets. What stays lets a second resume be told that the approval was used.
    const spent = passes.map(({ fingerprint }) => ({ fingerprint, reasons: [], id: null, by: null }));
    await this.documents.put({ ...document, value: { passes: spent } });
  }
}

const passesIn = (document: { value: object } | null): Pass[] => (document?.value as { passes?: Pass[] })?.passes ?? [];
