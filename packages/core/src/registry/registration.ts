import { fail, ModuleError } from '../base/errors/module-error.js';
import { InFlight } from '../base/values/in-flight.js';
import type { Module, ModuleDescriptor, ModuleOverrides } from '../model/module/types.js';
import type { SchemaOptions } from '../schema/compile.js';
import { Contract } from './contract.js';
import { describeModule, shapeProblems } from './descriptor.js';
import { strayGates } from './stray-gates.js';

/** A module with all that can be worked out before its first call. */
export class Registration {
  readonly module: Module;
  readonly overrides: ModuleOverrides;
  readonly descriptor: ModuleDescriptor;
  readonly input: Contract;
  readonly output: Contract;
  /** In milliseconds, if the module sets its own. */
  readonly timeout: number | undefined;
  /** What is written in a doubtful way. */
  readonly warnings: readonly string[];
  readonly calls = new InFlight();
  /** Set while it waits to be removed: it takes no new calls. */
  draining = false;
  /** What was already warned about, so that each warning comes once. */
  warned: Set<string> | undefined;

  constructor(id: string, given: unknown, overrides: ModuleOverrides, options: SchemaOptions) {
    const module = (typeof given === 'function' && given.prototype ? Reflect.construct(given, []) : given) as Module;
    const problems = shapeProblems(module, overrides);
    if (problems.length > 0) {
      const details = { module_id: id, validation_errors: problems };
      throw fail('MODULE_LOAD_ERROR', `"${id}" is not a module: ${problems.join(', and ')}.`, { details });
    }
    this.module = module;
    this.overrides = overrides;
    this.timeout = overrides.resources?.timeout ?? module.resources?.timeout;
    if (this.timeout !== undefined && !(this.timeout >= 0)) {
      throw fail('MODULE_LOAD_ERROR', `"${id}": resources.timeout must be a number of milliseconds, 0 or more.`);
    }
    const fillDefaults = overrides.fillDefaults ?? module.fillDefaults ?? true;
    const inputSchema = overrides.inputSchema ?? module.inputSchema;
    const outputSchema = overrides.outputSchema ?? module.outputSchema;
    this.input = naming(id, 'inputSchema', () => new Contract(inputSchema, 'input', fillDefaults, options));
    this.output = naming(id, 'outputSchema', () => new Contract(outputSchema, 'output', false, options));
    const described = naming(id, 'annotations', () =>
      describeModule(id, module, overrides, this.input.json, this.output.json),
    );
    const { marks, warnings } = strayGates(module, described.annotations, described.metadata);
    const gated = Object.keys(marks).length > 0;
    this.descriptor = gated
      ? Object.freeze({ ...described, annotations: Object.freeze({ ...described.annotations, ...marks }) })
      : described;
    this.warnings = warnings;
    if (this.descriptor.annotations.streaming && typeof module.stream !== 'function') {
      throw fail('STREAMING_INTERFACE_MISMATCH', `"${id}" is marked as streaming but has no stream() method.`);
    }
  }

  /** One sentence for each way in which an example breaks the schemas. */
  exampleProblems(): string[] {
    return this.descriptor.examples.flatMap(({ title, inputs, output }, index) =>
      Object.entries({ inputs: this.input.issuesOf(inputs), output: output && this.output.issuesOf(output) }).flatMap(
        ([side, issues]) =>
          (issues ?? []).map(({ path, message }) => `example "${title ?? index}", ${side}${path}: ${message}`),
      ),
    );
  }

  /** Frees the compiled schemas once no call uses them. */
  dispose(): void {
    this.calls.whenIdle(() => {
      this.input.dispose();
      this.output.dispose();
    });
  }
}

function naming<T>(id: string, part: string, build: () => T): T {
  try {
    return build();
  } catch (error) {
    if (error instanceof ModuleError) error.message = `"${id}", ${part}: ${error.message}`;
    throw error;
  }
}
