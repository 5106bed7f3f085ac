import { useMemo, useState } from 'preact/hooks';
import { Icon } from './icon.js';

/** Past this, the page would stall on laying the text out. Copy still takes all of it. */
const SHOWN_CHARACTERS = 100_000;
const TOKEN = /("(?:[^"\\]|\\.)*":?|-?\d[\d.eE+-]*|true|false|null)/;
/** Characters that reorder or hide text, which must not fool someone who approves what they read. */
const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g;

export function jsonText(value: unknown, indent?: number): string {
  const spell = (character: string): string => `\\u${character.charCodeAt(0).toString(16)}`;
  return (JSON.stringify(value, null, indent) ?? '').replace(INVISIBLE, spell);
}

function kindOf(token: string): string {
  if (token[0] === '"') return token.endsWith(':') ? 'json-key' : 'json-string';
  return 'json-literal';
}

export function JsonView({ value, label }: { value: unknown; label: string }) {
  const [copied, setCopied] = useState(false);
  const text = useMemo(() => jsonText(value, 2), [value]);
  const parts = useMemo(() => {
    const shown = text.slice(0, SHOWN_CHARACTERS);
    if (shown !== text) return shown;
    return shown.split(TOKEN).map((part, index) => (index % 2 ? <span class={kindOf(part)}>{part}</span> : part));
  }, [text]);

  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(text);
    setCopied(true);
    setTimeout(() => setCopied(false), 1_500);
  }

  return (
    <figure class="json" aria-label={label}>
      <pre class="code">{parts}</pre>
      {isSecureContext && (
        <button type="button" class="button quiet square" aria-label={copied ? 'Copied' : 'Copy JSON'} onClick={copy}>
          <Icon name={copied ? 'check' : 'copy'} />
        </button>
      )}
      {text.length > SHOWN_CHARACTERS && (
        <figcaption class="muted">
          Showing {SHOWN_CHARACTERS.toLocaleString()} of {text.length.toLocaleString()} characters.
        </figcaption>
      )}
    </figure>
  );
}
