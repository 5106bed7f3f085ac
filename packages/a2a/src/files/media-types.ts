export const ANY_TYPE = '*/*';
export const BYTES_TYPE = 'application/octet-stream';

const essenceOf = (type: string): string[] => type.replace(/;.*/s, '').trim().toLowerCase().split('/');

/** Whether two media types could be the same. Either may be a range such as `image/*`. */
export function overlap(one: string, other: string): boolean {
  const [a, b] = [essenceOf(one), essenceOf(other)];
  return [0, 1].every((at) => a[at] === b[at] || a[at] === '*' || b[at] === '*');
}

/** Whether a caller who accepts these modes takes a type. One who names none takes all. */
export function takes(modes: readonly string[] | undefined, type: string): boolean {
  return modes?.some((mode) => overlap(mode, type)) ?? true;
}

/** Either alphabet, with or without padding and line breaks. `Buffer` would skip anything else, and damage the file. */
export function isBase64(text: string): boolean {
  return /^[\w+/\r\n-]*={0,2}\s*$/.test(text) && text.replace(/[=\s]/g, '').length % 4 !== 1;
}
