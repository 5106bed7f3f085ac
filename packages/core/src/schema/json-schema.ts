/** A JSON Schema object. Draft 2020-12, unless its `$schema` says otherwise. */
export type JsonSchema = Record<string, unknown>;
