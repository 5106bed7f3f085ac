import { useState } from 'preact/hooks';
import type { Json } from '../../wire.js';
import { isSecret, type Kind, optionsOf, parseExactly, parseNumber } from './schema.js';

export interface ControlProps {
  kind: Kind;
  schema: Json;
  value: unknown;
  onChange(value: unknown): void;
  attributes: { id: string; 'aria-invalid': boolean; 'aria-describedby': string; 'aria-required': boolean };
}

const show = (value: unknown): string => (typeof value === 'string' ? value : (JSON.stringify(value) ?? ''));
const placeholderOf = (schema: Json): string =>
  schema.default === undefined ? '' : `Default: ${show(schema.default)}`;
const PLAIN = { autocomplete: 'off', autocapitalize: 'off', spellcheck: false } as const;

function parseLoosely(text: string): unknown {
  if (text.trim() === '') return undefined;
  try {
    return parseExactly(text);
  } catch {
    return text;
  }
}

/** Keeps the text as typed (`1.` or half an object) for as long as it still means the current value. */
function useTyped(value: unknown, parse: (text: string) => unknown, format: (value: unknown) => string) {
  const [typed, setTyped] = useState<string>();
  const stands = typed !== undefined && JSON.stringify(parse(typed)) === JSON.stringify(value);
  return [stands ? typed : format(value), setTyped] as const;
}

export function Control(props: ControlProps) {
  if (props.kind === 'enum') return <Select {...props} />;
  if (props.kind === 'boolean') return <Switch {...props} />;
  if (props.kind === 'number') return <NumberInput {...props} />;
  return props.kind === 'string' ? <TextInput {...props} /> : <JsonInput {...props} />;
}

function Select({ schema, value, onChange, attributes }: ControlProps) {
  const listed = optionsOf(schema) ?? [];
  const isChosen = (option: unknown): boolean => JSON.stringify(option) === JSON.stringify(value);
  const options = value === undefined || listed.some(isChosen) ? listed : [...listed, value];
  return (
    <select
      {...attributes}
      class={value === undefined ? 'unset' : undefined}
      onChange={(event) => onChange(options[event.currentTarget.selectedIndex - 1])}
    >
      <option selected={value === undefined}>{placeholderOf(schema) || 'Choose…'}</option>
      {options.map((option) => (
        <option key={JSON.stringify(option)} selected={isChosen(option)}>
          {show(option)}
        </option>
      ))}
    </select>
  );
}

function Switch({ schema, value, onChange, attributes }: ControlProps) {
  const checked = (value ?? schema.default) === true;
  return (
    <div class="switch">
      <input {...attributes} type="checkbox" checked={checked} onChange={() => onChange(!checked)} />
      <span class="muted">{value === undefined ? placeholderOf(schema) || 'Not set' : show(value)}</span>
      {value !== undefined && !attributes['aria-required'] && (
        <button type="button" class="link" onClick={() => onChange(undefined)}>
          Unset
        </button>
      )}
    </div>
  );
}

function NumberInput({ schema, value, onChange, attributes }: ControlProps) {
  const [text, setText] = useTyped(value, parseNumber, show);
  return (
    <input
      {...attributes}
      {...PLAIN}
      {...(isSecret(schema) ? { type: 'password' } : { type: 'text' })}
      value={text}
      placeholder={placeholderOf(schema)}
      onInput={({ currentTarget }) => {
        setText(currentTarget.value);
        onChange(parseNumber(currentTarget.value));
      }}
    />
  );
}

/** A text area that looks like an input, so that pasted lines are kept. Enter submits; Shift+Enter breaks the line. */
function TextInput({ schema, value, onChange, attributes }: ControlProps) {
  const text = show(value);
  const shared = {
    ...attributes,
    ...PLAIN,
    value: text,
    placeholder: placeholderOf(schema),
    onInput: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value || undefined),
  };
  if (isSecret(schema)) return <input {...shared} type="password" />;
  return (
    <textarea
      {...shared}
      rows={Math.min(text.split('\n').length, 8)}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || event.shiftKey || event.ctrlKey || event.metaKey || event.isComposing) return;
        event.preventDefault();
        event.currentTarget.form?.requestSubmit();
      }}
    />
  );
}

function JsonInput({ schema, value, onChange, attributes }: ControlProps) {
  const [text, setText] = useTyped(value, parseLoosely, (given) => JSON.stringify(given, null, 2) ?? '');
  return (
    <textarea
      {...attributes}
      {...PLAIN}
      class="mono"
      rows={Math.min(Math.max(text.split('\n').length, 2), 10)}
      value={text}
      placeholder={placeholderOf(schema) || 'JSON, or plain text for a string'}
      onInput={({ currentTarget }) => {
        setText(currentTarget.value);
        onChange(parseLoosely(currentTarget.value));
      }}
    />
  );
}
