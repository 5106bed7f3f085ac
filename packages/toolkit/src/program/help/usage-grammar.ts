/** A piece of a usage line: a word, or a bracketed choice between sequences. */
export type UsageNode =
  | { kind: 'word'; text: string; many: boolean }
  | { kind: 'group'; optional: boolean; choices: UsageNode[][]; many: boolean };

const MAX_NESTING = 16;

/** Parses the arguments of a usage line. Unbalanced brackets, which are common, are closed or skipped. */
export function parseUsageLine(text: string): UsageNode[] {
  let at = 0;

  const readWord = (end = /[\s|\])}]/): string => {
    const start = at;
    let depth = 0;
    for (; at < text.length; at++) {
      const character = text.charAt(at);
      if (depth === 0 && (end.test(character) || text.startsWith('...', at))) break;
      if ('<[({'.includes(character)) depth++;
      else if ('>])}'.includes(character) && depth > 0) depth--;
    }
    return text.slice(start, at);
  };

  const readChoices = (nesting: number): UsageNode[][] => {
    let sequence: UsageNode[] = [];
    const choices = [sequence];
    while (at < text.length) {
      const character = text.charAt(at);
      if (text.startsWith('...', at)) {
        at += 3;
        const last = sequence.at(-1);
        if (last) last.many = true;
      } else if (character === '[' || character === '(' || /^\{[^{}]*\s/.test(text.slice(at, at + 80))) {
        const start = at++;
        const inner = nesting < MAX_NESTING ? readChoices(nesting + 1) : [];
        // `[user@]host` is one word with an optional part, not a group and a word.
        if (/^[\w<]/.test(text.charAt(at))) {
          readWord();
          sequence.push({ kind: 'word', text: text.slice(start, at), many: false });
        } else sequence.push({ kind: 'group', optional: character === '[', choices: inner, many: false });
      } else if (character === ']' || character === ')' || character === '}') {
        at++;
        if (nesting > 0) break;
      } else if (character === '|') {
        at++;
        sequence = [];
        choices.push(sequence);
      } else if (/\s/.test(character)) at++;
      else
        sequence.push(nesting > 0 ? { kind: 'word', text: readWord(), many: false } : splitWord(readWord(/[\s\])}]/)));
    }
    return choices;
  };

  const choices = readChoices(0);
  return choices.length > 1 ? [{ kind: 'group', optional: false, choices, many: false }] : (choices[0] ?? []);
}

/** Outside brackets, `start|stop` is a choice of one word, not of the whole line. */
function splitWord(text: string): UsageNode {
  if (!/^[\w-]+(?:\|[\w-]+)+$/.test(text)) return { kind: 'word', text, many: false };
  return { kind: 'group', optional: false, choices: text.split('|').map((part) => [splitWord(part)]), many: false };
}
