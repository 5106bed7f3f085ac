/** Repeats a text. */
export function repeat(text: string, times = 2): string {
  return text.repeat(times);
}
