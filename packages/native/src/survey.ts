import { isKeywords, type Keywords, listOf, own, valuesOf } from './keywords.js';

const LOCAL_REF = /^#\/(\$defs|definitions)\/([^/~%]+)$/;
const isContainer = (value: unknown): boolean => typeof value === 'object' && value !== null;

/** The schemas that apply to one value, and what they read of it. */
export class Survey {
  readonly schemas: Keywords[] = [];
  text = false;
  minLength = 0;
  maxLength = Infinity;
  array = false;
  object = false;
  everything = false;

  /** Follows the schemas in `pending` through their in-place applicators, using it up. */
  constructor(root: unknown, pending: unknown[]) {
    let seen: Set<unknown> | undefined;
    while (pending.length > 0 && !this.everything) {
      const schema = pending.pop();
      if (!isKeywords(schema)) continue;
      // Most values have one schema, which needs no set.
      if (this.schemas.length > 0) seen ??= new Set(this.schemas);
      if (seen?.has(schema)) continue;
      seen?.add(schema);
      this.schemas.push(schema);
      for (const keyword in schema) this.note(root, schema, keyword, pending);
    }
  }

  private note(root: unknown, schema: Keywords, keyword: string, pending: unknown[]): void {
    const value = schema[keyword];
    switch (keyword) {
      case 'pattern':
      case 'format':
        this.text = true;
        break;
      case 'minLength':
        this.minLength = Math.max(this.minLength, Number(value));
        break;
      case 'maxLength':
        this.maxLength = Math.min(this.maxLength, Number(value));
        break;
      case 'const':
      case 'enum':
        this.text = true;
        this.everything ||= keyword === 'enum' ? listOf(value).some(isContainer) : isContainer(value);
        break;
      case 'items':
        this.everything ||= Array.isArray(value);
        this.array = true;
        break;
      case 'prefixItems':
      case 'contains':
      case 'uniqueItems':
      case 'unevaluatedItems':
        this.array = true;
        break;
      case 'dependentSchemas':
        for (const dependent of valuesOf(value)) pending.push(dependent);
        this.object = true;
        break;
      case 'properties':
      case 'required':
      case 'additionalProperties':
      case 'patternProperties':
      case 'unevaluatedProperties':
      case 'propertyNames':
      case 'minProperties':
      case 'maxProperties':
      case 'dependentRequired':
        this.object = true;
        break;
      case 'allOf':
      case 'anyOf':
      case 'oneOf':
        for (const branch of listOf(value)) pending.push(branch);
        break;
      case 'not':
      case 'if':
      case 'then':
      case 'else':
        pending.push(value);
        break;
      case '$ref': {
        const [, section = '', name = ''] = LOCAL_REF.exec(String(value)) ?? [];
        const target = value === '#' ? root : own(own(root, section), name);
        this.everything ||= target === undefined;
        pending.push(target);
        break;
      }
      case '$id':
      case 'id':
        // Below the root, an identifier changes what `#` means.
        this.everything ||= schema !== root;
        break;
      case '$dynamicRef':
      case '$recursiveRef':
      case 'dependencies':
        this.everything = true;
        break;
    }
  }
}
