export async function complete(_s: unknown, _w: string[]): Promise<number> {
  return 1;
}
