const LONG_DIGITS = /\d{16}/;
const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const INTEGER = /^-?[1-9]\d*$/;
const COLON_NEXT = /\s*:/y;
const QUOTE = 34;
const MINUS = 45;
const BACKSLASH = 92;

/** `JSON.parse`, except that an integer too large for a JavaScript number becomes a string with every digit. */
export function parseJson(text: string): unknown {
  if (!LONG_DIGITS.test(text)) return JSON.parse(text);
  const quoted = quoteLargeIntegers(text);
  try {
    return JSON.parse(quoted);
  } catch {
    // Parsing the text as it came makes the error's position the caller's own.
    return JSON.parse(text);
  }
}

/** `JSON.stringify`, except that a BigInt is written as a string of its digits. */
export function stringifyJson(value: unknown, indent?: number): string {
  try {
    return JSON.stringify(value, undefined, indent) ?? 'null';
  } catch {
    return JSON.stringify(value, (_key, item) => (typeof item === 'bigint' ? item.toString() : item), indent);
  }
}

function quoteLargeIntegers(text: string): string {
  let result = '';
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === MINUS || (code >= 48 && code <= 57)) {
      NUMBER.lastIndex = at;
      const token = NUMBER.exec(text)?.[0] ?? '-';
      const end = at + token.length;
      COLON_NEXT.lastIndex = end;
      if (token.length > 15 && INTEGER.test(token) && !Number.isSafeInteger(Number(token)) && !COLON_NEXT.test(text)) {
        result += `${text.slice(copied, at)}"${token}"`;
        copied = end;
      }
      at = end - 1;
    }
  }
  return result + text.slice(copied);
}
