import type { AuditEntry } from '@apcore/core';

/** The CSV columns, in order. New ones go last. */
const COLUMNS: Record<string, (entry: AuditEntry) => string | number | null | undefined> = {
  seq: (entry) => entry.seq,
  timestamp: (entry) => entry.timestamp,
  identity_id: (entry) => entry.identity?.id,
  identity_type: (entry) => entry.identity?.type,
  identity_roles: (entry) => entry.identity && JSON.stringify(entry.identity.roles),
  surface: (entry) => entry.surface,
  module_id: (entry) => entry.module_id,
  caller_id: (entry) => entry.caller_id,
  input_hash: (entry) => entry.input_hash,
  acl_rule_index: (entry) => entry.acl_rule?.index,
  acl_rule_description: (entry) => entry.acl_rule?.description,
  approved_by: (entry) => entry.approved_by,
  approval_id: (entry) => entry.approval_id,
  outcome: (entry) => entry.outcome,
  error_code: (entry) => entry.error_code,
  duration_ms: (entry) => entry.duration_ms,
  trace_id: (entry) => entry.trace_id,
  call_id: (entry) => entry.call_id,
  policy_decision: (entry) => entry.policy?.decision,
  policy_rule: (entry) => entry.policy?.rule,
  tenant: (entry) => entry.tenant,
  grant_id: (entry) => entry.grant_id,
  inputs: (entry) => entry.inputs && JSON.stringify(entry.inputs),
  on_behalf_of: (entry) => entry.identity?.on_behalf_of && JSON.stringify(entry.identity.on_behalf_of),
};
const READERS = Object.values(COLUMNS);
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

function cell(value: string | number | null | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = FORMULA.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * Turns audit records into lines, each with its line ending. In CSV, text that a spreadsheet would run as a formula
 * gets an apostrophe in front; JSON Lines keeps every value as it is.
 */
export async function* exportAudit(
  entries: AsyncIterable<AuditEntry> | Iterable<AuditEntry>,
  format: 'jsonl' | 'csv',
): AsyncIterable<string> {
  if (format === 'csv') yield `${Object.keys(COLUMNS)}\r\n`;
  for await (const entry of entries)
    yield format === 'csv' ? `${READERS.map((read) => cell(read(entry)))}\r\n` : `${JSON.stringify(entry)}\n`;
}
