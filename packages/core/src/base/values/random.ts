const POOL_BYTES = 4096;
let pool: Buffer | undefined;
let used = POOL_BYTES;

/** Unpredictable hex digits, two per byte. Bytes are drawn in bulk, and `node:crypto` loads on first use. */
export function randomHex(bytes: number): string {
  if (pool === undefined || used + bytes > POOL_BYTES) {
    pool = process.getBuiltinModule('node:crypto').randomBytes(POOL_BYTES);
    used = 0;
  }
  used += bytes;
  return pool.toString('hex', used - bytes, used);
}
