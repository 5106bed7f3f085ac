import type { JsonSchema } from '@apcore/core';
import { asRecord, asStrings, asText, type JsonRecord, own } from '../json/records.js';
import type { Findings } from './findings.js';
import type { Lookup } from './references.js';
import { branchesIn, joined, namesIn, partsOf, propertiesIn } from './schema-parts.js';

/** The fields that are required when the field `tag` has one of `values`. */
export interface SubtypeRule {
  tag: string;
  values: string[];
  required: string[];
}

/** What the subtypes of a schema add to it. */
export interface Additions {
  properties: Map<string, unknown>;
  rules: SubtypeRule[];
}

export const ruleSchema = ({ tag, values, required }: SubtypeRule): JsonSchema => ({
  if: { properties: { [tag]: { enum: values } }, required: [tag] },
  then: { required },
});

/** A schema with a discriminator and no union: its subtypes name it in their `allOf`, or its mapping names them. */
export const parentIn = (parts: JsonRecord[]): JsonRecord | undefined =>
  branchesIn(parts).length === 0 ? parts.find((part) => part.discriminator) : undefined;

/** Finds the subtypes of a document's schemas. */
export class Subtypes {
  private readonly schemas: JsonRecord;
  private children: Map<JsonRecord, string[]> | undefined;

  constructor(
    document: JsonRecord,
    private readonly lookup: Lookup,
    private readonly findings: Findings,
  ) {
    this.schemas = asRecord(asRecord(document.components).schemas ?? document.definitions);
  }

  /** The fields that a value of these parts may also have, because it may be of a subtype. */
  additionsTo(parts: JsonRecord[]): Additions | undefined {
    const parent = parentIn(parts);
    const { discriminator } = parent ?? {};
    // In Swagger, the discriminator is the field's name alone.
    const tag = asText(asRecord(discriminator).propertyName ?? discriminator);
    if (!parent || !tag) return undefined;
    const inherited = partsOf(parent, this.lookup);
    const narrowing = parts.filter((part) => part.properties && !inherited.includes(part));
    const declared = new Set(namesIn(parts));
    const added: [string, unknown][] = [];
    const valuesByField = new Map<string, string[]>();
    const rules: SubtypeRule[] = [];
    for (const { values, parts: subtype } of this.subtypesOf(parent)) {
      if (!narrowing.every((part) => subtype.includes(part))) continue;
      const fields = joined(
        propertiesIn(subtype).filter(([name]) => !declared.has(name)),
        'allOf',
      );
      added.push(...fields);
      for (const name of fields.keys()) valuesByField.set(name, [...(valuesByField.get(name) ?? []), ...values]);
      const required = subtype.flatMap((part) => asStrings(part.required)).filter((name) => fields.has(name));
      if (required.length > 0) rules.push({ tag, values, required: [...new Set(required)] });
    }
    const properties = Array.from(joined(added, 'anyOf'), ([name, schema]): [string, unknown] => {
      const said = asText(asRecord(schema).description);
      const when = `For ${tag} ${valuesByField.get(name)?.join(', ')}.`;
      return [name, { ...asRecord(schema), description: said ? `${when} ${said}` : when }];
    });
    return added.length > 0 ? { properties: new Map(properties), rules } : undefined;
  }

  /** Each subtype with the values that select it: those of the mapping, or else its name. */
  private subtypesOf(parent: JsonRecord): { values: string[]; parts: JsonRecord[] }[] {
    const found = new Map<unknown, { values: string[]; parts: JsonRecord[] }>();
    const keyOf = (parts: JsonRecord[]) => parts.find((part) => !part.$ref);
    for (const [value, target] of Object.entries(asRecord(asRecord(parent.discriminator).mapping))) {
      const parts = this.partsOrNone(own(this.schemas, String(target)) ?? { $ref: String(target) });
      if (parts.length === 0) this.findings.add(`the subtype ${value} is not defined, so its fields are not offered`);
      found.set(keyOf(parts), { parts, values: [...(found.get(keyOf(parts))?.values ?? []), value] });
    }
    for (const name of this.childrenOf(parent)) {
      const parts = this.partsOrNone(this.schemas[name]);
      const value = asText(keyOf(parts)?.['x-discriminator-value'] ?? keyOf(parts)?.['x-ms-discriminator-value']);
      if (!found.has(keyOf(parts))) found.set(keyOf(parts), { parts, values: [value ?? name] });
    }
    return [...found.values()];
  }

  private childrenOf(parent: JsonRecord): string[] {
    if (!this.children) {
      this.children = new Map();
      for (const [name, schema] of Object.entries(this.schemas)) {
        for (const part of this.partsOrNone(schema).filter(({ discriminator }) => discriminator))
          this.children.set(part, [...(this.children.get(part) ?? []), name]);
      }
    }
    return this.children.get(parent) ?? [];
  }

  /** A broken schema costs only the operations that name it themselves. */
  private partsOrNone(node: unknown): JsonRecord[] {
    try {
      return partsOf(node, this.lookup);
    } catch {
      return [];
    }
  }
}
