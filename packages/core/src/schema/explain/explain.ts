import { nearest } from '../../base/text/nearest.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import { findDuplicate } from '../check/compare.js';
import { type Evaluated, fitsType, type Judge, membersOf, restOf } from '../check/judge.js';
import { partsOf, type Rule } from '../check/rule.js';
import { issuePath, MAX_ISSUES, type ValidationIssue } from '../issue.js';
import { diagnose } from './union.js';
import {
  count,
  list,
  notAllowed,
  numberFaults,
  quote,
  shorten,
  sketch,
  stringFaults,
  typeNames,
  wrongType,
} from './wording.js';

const MAX_GUESSES = 200;

/** Says why `value` fails `rule`. It only enters the parts that the judge refuses. */
export function explain(rule: Rule, value: unknown, judge: Judge): ValidationIssue[] {
  const explainer = new Explainer(judge);
  explainer.describe(rule, value, '', rule);
  return explainer.issues;
}

class Explainer {
  readonly issues: ValidationIssue[] = [];
  private readonly described = new Map<Rule, Set<string>>();

  constructor(private readonly judge: Judge) {}

  /** `owner` is the first rule that was applied to this value; it knows the most property names. */
  describe(rule: Rule, value: unknown, path: string, owner: Rule): void {
    const paths = this.described.get(rule) ?? new Set();
    if (paths.has(path)) return;
    this.described.set(rule, paths.add(path));

    if (rule.never) this.add(path, 'false', 'is not allowed');
    else if (rule.const?.has(value) === false) this.add(path, 'const', notAllowed(rule.const.values, value));
    else if (rule.enum?.has(value) === false) this.add(path, 'enum', notAllowed(rule.enum.values, value));
    else if (rule.type && !fitsType(rule, value))
      this.add(path, 'type', wrongType(typeNames(rule.type), rule.type, value));
    else {
      if (typeof value === 'number') for (const fault of numberFaults(rule, value)) this.add(path, ...fault);
      else if (typeof value === 'string')
        for (const fault of stringFaults(rule, value, this.judge.budget)) this.add(path, ...fault);
      else if (Array.isArray(value)) this.array(rule, value, path);
      else if (isRecord(value)) this.object(rule, value, path, owner);
      this.combined(rule, value, path, owner);
      this.unevaluated(rule, value, path);
    }
  }

  private get full(): boolean {
    return this.issues.length >= MAX_ISSUES;
  }

  private add(path: string, keyword: string, message: string): void {
    if (this.full || this.issues.some((issue) => issue.path === path && issue.message === message)) return;
    this.issues.push({ path, keyword, message });
  }

  private check(rule: Rule | undefined, value: unknown, path: string, owner: Rule): void {
    if (rule && !this.full && !this.judge.accepts(rule, value)) this.describe(rule, value, path, owner);
  }

  private member(rule: Rule | undefined, value: unknown, path: string, key: string | number): void {
    if (rule && !this.full && !this.judge.accepts(rule, value)) this.describe(rule, value, below(path, key), rule);
  }

  private array(rule: Rule, items: unknown[], path: string): void {
    const fixed = rule.prefixItems?.length ?? 0;
    const closed = rule.items?.never === true;
    if (items.length < rule.minItems) this.add(path, 'minItems', `must have at least ${count(rule.minItems, 'item')}`);
    if (items.length > rule.maxItems) this.add(path, 'maxItems', `must have at most ${count(rule.maxItems, 'item')}`);
    if (closed && items.length > fixed) this.add(path, 'items', `must have at most ${count(fixed, 'item')}`);
    const end = rule.items && !closed ? items.length : Math.min(items.length, fixed);
    for (let index = 0; index < end && !this.full; index++)
      this.member(rule.prefixItems?.[index] ?? rule.items, items[index], path, index);

    if (rule.contains) {
      const matches = this.judge.countMatches(rule.contains, items);
      const kind = `(${sketch(rule.contains) || 'see "contains" in the schema'})`;
      if (matches < rule.minContains) {
        this.add(
          path,
          rule.minContains === 1 ? 'contains' : 'minContains',
          `must contain at least ${count(rule.minContains, 'matching item')} ${kind}`,
        );
      }
      if (matches > rule.maxContains)
        this.add(path, 'maxContains', `must contain at most ${count(rule.maxContains, 'matching item')} ${kind}`);
    }
    const twins = rule.uniqueItems && findDuplicate(items);
    if (twins) this.add(path, 'uniqueItems', `must not repeat an item; items ${twins[0]} and ${twins[1]} are equal`);
  }

  private object(rule: Rule, object: JsonObject, path: string, owner: Rule): void {
    const names = Object.keys(object);
    const declared = new Map([...partsOf(owner), rule].flatMap((part) => [...(part.properties ?? [])]));
    const strays = names.filter((name) => !declared.has(name) && !rule.required?.includes(name)).slice(0, MAX_GUESSES);
    for (const name of rule.required ?? []) {
      if (Object.hasOwn(object, name) || this.full) continue;
      const expected = declared.get(name);
      const kind = expected && sketch(expected);
      const stray = nearest(name, strays);
      const hint = stray === undefined ? '' : `; is ${quote(stray)} a misspelling of it?`;
      this.add(path, 'required', `missing required property ${quote(name)}${kind ? ` (${kind})` : ''}${hint}`);
    }
    for (const [name, others] of rule.dependentRequired ?? []) {
      const missing = Object.hasOwn(object, name) ? others.filter((other) => !Object.hasOwn(object, other)) : [];
      if (missing.length > 0)
        this.add(path, 'dependentRequired', `must also have ${list(missing)} when it has ${quote(name)}`);
    }
    if (names.length < rule.minProperties)
      this.add(path, 'minProperties', `must have at least ${count(rule.minProperties, 'property', 'properties')}`);
    if (names.length > rule.maxProperties)
      this.add(path, 'maxProperties', `must have at most ${count(rule.maxProperties, 'property', 'properties')}`);

