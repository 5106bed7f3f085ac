import { isRecord, type JsonObject } from '../../base/values/record.js';
import { Unjudgeable } from '../issue.js';
import { hasType } from '../json-type.js';
import { Budget } from '../regex/budget.js';
import { findDuplicate, isMultipleOf, lengthOf } from './compare.js';
import { matchesFormat } from './formats.js';
import type { Rule } from './rule.js';

/** The property names or item indexes of one value that some keyword has dealt with. */
export type Evaluated = Set<string | number>;

/** The interpreter's verdicts on one JSON value and its parts. */
export class Judge {
  readonly budget = new Budget();
  /** Verdicts on referenced rules, so that a recursive union does not check a part again for each branch above it. */
  private readonly memory: Map<Rule, Map<unknown, boolean | Evaluated>> | undefined;

  constructor(revisits: boolean) {
    this.memory = revisits ? new Map() : undefined;
  }

  /** Whether `value` matches. If it does, what the rule evaluated is added to `evaluated`. */
  accepts(rule: Rule, value: unknown, evaluated?: Evaluated): boolean {
    if (rule.always) return true;
    const rest = rule.unevaluatedItems || rule.unevaluatedProperties ? restOf(rule, value) : undefined;
    if (rest === undefined) return this.acceptsEvaluated(rule, value, evaluated);
    const own: Evaluated = new Set();
    if (!this.acceptsEvaluated(rule, value, own)) return false;
    for (const [key, member] of membersOf(value)) {
      if (!own.has(key) && !this.acceptsAt(key, rest, member)) return false;
      evaluated?.add(key);
    }
    return true;
  }

  /** The verdict of all keywords but `unevaluatedItems` and `unevaluatedProperties`. */
  acceptsEvaluated(rule: Rule, value: unknown, evaluated?: Evaluated): boolean {
    if (rule.never || !fitsType(rule, value) || rule.const?.has(value) === false || rule.enum?.has(value) === false)
      return false;
    if (typeof value === 'string') {
      if (!this.acceptsString(rule, value)) return false;
    } else if (typeof value === 'number') {
      if (!acceptsNumber(rule, value)) return false;
    } else if (Array.isArray(value)) {
      if (!this.acceptsArray(rule, value, evaluated)) return false;
    } else if (isRecord(value) && !this.acceptsObject(rule, value, evaluated)) return false;
    return !rule.combines || this.acceptsCombined(rule, value, evaluated);
  }

  /** The verdict on a member; a check that has to give up there is told the way to it. */
  acceptsAt(key: string | number, rule: Rule, member: unknown): boolean {
    try {
      return this.accepts(rule, member);
    } catch (error) {
      if (error instanceof Unjudgeable) error.steps.unshift(key);
      throw error;
    }
  }

  private acceptsString(rule: Rule, text: string): boolean {
    // A string has between half as many code points as UTF-16 units, and as many.
    if (text.length > rule.maxLength || text.length < 2 * rule.minLength) {
      const length = lengthOf(text);
      if (length < rule.minLength || length > rule.maxLength) return false;
    }
    return (
      rule.pattern?.test(text, this.budget) !== false && (rule.format === undefined || matchesFormat(rule.format, text))
    );
  }

  private acceptsArray(rule: Rule, items: unknown[], evaluated?: Evaluated): boolean {
    if (items.length < rule.minItems || items.length > rule.maxItems) return false;
    for (let index = 0; index < items.length; index++) {
      const itemRule = rule.prefixItems?.[index] ?? rule.items;
      if (itemRule === undefined) break;
      if (!this.acceptsAt(index, itemRule, items[index])) return false;
      evaluated?.add(index);
    }
    if (rule.contains) {
      const count = this.countMatches(rule.contains, items, evaluated);
      if (count < rule.minContains || count > rule.maxContains) return false;
    }
    return !rule.uniqueItems || findDuplicate(items) === undefined;
  }

  countMatches(rule: Rule, items: unknown[], evaluated?: Evaluated): number {
    let count = 0;
    for (const [index, item] of items.entries()) {
      if (!this.acceptsAt(index, rule, item)) continue;
      count++;
      evaluated?.add(index);
    }
    return count;
  }

