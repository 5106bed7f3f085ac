const STAR = 0x2a;
const QUESTION = 0x3f;

/** Anchored wildcard matching that only ever returns to the last `*`, so no input makes it slow. */
function matches(pattern: string, text: string, questionMarks: boolean): boolean {
  let p = 0;
  let t = 0;
  let star = -1;
  let resume = 0;
  while (t < text.length) {
    const wanted = pattern.charCodeAt(p);
    if (wanted === STAR) {
      star = p++;
      resume = t;
    } else if (questionMarks && wanted === QUESTION) {
      p++;
      t += (text.codePointAt(t) ?? 0) > 0xffff ? 2 : 1;
    } else if (wanted === text.charCodeAt(t)) {
      p++;
      t++;
    } else if (star >= 0) {
      p = star + 1;
      t = ++resume;
    } else return false;
  }
  while (pattern.charCodeAt(p) === STAR) p++;
  return p === pattern.length;
}

/** Matches a module ID: `*` is any run of characters, dots included, and all else is literal. */
export function matchesId(pattern: string, id: string): boolean {
  return matches(pattern, id, false);
}

/** Matches a name: `*` is any run of characters and `?` is one character. */
export function matchesGlob(pattern: string, name: string): boolean {
  return matches(pattern, name, true);
}

/** How narrow an ID pattern is. A literal segment counts 2, a partly wild one 1 and `*` nothing. */
export function specificity(pattern: string): number {
  return pattern.split('.').reduce((sum, part) => sum + (part === '*' ? 0 : part.includes('*') ? 1 : 2), 0);
}
