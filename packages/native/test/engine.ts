import { needs } from '../../../test-support/extras.js';
import { loadEngine } from '../src/index.js';

function tryLoad() {
  try {
    return loadEngine();
  } catch {
    return undefined;
  }
}

export const engine = tryLoad();
export const withAddon = needs('the Rust addon', engine);

export function judge(schema, value, options?) {
  const compiled = engine.compileSchema(schema, options);
  try {
    return compiled.isValid(value);
  } finally {
    compiled.dispose();
  }
}
