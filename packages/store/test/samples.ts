import { vi } from 'vitest';

export const T0 = Date.UTC(2026, 0, 1);
/** Text that breaks naive SQL, or that a database cannot keep as it is. */
export const AWKWARD = 'O\'Neil "$1" \\n \0 \ud800 😀 %_; --';

export const range = (length: number) => Array.from({ length }, (_, n) => n);
export const eventually = (check) => vi.waitFor(check, { timeout: 45_000, interval: 25 });

export async function all(items) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

export const start = (n: number, more = {}) => ({
  call_id: `call-${n}`,
  timestamp: new Date(T0 + n * 1000).toISOString(),
  trace_id: `trace-${n}`,
  identity: { id: 'clerk-1', type: 'user', roles: ['clerk'] },
  surface: 'mcp',
  module_id: 'order.get',
  caller_id: null,
  input_hash: 'ab'.repeat(32),
  acl_rule: { index: 0, description: 'Clerks' },
  approved_by: null,
  approval_id: null,
  ...more,
});

export const record = (n: number, more = {}) =>
  start(n, { outcome: 'success', error_code: null, duration_ms: 1.234, ...more });

export const held = (id: string, more = {}) => ({
  id,
  fingerprint: `print-${id}`,
  handlerId: null,
  moduleId: 'order.refund',
  callerId: null,
  requester: { id: 'agent-1', type: 'agent', roles: [] },
  surface: 'mcp',
  arguments: { amount: 5 },
  preview: [{ action: 'refund', target: 'order 1', summary: 'Refund 5' }],
  reason: 'Refunds need approval.',
  traceId: 'trace-1',
  status: 'pending',
  createdAt: T0,
  expiresAt: T0 + 1000,
  decidedBy: null,
  decidedAt: null,
  decisionReason: null,
  ...more,
});

export const task = (id: string, more = {}) => ({
  id,
  revision: 1,
  moduleId: 'report.build',
  owner: 'user:clerk-1',
  traceId: 'c'.repeat(32),
  status: 'pending',
  dueAt: T0,
  call: { inputs: { n: 1 }, identity: null, callChain: [], data: {}, surface: 'cli', token: null, sensitive: false },
  retry: { maxRetries: 0, retryDelayMs: 1000, backoffMultiplier: 2, maxRetryDelayMs: 60_000 },
  retryCount: 0,
  interruptions: 0,
  approvalId: null,
  submittedAt: T0,
  startedAt: null,
  completedAt: null,
  result: null,
  error: null,
  ...more,
});
