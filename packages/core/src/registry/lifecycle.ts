import { fail, type ModuleError, messageOf } from '../base/errors/module-error.js';
import { isThenable } from '../base/values/record.js';
import { withTimeLimit } from '../base/values/time-limit.js';
import type { Logger } from '../model/context/logger.js';
import type { EventEmitter } from '../model/events/emitter.js';
import type { Registration } from './registration.js';

const DRAIN_MS = 5000;
const MAX_HOOK_MS = 30_000;
/** Longer, because a module may load a model or fill a cache. */
const MAX_LOAD_MS = 600_000;

/** Where the failures of hooks are told. */
export interface Reporter {
  readonly logger: Logger;
  readonly events: EventEmitter | undefined;
}

/** Runs `onLoad`. It gives a promise only if the hook does, so most modules are visible at once. */
export function load(
  { module, descriptor: { moduleId } }: Registration,
  { events, logger }: Reporter,
): Promise<unknown> | undefined {
  const failure = (cause: unknown): ModuleError => {
    const error_type = cause instanceof Error ? cause.name : typeof cause;
    const data = { module_id: moduleId, callback_name: 'onLoad', error_type, error_message: messageOf(cause) };
    events?.publish('apcore.registry.module_load_failed', moduleId, data, 'error');
    return fail('MODULE_LOAD_ERROR', `onLoad of "${moduleId}" failed: ${messageOf(cause)}`, {
      cause,
      details: { module_id: moduleId },
    });
  };
  try {
    const loading = module.onLoad?.();
    if (!isThenable(loading)) return undefined;
    const slow = `onLoad of "${moduleId}" has not finished after ${MAX_HOOK_MS / 1000} s. It is given ${MAX_LOAD_MS / 60_000} minutes.`;
    const timer = setTimeout(() => logger.warn(slow), MAX_HOOK_MS).unref();
    return withTimeLimit(loading, MAX_LOAD_MS, 'It')
      .catch((cause) => Promise.reject(failure(cause)))
      .finally(() => clearTimeout(timer));
  } catch (cause) {
    throw failure(cause);
  }
}

/** Runs a hook whose failure is only logged. The hook starts before this returns. */
export async function attempt(
  { module, descriptor }: Registration,
  hook: 'onUnload' | 'onSuspend' | 'onResume',
  { logger }: Reporter,
  state?: unknown,
): Promise<unknown> {
  try {
    return await withTimeLimit(hook === 'onResume' ? module.onResume?.(state) : module[hook]?.(), MAX_HOOK_MS, 'It');
  } catch (error) {
    logger.warn(`${hook} of "${descriptor.moduleId}" failed: ${messageOf(error)}`);
    return undefined;
  }
}

/** Hands over from one version of a module to the next. If the next fails to load, the old one is started again. */
export async function handOver(old: Registration, next: Registration, reporter: Reporter): Promise<void> {
  if (old.module.onSuspend ?? old.module.onUnload) await old.calls.drain(DRAIN_MS);
  const state = await attempt(old, 'onSuspend', reporter);
  await attempt(old, 'onUnload', reporter);
  const start = async (registration: Registration) => {
    await load(registration, reporter);
    if (state != null) await attempt(registration, 'onResume', reporter, state);
  };
  try {
    await start(next);
  } catch (error) {
    await start(old).catch((again) => reporter.logger.error(messageOf(again)));
    throw error;
  }
}
