import { loadEngine, type NativeEngine } from '@apcore/native';

export type { NativeEngine };

/** Which engine checks schemas and matches ACL rules in this process. */
export interface EngineInfo {
  /** `native` is the Rust addon, `js` the fallback. */
  readonly name: 'native' | 'js';
  /** Why the fallback is in use. */
  readonly reason?: string;
}

interface Selection {
  readonly info: EngineInfo;
  readonly engine?: NativeEngine;
}

/** Applies a value of `APCORE_ENGINE`. Throws if it names no engine, or demands an addon that does not load. */
export function selectEngine(setting: string | undefined, load: () => NativeEngine): Selection {
  const wanted = setting?.trim().toLowerCase() || 'auto';
  if (wanted === 'js') return { info: Object.freeze({ name: 'js', reason: 'APCORE_ENGINE is set to js' }) };
  if (wanted !== 'auto' && wanted !== 'native') {
    throw new Error(`APCORE_ENGINE is ${JSON.stringify(setting)}. Set it to native, js or auto.`);
  }
  try {
    return { engine: load(), info: Object.freeze({ name: 'native' }) };
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    if (wanted === 'auto') return { info: Object.freeze({ name: 'js', reason }) };
    throw new Error(`APCORE_ENGINE is native, but ${reason}. Unset it to use the fallback.`, { cause });
  }
}

let selection: Selection | undefined;

function selected(): Selection {
  selection ??= selectEngine(process.env.APCORE_ENGINE, loadEngine);
  return selection;
}

/** Tells which engine is in use and, for the fallback, why. The choice is made once, on first use. */
export function getEngineInfo(): EngineInfo {
  return selected().info;
}

/** The Rust engine, or `undefined` when the fallback is in use. */
export function nativeEngine(): NativeEngine | undefined {
  return selected().engine;
}