    for (const name of names) {
      if (this.full) return;
      if (rule.propertyNames && !this.judge.accepts(rule.propertyNames, name)) {
        const reason = explain(rule.propertyNames, name, this.judge)[0]?.message;
        this.add(path, 'propertyNames', `the property name ${quote(name)} ${reason}`);
      }
      const patterned = (rule.patternProperties ?? []).filter(([pattern]) => pattern.test(name, this.judge.budget));
      const rules = [rule.properties?.get(name) ?? [], patterned.map(([, matched]) => matched)].flat();
      if (rules.length > 0) for (const applied of rules) this.member(applied, object[name], path, name);
      else if (rule.additionalProperties?.never)
        this.add(path, 'additionalProperties', unknownProperty(name, object, [rule]));
      else this.member(rule.additionalProperties, object[name], path, name);
    }
  }

  private combined(rule: Rule, value: unknown, path: string, owner: Rule): void {
    for (const part of [rule.$ref, ...(rule.allOf ?? [])]) this.check(part, value, path, owner);
    if (rule.anyOf?.every((branch) => !this.judge.accepts(branch, value)))
      this.noBranch('anyOf', rule.anyOf, value, path, owner);
    if (rule.oneOf) {
      const matching = rule.oneOf.flatMap((branch, index) =>
        this.judge.accepts(branch, value) ? sketch(branch) || `number ${index + 1}` : [],
      );
      if (matching.length === 0) this.noBranch('oneOf', rule.oneOf, value, path, owner);
      if (matching.length > 1)
        this.add(
          path,
          'oneOf',
          `must match exactly one alternative, but matches ${matching.length}: ${matching.slice(0, 3).join('; ')}`,
        );
    }
    if (rule.not && this.judge.accepts(rule.not, value)) {
      // A double negation is how a draft 2019-09 `contains` is written in normal form.
      if (rule.not.not?.contains && !this.judge.accepts(rule.not.not, value))
        this.describe(rule.not.not, value, path, owner);
      else this.add(path, 'not', negation(rule.not));
    }
    if (rule.if) this.check(this.judge.accepts(rule.if, value) ? rule.then : rule.else, value, path, owner);
    for (const [name, dependent] of rule.dependentSchemas ?? []) {
      if (isRecord(value) && Object.hasOwn(value, name)) this.check(dependent, value, path, owner);
    }
  }

  private noBranch(keyword: string, union: Rule[], value: unknown, path: string, owner: Rule): void {
    if (this.full) return;
    const { fault, property, branch } = diagnose(keyword, union, value, this.judge);
    if (fault) this.add(property === undefined ? path : below(path, property), ...fault);
    this.check(branch, value, path, owner);
  }

  private unevaluated(rule: Rule, value: unknown, path: string): void {
    const rest = restOf(rule, value);
    const evaluated: Evaluated = new Set();
    // While another keyword fails, it is unknown what it would have evaluated.
    if (rest === undefined || !this.judge.acceptsEvaluated(rule, value, evaluated)) return;
    for (const [key, member] of membersOf(value)) {
      if (this.full) return;
      if (evaluated.has(key)) continue;
      if (!rest.never) this.member(rest, member, path, key);
      else if (typeof key === 'number') this.add(below(path, key), 'unevaluatedItems', 'is an item too many');
      else this.add(path, 'unevaluatedProperties', unknownProperty(key, value as JsonObject, partsOf(rule)));
    }
  }
}

function below(path: string, key: string | number): string {
  return path + issuePath([key]);
}

function unknownProperty(name: string, object: JsonObject, rules: Rule[]): string {
  const allowed = [...new Set(rules.flatMap((rule) => [...(rule.properties?.keys() ?? [])]))];
  const guess = nearest(
    name,
    allowed.filter((other) => !Object.hasOwn(object, other)),
  );
  if (guess !== undefined) return `unknown property ${quote(name)}; did you mean ${quote(guess)}?`;
  const patterns = rules
    .flatMap((rule) => rule.patternProperties ?? [])
    .map(([{ source }]) => `names matching ${shorten(source)}`);
  const options = [...(allowed.length > 0 ? [list(allowed)] : []), ...patterns.slice(0, 3)];
  return `unknown property ${quote(name)}${options.length > 0 ? `; allowed: ${options.join(', ')}` : ''}`;
}

/** A forbidden value that is listed is the caller's value too, so it is not quoted. */
function negation(rule: Rule): string {
  if (rule.always) return 'is not allowed';
  if (partsOf(rule).some((part) => part.const ?? part.enum ?? part.anyOf ?? part.oneOf))
    return 'must not be one of the values that "not" excludes';
  const kind = rule.size === 1 || (rule.size === 2 && rule.type && (rule.required ?? rule.pattern)) ? sketch(rule) : '';
  return kind ? `must not be ${kind}` : 'must not match the schema under "not"';
}
