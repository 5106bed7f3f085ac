import type { Target } from '../targets/target.js';
export async function connect(_s: unknown, _u: string): Promise<Target> {
  throw new Error('--remote-url is not available yet.');
}
