import { fail } from '../../base/errors/module-error.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import { checkOnce } from '../compile.js';
import { compileDefaults } from '../defaults.js';
import { issuePath, MAX_ISSUES, type ValidationIssue } from '../issue.js';
import { Budget } from '../regex/budget.js';
import { Pattern } from '../regex/pattern.js';
import { child, forEachSubschema } from '../walk.js';
import { type Parsed, withoutValue } from './standard.js';

/** One check added by TypeBox's `Type.Refine()`. */
export interface Refinement {
  check(value: unknown): boolean;
  error(value: unknown): string;
}

/** The refinements of each subschema that has some. */
export type Refined = Map<JsonObject, Refinement[]>;

const FOLLOWED = new Set([
  'properties',
  'patternProperties',
  'additionalProperties',
  'items',
  'prefixItems',
  'allOf',
  'anyOf',
]);

/** Fills in defaults, as any parse does, and runs the refinements, which JSON Schema cannot express. They see only values that match `root`. */
export function refinementsOf(root: JsonObject, refined: Refined): (value: unknown) => Parsed {
  const leading = new Set<unknown>();
  function mark(schema: JsonObject): boolean {
    if (refined.has(schema)) leading.add(schema);
    forEachSubschema(schema, (subschema, keyword) => {
      if (!mark(subschema)) return;
      if (!FOLLOWED.has(keyword)) {
        throw fail(
          'SCHEMA_PARSE_ERROR',
          `Type.Refine() cannot be enforced under "${keyword}". Refine the enclosing type instead.`,
          {
            details: { keyword },
          },
        );
      }
      leading.add(schema);
    });
    return leading.has(schema);
  }
  mark(root);

  function* issuesOf(schema: unknown, value: unknown, steps: PropertyKey[]): Generator<ValidationIssue> {
    if (!isRecord(schema) || !leading.has(schema) || value === undefined) return;
    if (typeof value === 'object' && value !== null) {
      for (const [key, member] of Object.entries(value)) {
        for (const part of memberSchemas(schema, key, Array.isArray(value)))
          yield* issuesOf(part, member, [...steps, key]);
      }
    }
    for (const part of (schema.allOf as unknown[] | undefined) ?? []) yield* issuesOf(part, value, steps);
    const attempts = ((schema.anyOf as JsonObject[] | undefined) ?? [])
      .filter((branch) => checkOnce(value, branch, {}) === undefined)
      .map((branch) => [...issuesOf(branch, value, steps)]);
    if (attempts.every((issues) => issues.length > 0)) yield* attempts[0] ?? [];
    for (const refinement of refined.get(schema) ?? []) {
      if (refinement.check(value)) continue;
      yield { path: issuePath(steps), keyword: 'refinement', message: withoutValue(refinement.error(value), value) };
    }
  }

  const fill = compileDefaults(root);
  return (given) => {
    const value = fill ? fill(given) : given;
    // A module's output is parsed before it is checked, so the shape is not known to be right yet.
    const issues = checkOnce(value, root, {}) ?? [];
    if (issues.length === 0)
      for (const issue of issuesOf(root, value, [])) if (issues.push(issue) === MAX_ISSUES) break;
    return issues.length > 0 ? { issues } : { value };
  };
}

function memberSchemas(schema: JsonObject, key: string, inArray: boolean): unknown[] {
  if (inArray) return [child(schema.prefixItems, key) ?? schema.items];
  const found = Object.entries(schema.patternProperties ?? {})
    .filter(([pattern]) => Pattern.of(pattern).test(key, new Budget()))
    .map(([, matched]) => matched);
  const declared = child(schema.properties, key);
  return declared === undefined && found.length === 0 ? [schema.additionalProperties] : [declared, ...found];
}
