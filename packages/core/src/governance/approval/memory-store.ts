import { fail } from '../../base/errors/module-error.js';
import type { ApprovalStore, HeldCall, HeldCallDecision, HeldCallFilter } from '../../model/approval/types.js';

const CAPACITY = 10_000;

const isOpen = (call: HeldCall, now: number): boolean =>
  call.expiresAt > now && (call.status === 'pending' || call.status === 'approved');

/** Keeps up to 10,000 held calls in this process. Closed ones make room first; an open one is never dropped. */
export class MemoryApprovalStore implements ApprovalStore {
  private readonly calls = new Map<string, HeldCall>();
  private readonly latestByFingerprint = new Map<string, string>();

  async hold(call: HeldCall): Promise<HeldCall> {
    const open = this.open(call.fingerprint, call.createdAt);
    if (open) return open;
    if (this.calls.size >= CAPACITY) this.drop((held) => !isOpen(held, call.createdAt));
    if (this.calls.size >= CAPACITY) {
      throw fail('GENERAL_INTERNAL_ERROR', `${CAPACITY} calls already wait for approval, which is the limit.`);
    }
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

  async list({ status, moduleId, unexpiredAt = -Infinity, limit = 100 }: HeldCallFilter = {}): Promise<HeldCall[]> {
    return [...this.calls.values()]
      .filter((call) => call.status === (status ?? call.status) && call.moduleId === (moduleId ?? call.moduleId))
      .filter((call) => call.expiresAt > unexpiredAt)
      .reverse()
      .sort((a, b) => b.createdAt - a.createdAt)
      .slice(0, limit);
  }

  async decide(id: string, { status, by, reason }: HeldCallDecision, now: number): Promise<boolean> {
    return this.move(id, 'pending', now, { status, decidedBy: by, decidedAt: now, decisionReason: reason });
  }

  async consume(id: string, now: number): Promise<boolean> {
    return this.move(id, 'approved', now, { status: 'used' });
  }

  async release(id: string): Promise<void> {
    this.move(id, 'used', -Infinity, { status: 'approved' });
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
    for (const { id, fingerprint } of dropped) {
      this.calls.delete(id);
      if (this.latestByFingerprint.get(fingerprint) === id) this.latestByFingerprint.delete(fingerprint);
    }
    return dropped.length;
  }
}
