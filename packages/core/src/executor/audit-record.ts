import { digest } from '../base/values/digest.js';
import { randomHex } from '../base/values/random.js';
import { isRecord, type JsonObject } from '../base/values/record.js';
import type { AuditStart } from '../model/audit/types.js';
import { principalOf } from '../model/context/identity.js';
import { MAX_ID_LENGTH } from '../model/module/module-id.js';
import type { Call } from './call.js';

/** Whether a value reads the same after a trip through JSON. */
function isPlainJson(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'bigint';
  const plain = Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return plain && depth < 256 && Object.values(value).every((item) => isPlainJson(item, depth + 1));
}

/** What `audit.record_inputs` adds. Each part is left out whole if it is too large, since a part would mislead. */
function recordedValues(call: Call, maxBytes: number): Partial<AuditStart> {
  const fits = (value: JsonObject) => Buffer.byteLength(JSON.stringify(value)) <= maxBytes;
  const { identity } = call.context;
  const attrs = call.executor.redactor.redact({ ...identity?.attrs });
  const principal = principalOf(identity);
  const given = call.validatedInputs ?? (call.invoked ? call.inputs : call.sent);
  const inputs = call.redactedInputs(given);
  const state = given === call.sent && call.validatedInputs === null ? 'as_sent' : !isPlainJson(given) && 'converted';
  return {
    ...(principal && fits(attrs) && { identity: { ...principal, attrs } }),
    ...(isRecord(inputs) &&
      (fits(inputs) ? { inputs, ...(state && { inputs_state: state }) } : { inputs_state: 'too_large' })),
  };
}

/** What is known of a call so far, as its audit record has it. */
export function auditStart(call: Call): AuditStart {
  const { context, decision, executor, startedAt } = call;
  const { outcome, at } = call.policy ?? {};
  const tenant = executor.tenantOf?.(context.identity);
  const { maxRecordedBytes } = executor.settings;
  return {
    call_id: randomHex(12),
    timestamp: new Date(startedAt).toISOString(),
    trace_id: context.traceId,
    identity: principalOf(context.identity),
    surface: context.surface,
    module_id: String(call.moduleId).slice(0, MAX_ID_LENGTH),
    caller_id: context.callerId,
    input_hash: digest(call.redactedInputs(call.sent)),
    acl_rule: decision ? { index: decision.matchedRuleIndex, description: decision.matchedRule } : null,
    approved_by: call.approval?.by ?? null,
    approval_id: call.approval?.id ?? null,
    ...call.approval?.auditFacts(),
    ...(outcome && { policy: at === startedAt ? outcome : { ...outcome, at } }),
    ...(tenant && { tenant }),
    ...(context.conversationId && { conversation_id: context.conversationId }),
    ...(maxRecordedBytes !== undefined && recordedValues(call, maxRecordedBytes)),
  };
}
