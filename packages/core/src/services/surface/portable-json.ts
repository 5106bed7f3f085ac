const HALF_PAIR = /\\ud[89a-f]/;
const LINE_ENDS = ['\u0085', '\u2028', '\u2029'];
// An escaped backslash is matched too, so that the letters after it are not read as an escape.
const TROUBLE = /\\\\|\\ud[89a-f][0-9a-f]{2}|[\u0085\u2028\u2029]/g;

/**
 * Makes the text that `JSON.stringify` wrote readable for every client. Half of a surrogate pair, which Python's
 * parsers and the model APIs refuse, becomes U+FFFD. Characters that some line readers take for a line end are escaped.
 */
export function portableJson(json: string): string {
  // Separate searches take a third of the time of one pattern.
  if (!HALF_PAIR.test(json) && !LINE_ENDS.some((character) => json.includes(character))) return json;
  return json.replace(TROUBLE, (found) => {
    if (found.length === 1) return `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`;
    return found.length === 2 ? found : '\ufffd';
  });
}
