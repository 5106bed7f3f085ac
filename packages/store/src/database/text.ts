const UNSAFE = /[\0\\\ud800-\udfff]/;

/** A string as both databases keep it exactly: neither takes NUL or half a surrogate pair. Ordinary text is unchanged. */
export function toText(value: string): string;
export function toText(value: string | null | undefined): string | null;
export function toText(value: string | null | undefined): string | null {
  if (value == null) return null;
  const text = String(value);
  return UNSAFE.test(text) ? JSON.stringify(text).slice(1, -1) : text;
}

export function fromText(text: string): string;
export function fromText(text: string | null): string | null;
export function fromText(text: string | null): string | null {
  return text?.includes('\\') ? JSON.parse(`"${text}"`) : text;
}
