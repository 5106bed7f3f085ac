import { fail } from '../../base/errors/module-error.js';
import { isRecord, isTexts, type JsonObject, setOwn } from '../../base/values/record.js';
import type { CallValues, Context } from './context.js';
import { createIdentity, type Identity, plainIdentity } from './identity.js';
import { defaultLogger } from './logger.js';

const VERSION = 1;

/** A context in the standard's wire form. */
export interface ContextJson {
  _context_version: number;
  trace_id: string;
  caller_id: string | null;
  call_chain: string[];
  identity: Identity | null;
  data: JsonObject;
  redacted_inputs?: JsonObject;
  redacted_output?: JsonObject;
}

function portable(data: JsonObject): JsonObject {
  const kept: JsonObject = {};
  for (const key of Object.keys(data).filter((name) => !name.startsWith('_'))) {
    try {
      setOwn(kept, key, JSON.parse(JSON.stringify(data[key])));
    } catch {
      // Functions, cycles and big integers have no JSON form, and the standard leaves them out.
    }
  }
  return kept;
}

export function writeContext(context: Context): ContextJson {
  const { identity, redactedInputs, redactedOutput } = context;
  return {
    _context_version: VERSION,
    trace_id: context.traceId,
    caller_id: context.callerId,
    call_chain: [...context.callChain],
    identity: identity && plainIdentity(identity),
    data: portable(context.data),
    ...(redactedInputs && { redacted_inputs: redactedInputs }),
    ...(redactedOutput && { redacted_output: redactedOutput }),
  };
}

const isText = (value: unknown): value is string => typeof value === 'string';

function field<T>(source: JsonObject, key: string, fits: (value: unknown) => value is T): T | undefined {
  const value = source[key];
  if (value == null) return undefined;
  if (fits(value)) return value;
  throw fail('GENERAL_INVALID_INPUT', `The serialised context has a malformed "${key}".`);
}

export function readContext(json: unknown) {
  if (!isRecord(json)) throw fail('GENERAL_INVALID_INPUT', 'A serialised context must be an object.');
  if (Number(json._context_version) > VERSION) {
    defaultLogger().warn('The serialised context is of a newer version; unknown fields are ignored.');
  }
  const who = field(json, 'identity', isRecord);
  const inputs = field(json, 'redacted_inputs', isRecord) ?? null;
  const output = field(json, 'redacted_output', isRecord) ?? null;
  const values: CallValues = { redactedInputs: () => inputs, redactedOutput: () => output, secrets: () => [] };
  return {
    traceId: field(json, 'trace_id', isText),
    callerId: field(json, 'caller_id', isText) ?? null,
    callChain: [...(field(json, 'call_chain', isTexts) ?? [])],
    identity:
      who &&
      createIdentity(
        field(who, 'id', isText) ?? '',
        field(who, 'type', isText),
        field(who, 'roles', isTexts),
        field(who, 'attrs', isRecord),
        who,
      ),
    data: { ...field(json, 'data', isRecord) },
    values,
  };
}
