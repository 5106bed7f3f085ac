import type { ComponentChildren } from 'preact';
import type { Issue, Json } from '../../wire.js';
import { Icon } from '../display/icon.js';
import { inline } from '../display/prose.js';
import { Control } from './controls.js';
import {
  blankValue,
  constraintsOf,
  isObject,
  kindOf,
  listOf,
  MAX_FORM_DEPTH,
  narrow,
  own,
  pointer,
  propertiesOf,
  simplify,
  switchVariant,
  textOf,
  typeLabel,
  unionOf,
} from './schema.js';

interface Place {
  root: Json;
  schema: Json;
  /** A JSON Pointer, as the server's issues have. */
  path: string;
  value: unknown;
  issues: readonly Issue[];
  onChange(value: unknown, path: string): void;
}

interface FieldProps extends Place {
  name: string;
  required: boolean;
  /** The parent reported a missing property, and this one is missing. */
  missing?: boolean;
  onRemove?(): void;
}

export const fieldId = (path: string): string => `field${encodeURIComponent(path)}`;

export function ObjectFields({ root, schema, path, value, issues, onChange }: Place) {
  const incomplete = issues.some((issue) => issue.path === path && issue.keyword === 'required');
  const change = (name: string) => (next: unknown, changed: string) => {
    const entries = Object.entries({ ...(isObject(value) ? value : {}), [name]: next });
    const edited = Object.fromEntries(entries.filter(([, item]) => item !== undefined));
    if (name === unionOf(schema)?.tag) onChange(switchVariant(schema, root, edited), path);
    else onChange(edited, changed);
  };
  return (
    <div class="fields">
      {propertiesOf(narrow(schema, value), root).map((property) => {
        const required = property.required && property.schema.default === undefined;
        const given = own(value, property.name);
        return (
          <Field
            key={property.name}
            root={root}
            schema={property.schema}
            name={property.name}
            required={required}
            missing={incomplete && required && given === undefined}
            path={pointer(path, property.name)}
            value={given}
            issues={issues}
            onChange={change(property.name)}
          />
        );
      })}
    </div>
  );
}

function Field(props: FieldProps) {
  const { root, schema, path, name, required, missing, value, issues, onChange } = props;
  const wanted = path.split('/').length > MAX_FORM_DEPTH + 1 ? 'json' : kindOf(schema);
  // A value of another shape, typed in the JSON view, must stay visible.
  const fits =
    value === undefined || (wanted === 'array' ? Array.isArray(value) : wanted !== 'object' || isObject(value));
  const kind = fits ? wanted : 'json';
  const isGroup = kind === 'object' || kind === 'array';
  const messages = issues.flatMap((issue) => {
    if (issue.path === path) return isGroup && issue.keyword === 'required' ? [] : issue.message;
    const inside = !isGroup && issue.path.startsWith(`${path}/`);
    return inside ? `${issue.path.slice(path.length + 1)}: ${issue.message}` : [];
  });
  if (missing) messages.push('Required');

  const id = fieldId(path);
  const hint = [textOf(schema.description) ?? textOf(schema.title), ...constraintsOf(schema)]
    .filter(Boolean)
    .join(' · ');
  const remove = props.onRemove ?? (isGroup && !required && value !== undefined && (() => onChange(undefined, path)));
  const head = (label: ComponentChildren) => (
    <div class="field-head">
      {label}
      <span class="type">{typeLabel(schema, root)}</span>
      {required && !props.onRemove && <span class="required">required</span>}
      {remove && (
        <button type="button" class="link" aria-label={`Remove ${name}`} onClick={remove}>
          Remove
        </button>
      )}
    </div>
  );
  const notes = (
    <div id={`${id}-notes`} class="notes">
      {messages.map((message) => (
        <p key={message} class="field-error">
          {message}
        </p>
      ))}
      {hint && <p class="hint">{inline(hint)}</p>}
    </div>
  );

  if (isGroup) {
    return (
      <fieldset id={id} class="field group" tabIndex={-1} aria-label={name} data-invalid={messages.length > 0}>
        {head(<span class="name">{name}</span>)}
        {notes}
        {kind === 'array' ? <Items {...props} /> : <Members {...props} />}
      </fieldset>
    );
  }
  const attributes = {
    id,
    'aria-invalid': messages.length > 0,
    'aria-describedby': `${id}-notes`,
    'aria-required': required,
  };
  return (
    <div class="field" data-invalid={messages.length > 0}>
      {head(
        <label class="name" for={id}>
          {name}
        </label>,
      )}
      <Control
        kind={kind}
        schema={schema}
        value={value}
        attributes={attributes}
        onChange={(next) => onChange(next, path)}
      />
      {notes}
    </div>
  );
}

function AddButton({ label, path, onAdd }: { label: string; path: string; onAdd(): void }) {
  const add = (): void => {
    onAdd();
    // The new field exists after the next render.
    setTimeout(() => {
      const added = document.getElementById(fieldId(path));
      (added?.querySelector<HTMLElement>('input, select, textarea') ?? added)?.focus();
    });
  };
  return (
    <button type="button" class="button add" onClick={add}>
      <Icon name="plus" />
      {label}
    </button>
  );
}

function Members(props: FieldProps) {
  const { root, schema, path, name, value, onChange } = props;
  if (value !== undefined) return <ObjectFields {...props} />;
  return <AddButton label={`Add ${name}`} path={path} onAdd={() => onChange(blankValue(schema, root), path)} />;
}

function Items({ root, schema, path, name, value, issues, onChange }: FieldProps) {
  const items = listOf(value);
  const itemSchema = simplify(schema.items, root);
  // A list has no gaps, so an empty text in one is the empty string.
  const empty = kindOf(itemSchema) === 'string' ? '' : undefined;
  return (
    <div class="fields">
      {items.map((item, index) => (
        <Field
          key={index}
          root={root}
          schema={itemSchema}
          name={`${name} ${index + 1}`}
          required
          path={pointer(path, index)}
          value={item}
          issues={issues}
          onChange={(next, changed) => onChange(items.with(index, next === undefined ? empty : next), changed)}
          onRemove={() => onChange(items.toSpliced(index, 1), path)}
        />
      ))}
      <AddButton
        label={`Add to ${name}`}
        path={pointer(path, items.length)}
        onAdd={() => onChange([...items, blankValue(itemSchema, root) ?? empty], pointer(path, items.length))}
      />
    </div>
  );
}
