import { stringifyJson } from '../../base/values/json.js';
import type {
  ApprovalStore,
  ApprovedRun,
  HeldCall,
  HeldCallDecision,
  HeldCallFilter,
} from '../../model/approval/types.js';
import { summaryOf } from './display.js';
import { checkRoom, noRoom } from './limits.js';

const MAX_CALLS = 10_000;
const MAX_CHARACTERS = 128 * 1024 * 1024;

const isOpen = (call: HeldCall, now: number): boolean =>
  call.expiresAt > now && (call.status === 'pending' || call.status === 'approved');

const sizeOf = (call: HeldCall): number => stringifyJson([call.arguments, call.preview]).length;

/** Whether a list with this filter has the call. */
export function matchesHeld(call: HeldCall, filter: HeldCallFilter): boolean {
  const pairs = [
    [filter.status, call.status],
    [filter.moduleId, call.moduleId],
    [filter.tenant, call.tenant],
    [filter.requesterId, call.requester?.id ?? null],
  ];
  const same = pairs.every(([wanted, actual]) => wanted === undefined || wanted === actual);
  return same && call.expiresAt > (filter.unexpiredAt ?? -Infinity);
}

/** Keeps up to 10,000 held calls, or 128 MB of them, in this process. Closed ones make room first; an open one is never dropped. */
export class MemoryApprovalStore implements ApprovalStore {
  private readonly calls = new Map<string, HeldCall>();
  private readonly latestByFingerprint = new Map<string, string>();
  private characters = 0;

  async hold(call: HeldCall, maxPerCaller?: number): Promise<HeldCall> {
    const open = this.open(call.fingerprint, call.createdAt);
    if (open) return open;
    const pending = { all: 0, own: 0 };
    for (const { status, expiresAt, requester, tenant } of this.calls.values()) {
      if (status !== 'pending' || expiresAt <= call.createdAt) continue;
      pending.all++;
      if (requester?.id === call.requester?.id && tenant === call.tenant) pending.own++;
    }
    checkRoom(call, pending, maxPerCaller);
    const size = sizeOf(call);
    const isFull = () => this.calls.size >= MAX_CALLS || this.characters + size > MAX_CHARACTERS;
    if (isFull()) this.drop((held) => !isOpen(held, call.createdAt));
    if (isFull()) throw noRoom(call.moduleId, `the memory store holds ${MAX_CALLS} open calls or 128 MB of them.`);
    this.characters += size;
    this.calls.set(call.id, call);
    this.latestByFingerprint.set(call.fingerprint, call.id);
    return call;
  }

  async findOpen(fingerprint: string, now: number): Promise<HeldCall | null> {
    return this.open(fingerprint, now);
  }

  async get(id: string): Promise<HeldCall | null> {
    return this.calls.get(id) ?? null;
  }

  async list(filter: HeldCallFilter = {}): Promise<HeldCall[]> {
    return [...this.calls.values()]
      .filter((call) => matchesHeld(call, filter))
      .reverse()
      .sort((a, b) => b.createdAt - a.createdAt)
      .slice(0, filter.limit ?? 100)
      .map((call) => (filter.summaries ? summaryOf(call) : call));
  }

  async decide(id: string, { status, by, reason }: HeldCallDecision, now: number): Promise<boolean> {
    return this.move(id, 'pending', now, { status, decidedBy: by, decidedAt: now, decisionReason: reason });
  }

  async consume(id: string, now: number): Promise<boolean> {
    return this.move(id, 'approved', now, { status: 'used', run: { state: 'starting' } });
  }

  async noteRun(id: string, run: ApprovedRun): Promise<void> {
    this.move(id, 'used', -Infinity, { run });
  }

  async release(id: string): Promise<void> {
    this.move(id, 'used', -Infinity, { status: 'approved', run: undefined });
  }

  async prune(before: number): Promise<number> {
    return this.drop((call) => call.expiresAt < before);
  }

  private open(fingerprint: string, now: number): HeldCall | null {
    const call = this.calls.get(this.latestByFingerprint.get(fingerprint) ?? '');
    return call && isOpen(call, now) ? call : null;
  }

  private move(id: string, from: HeldCall['status'], now: number, change: Partial<HeldCall>): boolean {
    const call = this.calls.get(id);
    if (call?.status !== from || call.expiresAt <= now) return false;
    this.calls.set(id, { ...call, ...change });
    return true;
  }

  private drop(unwanted: (call: HeldCall) => boolean): number {
    const dropped = [...this.calls.values()].filter(unwanted);
    for (const call of dropped) {
      const { id, fingerprint } = call;
      this.characters -= sizeOf(call);
      this.calls.delete(id);
      if (this.latestByFingerprint.get(fingerprint) === id) this.latestByFingerprint.delete(fingerprint);
    }
    return dropped.length;
  }
}
