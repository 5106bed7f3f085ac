import { type Plan, planFor } from '../engine/plan.js';
import type { NativeEngine } from '../engine/select.js';
import { explain } from '../explain/explain.js';
import { Unjudgeable, type ValidationIssue } from '../issue.js';
import type { NormalSchema } from '../normal/normalise.js';
import { compileWithAjv, type Verdict } from './ajv.js';
import { Judge } from './judge.js';
import { type Rule, toRules } from './rule.js';
import { snapshot } from './snapshot.js';

/** Ajv takes a millisecond to compile, so the interpreter answers until a schema has shown that it is in use. */
export const CHECKS_BEFORE_AJV = 32;

/** Checks values against one normal schema. The quickest engine at hand gives the verdict; the interpreter gives the reasons. */
export class Checker {
  private native: ReturnType<NativeEngine['compileSchema']> | undefined;
  /** Compiles in Rust on the first check, so a schema that is never used costs nothing there. */
  private waiting: ReturnType<NativeEngine['prepareSchema']> | undefined;
  private ajv: Verdict | undefined;
  private prepared: { rule: Rule; plan: Plan } | undefined;
  private checks = 0;
  private readonly revisits: boolean;

  /** `text` is the normal schema as JSON: the compact form in which it waits until the interpreter or Ajv needs it. */
  constructor(
    normal: NormalSchema,
    private readonly text: string,
    private readonly maxDepth: number,
    engine: NativeEngine | undefined,
  ) {
    this.revisits = normal.revisits;
    // Formats have one implementation, in TypeScript, so that both engines agree on their edge cases.
    this.waiting = normal.formats ? undefined : engine?.prepareSchema(normal.schema, { json: text, maxDepth });
  }

  /** Which engine gives the verdicts at present. */
  get engine(): 'native' | 'ajv' | 'interpreter' {
    if (this.waiting) this.compile();
    return this.native ? 'native' : this.ajv ? 'ajv' : 'interpreter';
  }

  check(value: unknown, isPlain?: boolean): ValidationIssue[] | undefined {
    if (this.waiting) this.compile();
    const verdict = this.native ? this.native.isValid(value, isPlain) : this.askAjv(value);
    return verdict === true ? undefined : this.interpret(value, verdict === false);
  }

  /** Frees the native schema. A check that is still to come is answered in JavaScript. */
  dispose(): void {
    this.native?.dispose();
    this.native = undefined;
    this.waiting = undefined;
  }

  private compile(): void {
    try {
      this.native = this.waiting?.();
    } catch {
      // The schema has been vetted, so the engine has only declined it.
    }
    this.waiting = undefined;
  }

  private prepare(): { rule: Rule; plan: Plan } {
    if (this.prepared === undefined) {
      const schema = JSON.parse(this.text);
      this.prepared = { rule: toRules(schema), plan: planFor(schema) };
    }
    return this.prepared;
  }

  private askAjv(value: unknown): boolean | undefined {
    if (this.checks <= CHECKS_BEFORE_AJV && this.checks++ === CHECKS_BEFORE_AJV && !this.revisits) {
      this.ajv = compileWithAjv(JSON.parse(this.text));
    }
    try {
      return this.ajv?.(snapshot(value, this.prepare().plan, this.maxDepth, false));
    } catch {
      // The interpreter meets the same obstacle and knows where it is.
      return undefined;
    }
  }

  private interpret(value: unknown, refused: boolean): ValidationIssue[] | undefined {
    const { rule, plan } = this.prepare();
    const judge = new Judge(this.revisits);
    let copy: unknown;
    try {
      copy = snapshot(value, plan, this.maxDepth, true);
      if (judge.accepts(rule, copy)) return refused ? [unexplained()] : undefined;
    } catch (error) {
      return [toIssue(error)];
    }
    try {
      const issues = explain(rule, copy, judge);
      return issues.length > 0 ? issues : [unexplained()];
    } catch (error) {
      return [{ ...toIssue(error), path: '' }];
    }
  }
}

/** A refusal stands even if a second look finds nothing, as when a getter answers differently each time. */
function unexplained(): ValidationIssue {
  return { path: '', keyword: 'schema', message: 'does not match the schema' };
}

function toIssue(error: unknown): ValidationIssue {
  if (error instanceof Unjudgeable) return error.toIssue();
  if (error instanceof RangeError)
    return { path: '', keyword: 'limit', message: 'is too large or too deeply nested to check' };
  throw error;
}
