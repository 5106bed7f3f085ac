import { fail } from '../../base/errors/module-error.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import { Call } from '../../executor/call.js';
import type { Executor } from '../../executor/executor.js';
import { dryRun } from '../../executor/preflight.js';
import { reportEnd, reportStart } from '../../executor/report.js';
import { tenantOwnerKey } from '../../governance/approval/entitlement.js';
import type { TaskRecord, TaskRetry } from '../../governance/storage/task-store.js';
import type { Context } from '../../model/context/context.js';
import { checkIdForm } from '../../model/module/module-id.js';

const MAX_CHARACTERS = 16 * 1024 * 1024;
const MAX_DELAY_MS = 365 * 86_400_000;

/** A copy of a value as a store will give it back. */
export function asStored<T>(value: T, what: string): T {
  let text: string;
  try {
    text = JSON.stringify(value);
  } catch (cause) {
    throw fail('GENERAL_INVALID_INPUT', `The ${what} of a task must have a JSON form.`, { cause });
  }
  if (text.length > MAX_CHARACTERS)
    throw fail('GENERAL_INVALID_INPUT', `The ${what} of a task must be at most 16 MB of JSON.`);
  return JSON.parse(text);
}

export function checkRange(settings: Record<string, number>, least: number, most = Infinity): void {
  for (const [name, value] of Object.entries(settings)) {
    if (typeof value === 'number' && value >= least && value <= most) continue;
    const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
    throw fail('GENERAL_INVALID_INPUT', `${name} must be a number, ${range}.`);
  }
}

/** Throws what a dry run finds, and puts the refusal on record like that of any call. */
export async function admit(executor: Executor, moduleId: string, inputs: unknown, context: Context): Promise<void> {
  await executor.ready();
  const call = new Call(executor, { moduleId, inputs, context, mode: 'dry' });
  const { checks } = await dryRun(call);
  const error = checks.find(
    ({ check, passed }) => !passed && !((check === 'schema' || check === 'policy') && call.inputsMayChange),
  )?.error;
  if (!error) return;
  reportStart(call);
  call.found?.calls.enter();
  await reportEnd(call, error);
  throw error;
}

export async function newTask(
  executor: Executor,
  moduleId: string,
  given: unknown,
  context: Context,
  settings: TaskRetry,
): Promise<TaskRecord> {
  const { registry, redactor } = executor;
  checkIdForm(moduleId);
  if (!isRecord(given)) throw fail('GENERAL_INVALID_INPUT', `The inputs of "${moduleId}" must be an object.`);
  const { _approval_token: token = null, ...inputs }: JsonObject = asStored(given, 'inputs');
  if (token !== null && typeof token !== 'string')
    throw fail('GENERAL_INVALID_INPUT', '"_approval_token" must be a string.');
  const { maxRetries = 0, retryDelayMs = 1000, backoffMultiplier = 2, maxRetryDelayMs = 60_000 } = settings;
  const retry = { maxRetries, retryDelayMs, backoffMultiplier, maxRetryDelayMs };
  checkRange(retry, 0, MAX_DELAY_MS);

  if (!registry.has(moduleId)) await registry.resolver?.(moduleId);
  const { identity, call_chain: callChain, data } = asStored(context.serialize(), 'context');
  const secrets = [
    ...redactor.secretsOf(inputs, registry.getDefinition(moduleId)?.inputSchema),
    ...redactor.secretsOf({ data, attrs: identity?.attrs }, undefined),
  ];
  const now = Date.now();
  return {
    id: crypto.randomUUID(),
    revision: 1,
    moduleId,
    owner: tenantOwnerKey(executor, context.identity),
    traceId: context.traceId,
    status: 'pending',
    dueAt: now,
    call: { inputs, identity, callChain, data, surface: context.surface, token, sensitive: secrets.length > 0 },
    retry,
    retryCount: 0,
    interruptions: 0,
    approvalId: null,
    submittedAt: now,
    startedAt: null,
    completedAt: null,
    result: null,
    error: null,
  };
}
