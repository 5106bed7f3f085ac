export async function showConfig(_s: unknown): Promise<void> {
  throw new Error('--show-config is not available yet.');
}