  private acceptsObject(rule: Rule, object: JsonObject, evaluated?: Evaluated): boolean {
    if (rule.required) for (const name of rule.required) if (!Object.hasOwn(object, name)) return false;
    if (
      rule.dependentRequired?.some(
        ([name, others]) => Object.hasOwn(object, name) && !others.every((other) => Object.hasOwn(object, other)),
      )
    ) {
      return false;
    }
    const names = Object.keys(object);
    if (names.length < rule.minProperties || names.length > rule.maxProperties) return false;
    for (const name of names) {
      if (rule.propertyNames && !this.accepts(rule.propertyNames, name)) return false;
      const declared = rule.properties?.get(name);
      if (declared && !this.acceptsAt(name, declared, object[name])) return false;
      let known = declared !== undefined;
      if (rule.patternProperties) {
        for (const [pattern, patterned] of rule.patternProperties) {
          if (!pattern.test(name, this.budget)) continue;
          if (!this.acceptsAt(name, patterned, object[name])) return false;
          known = true;
        }
      }
      if (!known && rule.additionalProperties && !this.acceptsAt(name, rule.additionalProperties, object[name]))
        return false;
      if (known || rule.additionalProperties) evaluated?.add(name);
    }
    return true;
  }

  private acceptsCombined(rule: Rule, value: unknown, evaluated?: Evaluated): boolean {
    if (rule.$ref && !this.follow(rule.$ref, value, evaluated)) return false;
    if (rule.allOf && !rule.allOf.every((part) => this.accepts(part, value, evaluated))) return false;
    // What is evaluated depends on every branch that matches, not only on the first.
    if (rule.anyOf && this.countBranches(rule.anyOf, value, evaluated ? rule.anyOf.length : 1, evaluated) === 0)
      return false;
    if (rule.oneOf && this.countBranches(rule.oneOf, value, 2, evaluated) !== 1) return false;
    if (rule.not && this.accepts(rule.not, value)) return false;
    if (rule.if) {
      const consequence = this.attempt(rule.if, value, evaluated) ? rule.then : rule.else;
      if (consequence && !this.accepts(consequence, value, evaluated)) return false;
    }
    if (rule.dependentSchemas && isRecord(value)) {
      for (const [name, dependent] of rule.dependentSchemas) {
        if (Object.hasOwn(value, name) && !this.accepts(dependent, value, evaluated)) return false;
      }
    }
    return true;
  }

  private countBranches(branches: Rule[], value: unknown, enough: number, evaluated?: Evaluated): number {
    let count = 0;
    for (const branch of branches) if (this.attempt(branch, value, evaluated) && ++count === enough) break;
    return count;
  }

  /** For a rule that is allowed to fail: what it evaluated counts only if it matches. */
  private attempt(rule: Rule, value: unknown, evaluated?: Evaluated): boolean {
    if (evaluated === undefined) return this.accepts(rule, value);
    const own: Evaluated = new Set();
    if (!this.accepts(rule, value, own)) return false;
    for (const key of own) evaluated.add(key);
    return true;
  }

  private follow(rule: Rule, value: unknown, evaluated?: Evaluated): boolean {
    if (this.memory === undefined) return this.accepts(rule, value, evaluated);
    let verdicts = this.memory.get(rule);
    if (verdicts === undefined) {
      verdicts = new Map();
      this.memory.set(rule, verdicts);
    }
    let verdict = verdicts.get(value);
    if (verdict === undefined || (verdict === true && evaluated)) {
      const own: Evaluated | undefined = evaluated && new Set();
      verdict = this.accepts(rule, value, own) && (own ?? true);
      verdicts.set(value, verdict);
    }
    if (evaluated && typeof verdict === 'object') for (const key of verdict) evaluated.add(key);
    return verdict !== false;
  }
}

export function fitsType({ type }: Rule, value: unknown): boolean {
  if (type === undefined) return true;
  for (const name of type) if (hasType(value, name)) return true;
  return false;
}

function acceptsNumber(rule: Rule, value: number): boolean {
  if (value < rule.minimum || value > rule.maximum || value <= rule.exclusiveMinimum || value >= rule.exclusiveMaximum)
    return false;
  return rule.multipleOf === undefined || isMultipleOf(value, rule.multipleOf);
}

/** The rule for the members of `value` that nothing else evaluated. */
export function restOf(rule: Rule, value: unknown): Rule | undefined {
  if (Array.isArray(value)) return rule.unevaluatedItems;
  return isRecord(value) ? rule.unevaluatedProperties : undefined;
}

export function membersOf(value: unknown): Iterable<[string | number, unknown]> {
  return Array.isArray(value) ? value.entries() : Object.entries(value as JsonObject);
}
