import { copyPlain } from '../../base/values/copy.js';
import { isRecord } from '../../base/values/record.js';
import { SchemaPlace } from '../../config/redaction/sensitive-schema.js';
import type { Objection, Variables } from '../../governance/policy/judge.js';
import type { PolicyEvaluator, PolicyVerdict } from '../../model/policy.js';
import type { Call } from '../call.js';
import { withinDeadline } from '../limits.js';

const DEFAULT_TIMEOUT_MS = 1000;
/** The name in refusals and records when a verdict names no rule. */
const UNNAMED = 'policy_evaluator';

function sensitivePointers(value: unknown, place: SchemaPlace | undefined, pointer = ''): string[] {
  if (place === undefined) return [];
  if (place.sensitive) return [pointer];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, item]) => {
    const below = Array.isArray(value) ? place.item(Number(key)) : place.property(key);
    return sensitivePointers(item, below, `${pointer}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`);
  });
}

function objectionsOf(verdict: PolicyVerdict): Objection[] {
  const { decision, ruleId, message } = isRecord(verdict) ? verdict : ({} as Partial<PolicyVerdict>);
  const texts = [ruleId, message].every((text) => text == null || typeof text === 'string');
  if (texts && decision === 'allow') return [];
  if (!texts || (decision !== 'deny' && decision !== 'require_approval'))
    throw new Error('A verdict is { decision: "allow" | "deny" | "require_approval", ruleId?, message? }.');
  const clause = { kind: 'rule', name: ruleId || UNNAMED, effect: decision, enforce: true } as const;
  return [{ clause: { ...clause, message: message || undefined } }];
}

/** Asks the host's evaluator. What it throws goes to the log, and never to the caller. */
export async function askEvaluator(call: Call, evaluator: PolicyEvaluator, variables: Variables): Promise<Objection[]> {
  const { version, inputSchema } = call.entry.descriptor;
  const { timeoutMs = DEFAULT_TIMEOUT_MS } = evaluator;
  let timer: NodeJS.Timeout | undefined;
  try {
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error(`It did not answer within ${timeoutMs} ms.`)), timeoutMs);
    });
    const verdict = evaluator.evaluate({
      moduleId: call.moduleId,
      moduleVersion: version,
      callerId: call.context.callerId,
      identity: variables.identity,
      arguments: copyPlain(variables.inputs),
      sensitiveFields: sensitivePointers(variables.inputs, SchemaPlace.rootOf(inputSchema)),
      surface: variables.surface,
      seen: [...variables.seen],
    });
    return objectionsOf(await withinDeadline(Promise.race([verdict, late]), call));
  } catch (error) {
    const { context, executor } = call;
    if ((error as { code?: string } | undefined)?.code === 'EXECUTION_CANCELLED') context.cancelToken.check();
    executor.logger.error(`The policy evaluator failed: ${call.safeMessage(error)}`, { trace_id: context.traceId });
    const clause = { kind: 'rule', name: UNNAMED, effect: 'deny', enforce: true } as const;
    return [{ clause, fault: 'it gave no verdict', retryable: true }];
  } finally {
    clearTimeout(timer);
  }
}
