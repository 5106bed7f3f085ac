import type { Environment } from '@marcbachmann/cel-js';
import { loadCel } from '#libraries';
import { emailDomain, inDomain, matches, pathInside, sum, urlHost } from './functions.js';

const CALL_VARIABLES = {
  inputs: 'dyn',
  identity: 'dyn',
  module: 'string',
  caller: 'string',
  surface: 'string',
  seen: 'list<string>',
  now: 'google.protobuf.Timestamp',
};

/** The variables that each kind of expression sees, with their CEL types. */
export const SCOPES = {
  call: CALL_VARIABLES,
  approver: { ...CALL_VARIABLES, approver: 'dyn' },
  tenant: { identity: 'dyn' },
};

export type Scope = keyof typeof SCOPES;

/** The library's own `matches` backtracks and cannot be replaced, so calls of it are renamed to this. */
export const BOUNDED_MATCHES = 'boundedMatches';

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

const FUNCTIONS = {
  [`string.${BOUNDED_MATCHES}(string): bool`]: matches,
  'matches(string, string): bool': matches,
  'pathInside(string, string): bool': pathInside,
  'urlHost(string): string': urlHost,
  'emailDomain(string): string': emailDomain,
  'inDomain(string, string): bool': inDomain,
  'sum(list): double': sum,
};

function createEnvironment(scope: Scope): Environment {
  const cel = new (loadCel().Environment)({ homogeneousAggregateLiterals: false, enableOptionalTypes: true });
  for (const [name, type] of Object.entries(SCOPES[scope])) cel.registerVariable(name, type);
  for (const [signature, handler] of Object.entries(FUNCTIONS)) cel.registerFunction(signature, handler);
  // Every JSON number is a double to CEL, and a literal such as 2 is an int.
  for (const [operator, apply] of Object.entries(ARITHMETIC)) {
    const mixed = (a: number | bigint, b: number | bigint) => apply(Number(a), Number(b));
    cel.registerOperator(`double ${operator} int: double`, mixed);
    cel.registerOperator(`int ${operator} double: double`, mixed);
    if (operator === '%') cel.registerOperator('double % double: double', mixed);
  }
  return cel.registerOperator('double == int', (a: number, b: bigint) => a === Number(b));
}

const environments: Partial<Record<Scope, Environment>> = {};

export function environmentOf(scope: Scope): Environment {
  environments[scope] ??= createEnvironment(scope);
  return environments[scope];
}
