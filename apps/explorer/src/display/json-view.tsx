import { useMemo, useState } from 'preact/hooks';
import { Icon } from './icon.js';
import { Code } from './scrolling.js';
import { visible } from './visible.js';

/** Past this, the page would stall on laying the text out. Copy still takes all of it. */
const SHOWN_CHARACTERS = 100_000;
const TOKEN = /("(?:[^"\\]|\\.)*":?|-?\d[\d.eE+-]*|true|false|null)/;

export function jsonText(value: unknown, indent?: number): string {
  return visible(JSON.stringify(value, null, indent) ?? '');
}

function kindOf(token: string): string {
  if (token[0] === '"') return token.endsWith(':') ? 'json-key' : 'json-string';
  return 'json-literal';
}

/** With `whole`, nothing is cut or scrolled out of sight. */
export function JsonView({ value, label, whole }: { value: unknown; label: string; whole?: boolean }) {
  const [copied, setCopied] = useState(false);
  const text = useMemo(() => jsonText(value, 2), [value]);
  const parts = useMemo(() => {
    const shown = text.slice(0, SHOWN_CHARACTERS);
    if (shown !== text) return whole ? text : shown;
    return shown.split(TOKEN).map((part, index) => (index % 2 ? <span class={kindOf(part)}>{part}</span> : part));
  }, [text, whole]);

  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(text);
    setCopied(true);
    setTimeout(() => setCopied(false), 1_500);
  }

  return (
    <figure class={whole ? 'json whole' : 'json'} aria-label={label}>
      <Code>{parts}</Code>
      {isSecureContext && (
        <button type="button" class="button quiet square" aria-label={copied ? 'Copied' : 'Copy JSON'} onClick={copy}>
          <Icon name={copied ? 'check' : 'copy'} />
        </button>
      )}
      {!whole && text.length > SHOWN_CHARACTERS && (
        <figcaption class="muted">
          Showing {SHOWN_CHARACTERS.toLocaleString()} of {text.length.toLocaleString()} characters.
        </figcaption>
      )}
    </figure>
  );
}
