import type { JsonObject } from '../base/values/record.js';
import type { JsonSchema } from '../model/module/types.js';
import { type CompiledSchema, compileOnDemand, type SchemaOptions } from '../schema/compile.js';
import { compileDefaults } from '../schema/defaults.js';
import type { ValidationIssue } from '../schema/issue.js';
import { ZodShortcut } from '../schema/libraries/zod-shortcut.js';
import { SharedDefinitions } from '../schema/shared-definitions.js';
import { type Parsed, resolveSchema } from '../schema/source.js';
import { describesNoObject, underResult } from './result-schema.js';

/** The value to go on with, or why there is none. */
export type Checked = JsonObject | ValidationIssue[];

const unwrap = (parsed: Parsed): Checked => ('issues' in parsed ? parsed.issues : (parsed.value as JsonObject));
const unwrapWhenReady = (parsed: Parsed | Promise<Parsed>): Checked | Promise<Checked> =>
  parsed instanceof Promise ? parsed.then(unwrap) : unwrap(parsed);

/** One side of a module: its schema, compiled, with the defaults and the library's parse that go with it. */
export class Contract {
  readonly json: JsonSchema;
  /** The schema as given describes a list or a single value, which then travels as `{ result }`. */
  readonly wrapsResult: boolean;
  /** Whether the schema's defaults are filled in, by us or by its library. */
  readonly fillsDefaults: boolean;
  private readonly compiled: CompiledSchema;
  private readonly parse: ((value: unknown) => Parsed | Promise<Parsed>) | undefined;
  private readonly shortcut: ZodShortcut | undefined;
  private readonly fill: ((value: JsonObject) => JsonObject) | undefined;

  constructor(source: unknown, side: 'input' | 'output', fillDefaults: boolean, options: SchemaOptions) {
    // Shared definitions are plain JSON already, and a copy for each module is what they exist to avoid.
    const resolved = SharedDefinitions.partsOf(source) ? { json: source as JsonSchema } : resolveSchema(source, side);
    this.wrapsResult = side === 'output' && describesNoObject(resolved.json);
    const { json, parse } = this.wrapsResult ? underResult(resolved) : resolved;
    this.json = json;
    this.parse = parse;
    this.fillsDefaults = fillDefaults || parse !== undefined;
    this.shortcut = this.wrapsResult ? undefined : ZodShortcut.of(source, json, side);
    this.compiled = compileOnDemand(json, options);
    this.fill = fillDefaults && parse === undefined ? compileDefaults(json) : undefined;
  }

  /** What the JSON Schema alone says of inputs. No user code runs. */
  issuesOf(inputs: JsonObject): ValidationIssue[] | undefined {
    const checked = this.checkJson(inputs);
    return Array.isArray(checked) ? checked : undefined;
  }

  checkInputs(inputs: JsonObject): Checked | Promise<Checked> {
    const quick = this.shortcut?.parse(inputs, this.compiled);
    if (quick !== undefined) return unwrapWhenReady(quick);
    const checked = this.checkJson(inputs);
    return this.parse === undefined || Array.isArray(checked) ? checked : unwrapWhenReady(this.parse(checked));
  }

  /** The library's parse comes first here, because the JSON Schema describes its result. */
  checkOutput(output: JsonObject): Checked | Promise<Checked> {
    if (this.parse === undefined) return this.compiled.check(output) ?? output;
    const quick = this.shortcut?.parse(output, this.compiled);
    if (quick !== undefined) return unwrapWhenReady(quick);
    const finish = (parsed: Parsed): Checked =>
      'issues' in parsed ? parsed.issues : (this.compiled.check(parsed.value) ?? unwrap(parsed));
    const parsed = this.parse(output);
    return parsed instanceof Promise ? parsed.then(finish) : finish(parsed);
  }

  dispose(): void {
    this.compiled.dispose();
  }

  private checkJson(inputs: JsonObject): Checked {
    if (this.fill === undefined) return this.compiled.check(inputs) ?? inputs;
    const filled = this.fill(inputs);
    const issues = this.compiled.check(filled);
    // A default that breaks its own schema is not the caller's fault.
    return issues === undefined ? filled : filled !== inputs && !this.compiled.check(inputs) ? inputs : issues;
  }
}
