import { AssertionError } from 'node:assert';
import { inspect, isDeepStrictEqual } from 'node:util';
import {
  type Context,
  type JsonSchema,
  type ModuleDescriptor,
  type ModuleExample,
  SchemaValidator,
  type Servable,
} from '@apcore/core';
import { checkOptions, toExecutor } from '@apcore/core/kit';
import { isRecord, own } from '../json/records.js';
import { covers } from '../runtime/scope.js';
import { createTestContext } from './test-context.js';

/** Options of {@link contractTests}. */
export interface ContractOptions {
  /** ID patterns. The default is every module. */
  modules?: readonly string[];
  /** Which examples are called: `safe` (the default) leaves out modules that are destructive or need approval. */
  call?: 'all' | 'safe' | 'none';
  /** Whether an output may not have properties that its example lacks. */
  exact?: boolean;
  /** Adds a failing test for each module that has no example. */
  requireExamples?: boolean;
  /** The context of the calls. The default has no identity, and approves when `call` is `all`. */
  context?: Context;
}

/** One test, for any runner: `test(name, run)`. */
export interface ContractTest {
  /** The module and the title of its example. */
  name: string;
  /** Rejects if the example is not true. */
  run: () => Promise<void>;
}

/**
 * One test for each example of each module: it fits the schemas, and the module gives its output.
 *
 * @example
 * ```ts
 * for (const { name, run } of contractTests(app)) test(name, run);
 * ```
 */
export function contractTests(app: Servable, options: ContractOptions = {}): ContractTest[] {
  checkOptions('contractTests', options, {
    modules: true,
    call: true,
    exact: true,
    requireExamples: true,
    context: true,
  });
  const executor = toExecutor(app);
  const { call = 'safe', exact = false } = options;
  const testOf = (
    { moduleId, inputSchema, outputSchema, annotations }: ModuleDescriptor,
    example: ModuleExample,
  ): ContractTest => {
    const called = call === 'all' || (call === 'safe' && !annotations.destructive && !annotations.requiresApproval);
    const run = async () => {
      assertFits(example.inputs, inputSchema, 'inputs', true);
      if (example.output) assertFits(example.output, outputSchema, 'output', exact);
      if (!called) return;
      const context = options.context ?? createTestContext({ approve: call === 'all' || undefined });
      const actual = await executor.call(moduleId, example.inputs, context);
      const message = example.output && difference(actual, example.output, exact, 'output');
      if (message) throw new AssertionError({ message, actual, expected: example.output });
    };
    return { name: `${moduleId}: ${example.title}${called ? '' : ' (schemas only)'}`, run };
  };

  const ids = executor.registry.moduleIds.filter((id) => covers(options.modules, id) && !id.startsWith('system.'));
  const tests = ids.flatMap((id) => {
    const descriptor = executor.registry.getDefinition(id);
    if (descriptor?.examples.length) return descriptor.examples.map((example) => testOf(descriptor, example));
    return options.requireExamples ? [failing(`${id}: has an example`, `${id} has no examples.`)] : [];
  });
  // A suite that checks nothing must not pass.
  return tests.length > 0
    ? tests
    : [failing('contract tests', `None of the ${ids.length} chosen modules has an example.`)];
}

function failing(name: string, message: string): ContractTest {
  return { name, run: () => Promise.reject(new AssertionError({ message })) };
}

/** An example of an output may leave out what differs from call to call, so `required` binds only a whole one. */
function assertFits(value: unknown, schema: JsonSchema, part: string, whole: boolean): void {
  const issues = new SchemaValidator()
    .validate(value, schema)
    .errors.filter(({ keyword }) => whole || keyword !== 'required');
  if (issues.length === 0) return;
  const lines = issues.map(({ path, message }) => `${part}${path}: ${message}`);
  throw new AssertionError({ message: `The example does not fit the schema:\n${lines.join('\n')}` });
}

function difference(actual: unknown, expected: unknown, exact: boolean, path: string): string | undefined {
  if (isRecord(actual) && isRecord(expected) && !(actual instanceof Date)) {
    const keys = new Set([...Object.keys(expected), ...(exact ? Object.keys(actual) : [])]);
    return [...keys]
      .map((key) => difference(own(actual, key), own(expected, key), exact, `${path}/${key}`))
      .find(Boolean);
  }
  if (Array.isArray(actual) && Array.isArray(expected) && actual.length === expected.length) {
    return expected.map((item, index) => difference(actual[index], item, exact, `${path}/${index}`)).find(Boolean);
  }
  return isDeepStrictEqual(actual, expected)
    ? undefined
    : `${path} is ${inspect(actual)}, but the example has ${inspect(expected)}`;
}
