import { readdirSync, readFileSync } from 'node:fs';
import type { Identity, JsonObject, JsonSchema } from '@apcore/core';

/** What a fixture's module does when it runs. Exactly one key is given. */
export interface Behaviour {
  returns?: unknown;
  /** Returns `{ got: inputs }`. */
  echoes?: true;
  /** Returns who called it, and through which modules. */
  introduces?: true;
  /** Throws a plain `Error`. `{name}` in the text stands for that input. */
  throws?: string;
  /** Throws a `ModuleError`. */
  fails?: { code: string; message: string; ai_guidance?: string };
  /** Passes its inputs to another module and returns that one's output. */
  calls?: string;
  streams?: JsonObject[];
  /** Never answers. */
  hangs?: true;
}

export interface FixtureModule {
  input_schema?: JsonSchema;
  output_schema?: JsonSchema;
  annotations?: JsonObject;
  timeout?: number;
  does: Behaviour;
}

export interface Expectation {
  output?: JsonObject;
  /** The output as every surface shows it, if that differs from what code gets. */
  shown?: JsonObject;
  error?: string;
  /** `path keyword` of each validation issue. */
  issues?: string[];
  /** Text that the error must hold. */
  says?: string;
  /** Text that no surface may show. */
  hides?: string;
}

export interface FixtureCall {
  /** A key of the fixture's `identities`. */
  as: string;
  call: string;
  inputs: JsonObject;
  expect: Expectation;
}

export interface FixtureCase extends FixtureCall {
  name: string;
  /** Calls made first. Each repeats the case, but for what it gives. */
  after?: (Partial<FixtureCall> & { expect: Expectation })[];
  /** For a held call: what a second person decides. */
  decision?: 'approve' | 'reject';
  /** The key of the identity that decides. */
  by?: string;
  /** Calls made afterwards with the approval token. Each repeats the case, but for what it gives. */
  resumes?: (Partial<FixtureCall> & { expect: Expectation })[];
}

/** One file of `fixtures/`: a small project, and calls with what they must give. */
export interface Fixture {
  description: string;
  config?: JsonObject;
  acl?: JsonObject;
  policy?: JsonObject;
  identities: Record<string, Partial<Pick<Identity, 'type' | 'roles' | 'attrs'>>>;
  modules: Record<string, FixtureModule>;
  /** The module IDs that each identity is shown. */
  listings?: Record<string, string[]>;
  cases: FixtureCase[];
}

export function readFixtures(): [name: string, fixture: Fixture][] {
  const folder = new URL('../fixtures/', import.meta.url);
  return readdirSync(folder).map((file) => [file, JSON.parse(readFileSync(new URL(file, folder), 'utf8'))]);
}
