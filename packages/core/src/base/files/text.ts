import type { ErrorCode } from '../errors/codes.js';
import { fail } from '../errors/module-error.js';
import { fs } from './fs.js';

/** The most that one configuration, binding or schema file may hold. */
const MAX_FILE_BYTES = 64 * 1024 * 1024;

function detectEncoding(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32' {
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return 'utf-32';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  // Without a byte-order mark, the zero half of a leading ASCII character gives UTF-16 away.
  if (a === 0) return 'utf-16be';
  return b === 0 ? 'utf-16le' : 'utf-8';
}

/**
 * Decodes UTF-8 or UTF-16, with or without a byte-order mark, and turns every line ending into `\n`.
 * Any other encoding is refused with `errorCode`, naming `origin` and the line.
 */
export function decodeText(bytes: Uint8Array, origin: string, errorCode: ErrorCode = 'CONFIG_INVALID'): string {
  const encoding = detectEncoding(bytes);
  if (encoding === 'utf-32') {
    throw fail(errorCode, `${origin}: the file is binary or UTF-32. Save it as UTF-8.`, { details: { file: origin } });
  }
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const lossy = new TextDecoder(encoding).decode(bytes);
    const line = lossy.slice(0, lossy.indexOf('\uFFFD')).split('\n').length;
    throw fail(errorCode, `${origin}:${line}: the text is not valid ${encoding.toUpperCase()}. Save it as UTF-8.`, {
      details: { file: origin, line },
      cause,
    });
  }
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

const READ_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission is denied',
};

/** Reads a text file through {@link decodeText}. A missing file is `missingCode`, any other fault `errorCode`. */
export function readTextFile(
  path: string,
  errorCode: ErrorCode = 'CONFIG_INVALID',
  missingCode: ErrorCode = 'CONFIG_NOT_FOUND',
): string {
  let bytes: Uint8Array | undefined;
  try {
    if (fs.statSync(path).size <= MAX_FILE_BYTES) bytes = fs.readFileSync(path);
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    const missing = code === 'ENOENT' || code === 'ENOTDIR';
    throw fail(missing ? missingCode : errorCode, `Cannot read ${path}: ${READ_FAULTS[code] ?? message}.`, {
      details: { file: path },
      cause,
    });
  }
  if (!bytes) throw fail(errorCode, `${path} is larger than the limit of 64 MB.`, { details: { file: path } });
  return decodeText(bytes, path, errorCode);
}
