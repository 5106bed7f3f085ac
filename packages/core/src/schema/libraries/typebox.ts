import type { JsonObject } from '../../base/values/record.js';

const KIND = Symbol.for('TypeBox.Kind');

export function isTypeBox(schema: object): boolean {
  return KIND in schema || '~kind' in schema;
}

/** Rewrites, in the copy of one TypeBox node, what is not JSON Schema 2020-12. */
export function modernise(schema: JsonObject): void {
  if (Array.isArray(schema.items)) {
    schema.prefixItems = schema.items;
    schema.items = schema.additionalItems ?? true;
    if ((schema.prefixItems as unknown[]).length === 0) delete schema.prefixItems;
    delete schema.additionalItems;
  }
  if (schema.type === 'Date') Object.assign(schema, { type: 'string', format: 'date-time' });
  if (schema.type === 'RegExp' && /^[gu]*$/.test(String(schema.flags))) {
    Object.assign(schema, { type: 'string', pattern: schema.source });
    delete schema.source;
    delete schema.flags;
  }
}
