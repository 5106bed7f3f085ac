import { loadEngine } from '@apcore/native';
import { describe, vi } from 'vitest';
import { needs } from '../../../../test-support/extras.js';

function tryAddon() {
  try {
    return loadEngine();
  } catch {
    return undefined;
  }
}

export const addon = tryAddon();
export const withAddon = needs('the native addon', addon);

async function freshCopy(name: string) {
  vi.resetModules();
  vi.stubEnv('APCORE_ENGINE', name);
  try {
    const { getEngineInfo } = await import('../../src/schema/engine/select.js');
    if (getEngineInfo().name !== name) throw new Error(`The ${name} engine was not selected.`);
    const { SchemaValidator } = await import('../../src/schema/validator.js');
    const { Contract } = await import('../../src/registry/contract.js');
    return [SchemaValidator, Contract] as const;
  } finally {
    vi.unstubAllEnvs();
  }
}

const js = await freshCopy('js');
const native = addon && (await freshCopy('native'));

/** Runs the same tests through `SchemaValidator`, or `Contract`, of a fresh copy of the package on each engine. */
export function onBothEngines(body: (...classes: typeof js) => void): void {
  describe('on the fallback', () => body(...js));
  withAddon('on the native engine', () => body(...native));
}
