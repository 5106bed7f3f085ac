import { useState } from 'preact/hooks';
import type { Json } from '../../wire.js';
import { JsonView } from '../display/json-view.js';
import { inline } from '../display/prose.js';
import { Choice } from '../display/states.js';
import {
  constraintsOf,
  optionsOf,
  type Property,
  propertiesOf,
  simplify,
  textOf,
  typeLabel,
  unionOf,
} from '../form/schema.js';

const VIEWS = [
  ['fields', 'Fields'],
  ['source', 'Source'],
] as const;
const MAX_LEVELS = 3;

/** An object's own fields, and then those of each variant, whose descriptions say which variant has them. */
function fieldsOf(schema: Json, root: Json): Property[] {
  const { tag = '', variants = [] } = unionOf(schema) ?? {};
  const ofVariants = variants.flatMap(({ values, schema: variant }) => {
    const condition = `When ${tag} is ${values.map((value) => JSON.stringify(value)).join(' or ')}`;
    return propertiesOf(variant, root)
      .filter(({ name }) => name !== tag)
      .map((field) => {
        const description = [condition, textOf(field.schema.description)].filter(Boolean).join(' · ');
        return { ...field, schema: { ...field.schema, description } };
      });
  });
  return [...propertiesOf(schema, root), ...ofVariants];
}

function rowsOf(schema: Json, root: Json, prefix = '', level = 1): Property[] {
  return fieldsOf(schema, root).flatMap((property) => {
    const name = prefix + property.name;
    if (level === MAX_LEVELS) return { ...property, name };
    const { items } = property.schema;
    const inner = items ? simplify(items, root) : property.schema;
    return [{ ...property, name }, ...rowsOf(inner, root, `${name}${items ? '[]' : ''}.`, level + 1)];
  });
}

function factsOf(schema: Json): string {
  const options = optionsOf(schema)?.map((option) => JSON.stringify(option));
  const fallback = schema.default === undefined ? undefined : `default ${JSON.stringify(schema.default)}`;
  return [textOf(schema.description), options?.join(' | '), ...constraintsOf(schema), fallback]
    .filter(Boolean)
    .join(' · ');
}

export function SchemaTable({ title, schema }: { title: string; schema: Json }) {
  const [view, setView] = useState<'fields' | 'source'>('fields');
  const rows = rowsOf(simplify(schema, schema), schema);
  return (
    <section class="card" aria-label={title}>
      <header class="card-head">
        <h2>{title}</h2>
        {rows.length > 0 && <Choice label="Show as" options={VIEWS} value={view} onChange={setView} />}
      </header>
      {view === 'source' || rows.length === 0 ? (
        <div class="card-body">
          <JsonView value={schema} label={`${title} source`} />
        </div>
      ) : (
        <ul class="schema">
          {rows.map((row, index) => (
            <li key={index}>
              <div class="field-head">
                <span class="name">{row.name}</span>
                <span class="type">{typeLabel(row.schema, schema)}</span>
                {row.required && <span class="required">required</span>}
              </div>
              <p class="hint">{inline(factsOf(row.schema))}</p>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
