import type { IncomingHttpHeaders } from 'node:http';

const FREE_FAILURES = 10;
const FORGIVE_ONE_EVERY_MS = 10_000;
const FIRST_DELAY_MS = 250;
const MAX_DELAY_MS = 5_000;
const MAX_COUNTED = 20;
const MAX_ADDRESSES = 10_000;

/** One holder of an IPv6 address has the whole of its /64 network. */
function networkOf(address: string): string {
  if (address.includes('.') || !URL.canParse(`http://[${address}]`)) return address.replace(/^::ffff:/i, '');
  const [head = [], tail = []] = address.split('::').map((part) => part.match(/[^:]+/g) ?? []);
  const groups = [...head, ...Array(8 - head.length - tail.length).fill('0'), ...tail];
  return `${groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(':')}::/64`;
}

/** Where a request comes from. A proxy appends what it saw to `X-Forwarded-For`; the earlier entries are the caller's. */
export function clientAddress(peer: string | undefined, headers: IncomingHttpHeaders, trustProxy: boolean): string {
  const forwarded = trustProxy ? headers['x-forwarded-for']?.toString().split(',').at(-1)?.trim() : undefined;
  const withoutPort = forwarded?.slice(0, 64).replace(/^\[(.*)\].*$|^([\d.]+):\d+$/, '$1$2');
  return networkOf(withoutPort || peer || 'unknown');
}

/** Counts wrong credentials by address. Only the refusal is delayed, so nobody who shares the address is locked out. */
export class FailedSignIns {
  /** In order of the last failure. */
  private readonly byAddress = new Map<string, { failures: number; at: number; reported: boolean }>();

  constructor(private readonly report: (address: string) => void) {}

  /** Counts a failure, and gives how long its answer is held back. */
  add(address: string): number {
    const now = Date.now();
    const last = this.byAddress.get(address) ?? { failures: 0, at: now, reported: false };
    const remaining = Math.max(0, last.failures - Math.max(0, now - last.at) / FORGIVE_ONE_EVERY_MS);
    const failures = Math.min(remaining + 1, MAX_COUNTED);
    const excess = Math.ceil(failures) - FREE_FAILURES;
    if (excess > 0 && !last.reported) this.report(address);
    this.byAddress.delete(address);
    this.byAddress.set(address, { failures, at: now, reported: excess > 0 || (last.reported && remaining > 0) });
    if (this.byAddress.size > MAX_ADDRESSES) this.byAddress.delete(this.byAddress.keys().next().value as string);
    return excess > 0 ? Math.min(FIRST_DELAY_MS * 2 ** (excess - 1), MAX_DELAY_MS) : 0;
  }
}
