import type { Transform } from 'node:stream';
import type { OpenResponse } from './connection.js';
import { HttpFailure, networkFailure } from './failure.js';

export const MAX_RESPONSE_BYTES = 16 * 1024 * 1024;
const MAX_CODINGS = 3;
const CODINGS = new Set(['gzip', 'x-gzip', 'deflate', 'br']);

function decompressor(coding: string, firstByte: number): Transform {
  const zlib = process.getBuiltinModule('node:zlib');
  if (coding === 'br') return zlib.createBrotliDecompress();
  // Some servers send `deflate` without the zlib header, whose low four bits are 8.
  return coding === 'deflate' && (firstByte & 0x0f) !== 8 ? zlib.createInflateRaw() : zlib.createUnzip();
}

async function* decompress(source: AsyncIterable<Buffer>, coding: string): AsyncGenerator<Buffer> {
  const rest = source[Symbol.asyncIterator]();
  const first = await rest.next();
  if (first.done) return;
  const output = decompressor(coding, first.value[0] ?? 0);
  output.write(first.value);
  yield* process.getBuiltinModule('node:stream').pipeline({ [Symbol.asyncIterator]: () => rest }, output, () => {});
}

/** The chunks of a body, decompressed. It fails as soon as they are known to exceed `maxBytes`. */
export async function* readChunks({ headers, body }: OpenResponse, maxBytes: number): AsyncGenerator<Buffer> {
  const codings = (headers['content-encoding'] ?? '').toLowerCase().match(/[^\s,]+/g) ?? [];
  const known = codings.length <= MAX_CODINGS && codings.every((coding) => CODINGS.has(coding));
  const announced = Number(headers['content-length']);
  let size = 0;
  try {
    for await (const chunk of (known ? codings : []).reduceRight<AsyncIterable<Buffer>>(decompress, body)) {
      size += chunk.length;
      if (size > maxBytes || announced > maxBytes) {
        throw new HttpFailure('too_large', `the response is larger than the limit of ${maxBytes} bytes`, true);
      }
      yield chunk;
    }
  } catch (error) {
    throw networkFailure(error, true);
  } finally {
    body.destroy();
  }
}
