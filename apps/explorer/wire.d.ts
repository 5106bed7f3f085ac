// What the Explorer's routes in @apcore/http send to the page. Both sides compile against this file.

export type Json = Record<string, unknown>;

export interface Person {
  id: string;
  type: string;
  roles: readonly string[];
  /** Whom it acts for. */
  on_behalf_of?: Person;
}

/** Why a panel can or cannot be shown to this caller. */
export type Access = 'granted' | 'denied' | 'unavailable';

export interface Session {
  name: string;
  identity: Person | null;
  can_sign_in: boolean;
  /** On a server with no authenticator: whether the caller came by its one-time link, or still could. */
  operator: 'signed_in' | 'by_link' | null;
  /** The project has tenants and this identity has none, so it sees no held calls and no activity. */
  lacks_tenant: boolean;
  allow_execute: boolean;
  approvals: Access;
  activity: Access;
  /** `unavailable` if the project has no policy. */
  policy: Access;
}

export type Badge =
  | 'readonly'
  | 'destructive'
  | 'requires_approval'
  | 'idempotent'
  | 'streaming'
  | 'cacheable'
  | 'paginated'
  | 'open_world'
  | 'deprecated';

export interface ModuleSummary {
  id: string;
  description: string;
  badges: Badge[];
}

export interface ModuleList {
  modules: ModuleSummary[];
  /** How many there are, which may be more than were sent. */
  total: number;
}

export interface ModuleDetail extends ModuleSummary {
  version: string;
  tags: readonly string[];
  documentation: string | null;
  guidance: string | null;
  deprecation: string | null;
  input_schema: Json;
  output_schema: Json;
  examples: { title: string; inputs: Json }[];
}

export interface Issue {
  path: string;
  keyword: string;
  message: string;
}

export interface Problem {
  code: string;
  message: string;
  trace_id?: string;
  ai_guidance?: string;
  suggestion?: string;
  details?: { errors?: Issue[]; approval_id?: string; expires_at?: string };
}

export interface Change {
  action: string;
  target: string;
  summary: string;
  before?: unknown;
  after?: unknown;
}

export interface Preview {
  valid: boolean;
  requires_approval: boolean;
  checks: { check: string; passed: boolean; warnings: string[]; error?: Problem }[];
  predicted_changes: readonly Change[];
}

export interface CallResult {
  output: Json;
  trace_id: string;
  duration_ms: number;
}

/** The `data` of each event of a streamed call. The last is a result or an error. */
export type CallEvent =
  | { type: 'chunk'; chunk: Json }
  | { type: 'progress'; progress: number; total?: number; message?: string }
  | ({ type: 'result' } & CallResult)
  | { type: 'error'; error: Problem };

export interface Approval {
  id: string;
  module_id: string;
  requester: Person | null;
  tenant: string | null;
  /** The module that made the call, if it is a nested one. */
  caller_id: string | null;
  surface: string;
  arguments: Json;
  preview: readonly Change[];
  /** The arguments or the preview are shortened for the list. The route of the call itself has them whole. */
  partial: boolean;
  reason: string;
  status: 'pending' | 'approved' | 'rejected' | 'used' | 'expired';
  created_at: string;
  expires_at: string;
  decided_by: string | null;
  decision_reason: string | null;
  /** The viewer asked for it, and the project wants someone else to decide. */
  needs_another: boolean;
  /** Why the viewer may not decide it. */
  cannot_decide: string | null;
  /** What became of the call after it spent its approval. */
  run: {
    state: 'starting' | 'not_started' | 'started' | 'succeeded' | 'failed' | 'held';
    next_id: string | null;
    note: string;
  } | null;
}

export interface Grant {
  id: string;
  module_id: string;
  grantee: Person | null;
  tenant: string | null;
  reasons: string[];
  granted_by: string;
  approval_id: string;
  created_at: string;
  expires_at: string | null;
  uses_left: number | null;
}

export interface Inbox {
  pending: Approval[];
  /** More calls are waiting than are listed. */
  more: boolean;
  decided: Approval[];
}

export interface Tally {
  calls: number;
  errors: number;
  mean_ms: number | null;
  max_ms: number | null;
}

export interface RecentCall {
  call_id: string;
  timestamp: string;
  module_id: string;
  identity: string | null;
  surface: string;
  outcome: string;
  error_code: string | null;
  duration_ms: number | null;
  approved_by: string | null;
  grant_id: string | null;
  /** Middleware changed the inputs after they were approved. */
  inputs_changed: boolean;
  trace_id: string;
}

export type Range = '1h' | '24h' | '7d';

export interface Activity {
  total: Tally;
  buckets: (Tally & { start: string })[];
  modules: (Tally & { id: string; volume: number[] })[];
  recent: RecentCall[];
}

export interface PolicyBudget {
  amount: string;
  per: string;
  limit: number;
  window: string;
  /** The fullest accounts. */
  accounts: { per: string; spent: number }[];
  total_accounts: number;
}

/** A rule or a budget, with the calls that it objected to lately. */
export interface PolicyRule {
  name: string;
  modules: readonly string[];
  when: string | null;
  effect: 'deny' | 'require_approval';
  message: string | null;
  approver: string | null;
  enforce: boolean;
  count: number;
  recent: { timestamp: string; module_id: string; identity_id: string | null; decision: string; outcome: string }[];
  budget?: PolicyBudget;
}

export interface PolicyOverview {
  labels: readonly { name: string; modules: readonly string[] }[];
  rules: PolicyRule[];
  /** Where the counts start. Null on a server with no store. */
  since: string | null;
}
