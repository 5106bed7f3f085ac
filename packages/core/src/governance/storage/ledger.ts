import type { AuditSink, AuditStart } from '../../model/audit/types.js';

/** What one call takes from one budget. Amounts are whole numbers of 10⁻¹⁸, so that sums are exact. */
export interface Charge {
  readonly budget: string;
  /** Whose account it is: the value of the budget's `per`. */
  readonly subject: string;
  readonly amount: bigint;
  readonly limit: bigint;
  readonly windowMs: number;
  /** Whether going over the limit stops the call. */
  readonly binding: boolean;
}

/** A charge that does not fit in its budget. */
export interface Overrun {
  readonly charge: Charge;
  readonly left: bigint;
  /** When enough will have left the window, in epoch milliseconds. Null if the amount is above the limit itself. */
  readonly retryAt: number | null;
}

/** Comes between an identity's ID and its tenant, in the key of a history or an account. No ID in a key has it. */
export const TENANT_MARK = '\x1f';

/** Whose history is meant. The empty text stands for an anonymous caller, and for no conversation. */
export interface HistoryKey {
  /** For an identity with a tenant, U+001F and the tenant follow. */
  readonly identityId: string;
  readonly conversation: string;
}

/** The latest call of one module that gave an identity a label. */
export interface Sighting {
  readonly label: string;
  readonly moduleId: string;
  /** In epoch milliseconds. */
  readonly at: number;
  readonly traceId: string;
}

/** All that a call leaves in the ledger as it starts. */
export interface Reservation extends HistoryKey {
  readonly at: number;
  readonly tenant: string | null;
  readonly charges: readonly Charge[];
  readonly sightings: readonly Sighting[];
  readonly seenWindowMs: number;
}

/** What one account has spent within a window. */
export interface Spending {
  readonly subject: string;
  readonly spent: bigint;
}

/** Keeps the charges of a policy's budgets and the labels of `seen`. Times are epoch milliseconds. */
export interface Ledger {
  /** The log that `reserve` can write to. */
  readonly audit?: AuditSink;
  /** The charges that would not fit. It writes nothing. */
  check(charges: readonly Charge[], at: number): Promise<Overrun[]>;
  /**
   * Writes the reservation unless a binding charge does not fit, atomically across processes, and gives the charges
   * that did not fit. When it writes, the record from `begin` goes into `audit` in the same commit.
   */
  reserve(reservation: Reservation, begin?: (overruns: Overrun[]) => AuditStart): Promise<Overrun[]>;
  /** The sightings after `since`. In a conversation, those of other conversations are left out. */
  seen(key: HistoryKey, since: number): Sighting[] | Promise<Sighting[]>;
  /** Deletes an identity's sightings in every tenant, and counts them. */
  forget(identityId: string): Promise<number>;
  /** The accounts that were charged after `since`; with `tenant`, those that a caller of that tenant charged. */
  usage(budget: string, since: number, tenant?: string): Promise<Spending[]>;
}

/** Whether one of these overruns stops the call. */
export const stopsCall = (overruns: readonly Overrun[]): boolean => overruns.some(({ charge }) => charge.binding);

/** The overrun of a charge on an account that has spent this much. */
export function overrunOf(charge: Charge, spent: bigint, freedAt: number | undefined): Overrun {
  const left = spent < charge.limit ? charge.limit - spent : 0n;
  return { charge, left, retryAt: freedAt === undefined ? null : freedAt + charge.windowMs };
}
