import { messageOf } from '../../base/errors/module-error.js';
import type { Path } from '../../base/files/tree.js';
import { didYouMean } from '../../base/text/nearest.js';
import { isRecord, isTexts, isThenable, type JsonObject } from '../../base/values/record.js';
import type { Context } from '../../model/context/context.js';
import { delegationChain, isScopes, MAX_DELEGATION_DEPTH } from '../../model/context/identity.js';

/** Judges a custom condition key. `value` is what the rule gives for that key. */
export interface ACLConditionHandler {
  evaluate(value: unknown, context: Context): boolean | Promise<boolean>;
}

/** Neither true nor false. Such a rule never grants, and never stops denying. */
export class Unevaluable {
  constructor(readonly why: string) {}
}

/** While listing, the answer of a condition that depends on the call itself. */
export const DEPENDS = new Unevaluable('it depends on the call');

export type Verdict = boolean | Unevaluable;

/** What conditions are judged on. */
export interface Facts {
  readonly context: Context;
  readonly inputs: JsonObject | undefined;
  /** `sync` cannot wait for a handler. `listing` asks whether any call could pass. */
  readonly mode: 'sync' | 'async' | 'listing';
}

export type Condition = (facts: Facts) => Verdict | Promise<Verdict>;

/** An unknown key or a malformed value, which makes the whole rule unevaluable. */
export interface ConditionFault {
  readonly path: Path;
  readonly message: string;
}

/** Joins verdicts: `decisive` (false for AND, true for OR) wins over unevaluable. */
function join(parts: readonly Condition[], decisive: boolean): Condition {
  const [only] = parts;
  if (only && parts.length === 1) return only;
  const from = (facts: Facts, start: number, sofar: Verdict): Verdict | Promise<Verdict> => {
    let result = sofar;
    for (let index = start; index < parts.length && result !== decisive; index++) {
      const verdict = (parts[index] as Condition)(facts);
      const before = result;
      if (verdict instanceof Promise) {
        return verdict.then((late) => from(facts, index + 1, late === !decisive ? before : late));
      }
      if (verdict !== !decisive) result = verdict;
    }
    return result;
  };
  return (facts) => from(facts, 0, !decisive);
}

const negate = (verdict: Verdict): Verdict => (typeof verdict === 'boolean' ? !verdict : verdict);

const ARGUMENT_TESTS: Record<string, (keys: string[], has: (key: string) => boolean) => boolean> = {
  has_key: (keys, has) => keys.some(has),
  has_all_keys: (keys, has) => keys.every(has),
  has_none_of: (keys, has) => !keys.some(has),
};

function argumentsCondition(value: unknown): Condition | string {
  const names = Object.keys(ARGUMENT_TESTS);
  if (!isRecord(value) || Object.keys(value).length === 0) return `needs one of ${names.join(', ')}.`;
  const tests = Object.entries(value);
  for (const [name, keys] of tests) {
    if (!names.includes(name)) return `has the unknown test "${name}".${didYouMean(name, names)}`;
    if (!isTexts(keys)) return `needs a list of names for ${name}.`;
  }
  return ({ inputs, mode }) => {
    if (inputs === undefined)
      return mode === 'listing' ? DEPENDS : new Unevaluable('there are no arguments to inspect');
    const has = (key: string) => key !== '_approval_token' && Object.hasOwn(inputs, key) && inputs[key] !== undefined;
    return tests.every(([name, keys]) => ARGUMENT_TESTS[name]?.(keys as string[], has));
  };
}

/** Each gives the condition, or what is wrong with the value. */
const BUILT_IN: Record<string, (value: unknown) => Condition | string> = {
  identity_types: (types) =>
    isTexts(types)
      ? ({ context: { identity } }) => identity !== null && types.includes(identity.type)
      : 'must be a list of identity types.',
  roles: (roles) =>
    isTexts(roles)
      ? ({ context: { identity } }) => identity?.roles.some((role) => roles.includes(role)) ?? false
      : 'must be a list of roles, such as [admin].',
  max_call_depth: (value) => {
    const depth = isRecord(value) && Object.keys(value).length === 1 ? value.lte : value;
    return typeof depth === 'number' && Number.isInteger(depth) && depth >= 0
      ? ({ context }) => context.callChain.length <= depth
      : 'must be a whole number.';
  },
  arguments: argumentsCondition,
};
const RESERVED = [...Object.keys(BUILT_IN), '$or', '$not'];

const subjectOf = ({ context: { identity } }: Facts) => identity && delegationChain(identity).at(-1);

