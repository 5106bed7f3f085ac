import type { Target } from '../targets/target.js';
export async function sandboxTarget(_s: unknown, _a: unknown): Promise<Target> {
  throw new Error('--sandbox is not available yet.');
}
