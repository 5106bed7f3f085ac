/** Eight characters that depend only on the text (32-bit FNV-1a). They tell names apart and protect nothing. */
export function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** Fits a name into `length` characters. The end says most about a module, so the middle is what goes. */
export function shorten(name: string, length: number, identity: string): string {
  if (name.length <= length) return name;
  const room = length - 10;
  const head = Math.ceil(room / 3);
  return `${name.slice(0, head)}_${name.slice(name.length - (room - head))}_${fingerprint(identity)}`;
}