/** A program may have registered its own condition under one of these names, and that one then applies. */
const OF_DELEGATION: Record<string, (value: unknown) => Condition | string> = {
  scopes: (scopes) =>
    isScopes(scopes) && scopes.length > 0
      ? ({ context: { identity } }) => {
          const held = identity?.scopes;
          return Array.isArray(held) && scopes.every((scope) => held.includes(scope));
        }
      : 'must be a list of one or more scopes, such as [orders:read].',
  subject_types: (types) =>
    isTexts(types)
      ? (facts) => types.some((type) => type === subjectOf(facts)?.type)
      : 'must be a list of identity types.',
  subject_roles: (roles) =>
    isTexts(roles)
      ? (facts) => roles.some((role) => subjectOf(facts)?.roles.includes(role))
      : 'must be a list of roles, such as [admin].',
  max_delegation_depth: (depth) =>
    typeof depth === 'number' && Number.isInteger(depth) && depth >= 0 && depth <= MAX_DELEGATION_DEPTH
      ? ({ context: { identity } }) => identity !== null && delegationChain(identity).length - 1 <= depth
      : `must be a whole number from 0 to ${MAX_DELEGATION_DEPTH}.`,
};

/** Whether a condition runs no code of the host's, and so can be judged again to explain a decision. */
export function isPlainCondition(key: string): boolean {
  return Object.hasOwn(BUILT_IN, key) || (Object.hasOwn(OF_DELEGATION, key) && !handlers.has(key));
}

const handlers = new Map<string, { sync?: ACLConditionHandler; async?: ACLConditionHandler }>();

/** Counts registrations, so that a rule compiled before its key was registered is compiled again. */
export let handlerRevision = 0;

export function registerHandler(key: string, kind: 'sync' | 'async', handler: ACLConditionHandler): void {
  if (RESERVED.includes(key)) throw new TypeError(`The built-in condition "${key}" cannot be replaced.`);
  handlers.set(key, { ...handlers.get(key), [kind]: handler });
  handlerRevision++;
}

function customCondition(key: string, value: unknown): Condition | undefined {
  const registered = handlers.get(key);
  if (!registered) return undefined;
  const threw = (error: unknown) => new Unevaluable(`the condition "${key}" threw: ${messageOf(error)}`);
  return ({ context, mode }) => {
    const cannotWait = () =>
      mode === 'listing' ? DEPENDS : new Unevaluable(`the condition "${key}" is asynchronous; use asyncCheck`);
    const handler = mode === 'async' ? (registered.async ?? registered.sync) : registered.sync;
    if (!handler) return cannotWait();
    try {
      const answer = handler.evaluate(value, context);
      if (!isThenable(answer)) return Boolean(answer);
      const settled = Promise.resolve(answer).then<Verdict, Verdict>(Boolean, threw);
      return mode === 'async' ? settled : cannotWait();
    } catch (error) {
      return threw(error);
    }
  };
}

function compileKey(key: string, value: unknown, path: Path, faults: ConditionFault[]): Condition | string {
  if (key === '$or') {
    if (!Array.isArray(value)) return 'must be a list of mappings.';
    return join(
      value.map((branch, index) => compileConditions(branch, [...path, index], faults)),
      true,
    );
  }
  if (key === '$not') {
    const inner = compileConditions(value, path, faults);
    return (facts) => {
      const verdict = inner(facts);
      return verdict instanceof Promise ? verdict.then(negate) : negate(verdict);
    };
  }
  const builtIn = isPlainCondition(key) ? (BUILT_IN[key] ?? OF_DELEGATION[key]) : undefined;
  return (
    builtIn?.(value) ??
    customCondition(key, value) ??
    `is not a known condition.${didYouMean(key, [...RESERVED, ...Object.keys(OF_DELEGATION), ...handlers.keys()])}`
  );
}

/** Compiles a mapping of conditions. The result means nothing if this adds to `faults`. */
export function compileConditions(given: unknown, path: Path, faults: ConditionFault[]): Condition {
  const parts: Condition[] = [];
  if (!isRecord(given)) faults.push({ path, message: 'conditions must be a mapping.' });
  else if (path.length > 64) faults.push({ path, message: 'conditions are nested too deeply.' });
  else {
    for (const [key, value] of Object.entries(given)) {
      const part = compileKey(key, value, [...path, key], faults);
      if (typeof part === 'string') faults.push({ path: [...path, key], message: `"${key}" ${part}` });
      else parts.push(part);
    }
  }
  return join(parts, false);
}
