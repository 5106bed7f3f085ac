// What the Explorer's routes in @apcore/http send to the page. Both sides compile against this file.

export type Json = Record<string, unknown>;

export interface Person {
  id: string;
  type: string;
  roles: readonly string[];
}

/** Why a panel can or cannot be shown to this caller. */
export type Access = 'granted' | 'denied' | 'unavailable';

export interface Session {
  name: string;
  identity: Person | null;
  can_sign_in: boolean;
  allow_execute: boolean;
  approvals: Access;
  activity: Access;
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
  surface: string;
  arguments: Json;
  preview: readonly Change[];
  reason: string;
  status: 'pending' | 'approved' | 'rejected' | 'used' | 'expired';
  created_at: string;
  expires_at: string;
  decided_by: string | null;
  decision_reason: string | null;
  /** The viewer asked for it, and the project wants someone else to decide. */
  needs_another: boolean;
}

export interface Inbox {
  pending: Approval[];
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
  trace_id: string;
}

export type Range = '1h' | '24h' | '7d';

export interface Activity {
  total: Tally;
  buckets: (Tally & { start: string })[];
  modules: (Tally & { id: string; volume: number[] })[];
  recent: RecentCall[];
}
