import type { Annotations, Context, Identity, Module } from '@apcore/core';

/** One answer of a mock: an output, an error to throw, or a function that gives the output. */
export type MockAnswer =
  | Record<string, unknown>
  | Error
  | ((inputs: Record<string, unknown>, context: Context) => Record<string, unknown> | Promise<Record<string, unknown>>);

/** The contract that a mock is held to. A module or a descriptor fits. */
export interface MockContract {
  /** The default accepts any object. */
  inputSchema?: object;
  /** The default accepts any object. */
  outputSchema?: object;
  /** For example `requiresApproval`. */
  annotations?: Partial<Annotations> | null;
}

/** One call that reached a mock. */
export interface MockCall {
  /** The inputs after validation. */
  inputs: Record<string, unknown>;
  /** The module that called, or null. */
  callerId: string | null;
  /** Who called. */
  identity: Identity | null;
}

/** A module that gives scripted answers and records its calls. */
export interface MockModule extends Module {
  /** The calls so far, oldest first. */
  readonly calls: MockCall[];
}

/**
 * A stand-in for a module. With a list, each call takes the next answer and the last one repeats. With the real module
 * as `like`, the executor checks calls and answers against its schemas, so the mock cannot drift from it.
 */
export function mockModule(answers: MockAnswer | MockAnswer[] = {}, like?: MockContract | null): MockModule {
  const script = [answers].flat();
  if (script.length === 0) throw new TypeError('A mock module needs at least one answer.');
  const calls: MockCall[] = [];
  let count = 0;
  return {
    description: 'A mock module',
    inputSchema: like?.inputSchema ?? { type: 'object' },
    outputSchema: like?.outputSchema ?? { type: 'object' },
    annotations: { ...like?.annotations, streaming: false },
    calls,
    execute(inputs, context) {
      const answer = script[Math.min(count++, script.length - 1)] ?? {};
      calls.push({ inputs, callerId: context.callerId, identity: context.identity });
      if (answer instanceof Error) throw answer;
      return typeof answer === 'function' ? answer(inputs, context) : structuredClone(answer);
    },
  };
}
