import { isRecord, type JsonObject } from '../../base/values/record.js';
import { fitsType, type Judge } from '../check/judge.js';
import { partsOf, type Rule } from '../check/rule.js';
import { allowedValues, either, type Fault, list, notAllowed, quote, sketch, typeNames, wrongType } from './wording.js';

/** How to explain a value that matches no branch: a fault at the value or at one property, a branch's own issues, or both. */
export interface Diagnosis {
  fault?: Fault;
  property?: string;
  branch?: Rule;
}

/** Works out what the caller most likely meant. It looks only one level down, so it is cheap at any depth. */
export function diagnose(keyword: string, union: Rule[], value: unknown, judge: Judge): Diagnosis {
  const branches = flatten(union).filter((branch) => !partsOf(branch).some((part) => part.never));
  const lists = branches.map(allowedValues);
  if (lists.every(Boolean)) return { fault: ['enum', notAllowed([...new Set(lists.flat())], value)] };

  const typed = branches.filter(
    (branch, index) => !lists[index] && partsOf(branch).every((part) => fitsType(part, value)),
  );
  const options = branches.map((branch) => sketch(branch));
  const summary = options.every(Boolean) && new Set(options).size > 1 ? `must be ${either(options)}` : undefined;
  if (typed.length === 0) {
    const types = branches.flatMap((branch) => partsOf(branch).find((part) => !fitsType(part, value))?.type ?? []);
    return {
      fault: lists.some(Boolean) && summary ? [keyword, summary] : ['type', wrongType(typeNames(types), types, value)],
    };
  }
  if (typed.length === 1) return { branch: typed[0] };

  let candidates = typed;
  if (isRecord(value)) {
    const tag = discriminator(typed);
    if (tag) {
      const allowed = [...new Set(tag.values.flat())];
      if (!Object.hasOwn(value, tag.name)) {
        if (typed.every((branch) => partsOf(branch).some((part) => part.required?.includes(tag.name)))) {
          return { fault: ['required', `missing required property ${quote(tag.name)} (one of ${list(allowed)})`] };
        }
      } else {
        candidates = typed.filter((_, index) => tag.values[index]?.includes(value[tag.name]));
        if (candidates.length === 0)
          return { property: tag.name, fault: ['enum', notAllowed(allowed, value[tag.name])] };
        if (candidates.length === 1) return { branch: candidates[0] };
      }
    }
    candidates = candidates
      .map((branch) => ({ branch, score: likeness(branch, value, judge) }))
      .sort((a, b) => b.score - a.score)
      .map(({ branch }) => branch);
  }
  const opening = summary ?? `must match one of ${branches.length} alternatives`;
  return { fault: [keyword, `${opening}; the issues that follow are for the nearest`], branch: candidates[0] };
}

/** The branches of a union, with those that are themselves only an `anyOf` opened up. */
function flatten(union: Rule[]): Rule[] {
  const branches = new Set(union);
  const opened = new Set<Rule>();
  for (const branch of branches) {
    let target = branch;
    while (target.size === 1 && target.$ref) target = target.$ref;
    const inner = target.size === 1 ? target.anyOf : undefined;
    if (inner === undefined) continue;
    opened.add(branch);
    for (const option of inner) branches.add(option);
  }
  return [...branches].filter((branch) => !opened.has(branch));
}

function propertiesOf(branch: Rule): Map<string, Rule> {
  return new Map(partsOf(branch).flatMap((part) => [...(part.properties ?? [])]));
}

/** A property for which every branch lists its own values, such as `kind`. */
function discriminator(branches: Rule[]): { name: string; values: (readonly unknown[])[] } | undefined {
  const properties = branches.map(propertiesOf);
  for (const name of properties[0]?.keys() ?? []) {
    const values = properties.map((declared) => {
      const rule = declared.get(name);
      return (rule && allowedValues(rule)) ?? [];
    });
    const plain = values.every(
      (allowed) => allowed.length > 0 && allowed.every((option) => option === null || typeof option !== 'object'),
    );
    if (plain && new Set(values.map((allowed) => JSON.stringify(allowed))).size > 1) return { name, values };
  }
  return undefined;
}

function likeness(branch: Rule, object: JsonObject, judge: Judge): number {
  let score = 0;
  for (const [name, rule] of propertiesOf(branch)) {
    if (!Object.hasOwn(object, name)) continue;
    if (judge.acceptsAt(name, rule, object[name])) score += 3;
    else score += allowedValues(rule)?.length === 1 ? -4 : 2;
  }
  for (const name of partsOf(branch).flatMap((part) => part.required ?? []))
    score += Object.hasOwn(object, name) ? 1 : -1;
  return score;
}
