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

type Validator = typeof import('../../src/schema/validator.js').SchemaValidator;

async function validatorOn(name: string): Promise<Validator> {
  vi.resetModules();
  vi.stubEnv('APCORE_ENGINE', name);
  try {
    const { getEngineInfo } = await import('../../src/schema/engine/select.js');
    if (getEngineInfo().name !== name) throw new Error(`The ${name} engine was not selected.`);
    return (await import('../../src/schema/validator.js')).SchemaValidator;
  } finally {
    vi.unstubAllEnvs();
  }
}

const js = await validatorOn('js');
const native = addon && (await validatorOn('native'));

/** Runs the same tests through the public `SchemaValidator` of a fresh copy of the package on each engine. */
export function onBothEngines(body: (SchemaValidator: Validator) => void): void {
  describe('on the fallback', () => body(js));
  withAddon('on the native engine', () => body(native as Validator));
}
