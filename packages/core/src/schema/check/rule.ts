import type { JsonObject } from '../../base/values/record.js';
import { Pattern } from '../regex/pattern.js';
import { ValueSet } from './compare.js';

/** One normal schema, made ready for the interpreter. Every rule has every field, so reading one is quick. */
export class Rule {
  /** The schema `false`. */
  never = false;
  /** `true` or `{}`. */
  always = false;
  /** Whether it has any of the keywords that apply further schemas to the same value. */
  combines = false;
  /** How many keywords it has. */
  size = 0;
  type: string[] | undefined = undefined;
  const: ValueSet | undefined = undefined;
  enum: ValueSet | undefined = undefined;

  minimum = Number.NEGATIVE_INFINITY;
  maximum = Number.POSITIVE_INFINITY;
  exclusiveMinimum = Number.NEGATIVE_INFINITY;
  exclusiveMaximum = Number.POSITIVE_INFINITY;
  multipleOf: number | undefined = undefined;

  minLength = 0;
  maxLength = Number.POSITIVE_INFINITY;
  pattern: Pattern | undefined = undefined;
  format: string | undefined = undefined;
  /** The format that `pattern` stands for. */
  $comment: string | undefined = undefined;

  minItems = 0;
  maxItems = Number.POSITIVE_INFINITY;
  uniqueItems = false;
  prefixItems: Rule[] | undefined = undefined;
  items: Rule | undefined = undefined;
  contains: Rule | undefined = undefined;
  minContains = 1;
  maxContains = Number.POSITIVE_INFINITY;
  unevaluatedItems: Rule | undefined = undefined;

  minProperties = 0;
  maxProperties = Number.POSITIVE_INFINITY;
  required: string[] | undefined = undefined;
  dependentRequired: [string, string[]][] | undefined = undefined;
  properties: Map<string, Rule> | undefined = undefined;
  patternProperties: [Pattern, Rule][] | undefined = undefined;
  additionalProperties: Rule | undefined = undefined;
  propertyNames: Rule | undefined = undefined;
  unevaluatedProperties: Rule | undefined = undefined;

  $ref: Rule | undefined = undefined;
  allOf: Rule[] | undefined = undefined;
  anyOf: Rule[] | undefined = undefined;
  oneOf: Rule[] | undefined = undefined;
  not: Rule | undefined = undefined;
  if: Rule | undefined = undefined;
  then: Rule | undefined = undefined;
  else: Rule | undefined = undefined;
  dependentSchemas: Map<string, Rule> | undefined = undefined;
}

const COMBINING = ['$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'if', 'dependentSchemas'];
const SINGLE = new Set(
  'items contains unevaluatedItems additionalProperties propertyNames unevaluatedProperties not if then else'.split(
    ' ',
  ),
);

/** The rules of a normal schema. */
export function toRules(schema: JsonObject | boolean): Rule {
  const sources = Object.values((typeof schema === 'object' && schema.$defs) || {});
  const definitions = sources.map(() => new Rule());

  function build(source: unknown, rule = new Rule()): Rule {
    const entries = Object.entries(source as JsonObject).filter(([keyword]) => keyword !== '$defs');
    rule.never = source === false;
    rule.always = source !== false && entries.length === 0;
    rule.size = entries.length;
    rule.combines = entries.some(([keyword]) => COMBINING.includes(keyword));
    for (const [keyword, value] of entries) Reflect.set(rule, keyword, prepare(keyword, value));
    return rule;
  }

  function prepare(keyword: string, value: unknown): unknown {
    switch (keyword) {
      case '$ref':
        return definitions[Number(String(value).slice('#/$defs/'.length))];
      case 'type':
        return [value].flat();
      case 'const':
        return new ValueSet([value]);
      case 'enum':
        return new ValueSet(value as unknown[]);
      case 'pattern':
        return Pattern.of(String(value));
      case 'dependentRequired':
        return Object.entries(value as JsonObject);
      case 'prefixItems':
      case 'allOf':
      case 'anyOf':
      case 'oneOf':
        return (value as unknown[]).map((item) => build(item));
      case 'properties':
      case 'dependentSchemas':
        return new Map(Object.entries(value as JsonObject).map(([name, item]) => [name, build(item)]));
      case 'patternProperties':
        return Object.entries(value as JsonObject).map(([pattern, item]) => [Pattern.of(pattern), build(item)]);
      default:
        return SINGLE.has(keyword) ? build(value) : value;
    }
  }

  for (const [index, source] of sources.entries()) build(source, definitions[index]);
  return build(schema);
}

/** A rule and all that it always applies to the same value, through `$ref` and `allOf`. */
export function partsOf(rule: Rule): Rule[] {
  const parts = new Set([rule]);
  for (const part of parts) {
    if (part.$ref) parts.add(part.$ref);
    for (const other of part.allOf ?? []) parts.add(other);
  }
  return [...parts];
}
