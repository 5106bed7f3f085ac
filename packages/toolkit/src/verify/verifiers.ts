import { closeSync, openSync, readSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type JsonSchema, type Registry, SchemaValidator } from '@apcore/core';
import { messageOf, readTextFile } from '@apcore/core/kit';
import { readBindings } from '../bindings/read-bindings.js';
import type { Verifier, VerifyResult } from './verifier.js';

/** Runs a check that returns, or throws, what is wrong. */
function verdict(check: () => string | undefined): VerifyResult {
  try {
    const error = check();
    return error === undefined ? { ok: true } : { ok: false, error };
  } catch (error) {
    return { ok: false, error: messageOf(error) };
  }
}

/** Checks that a binding file parses and binds the module to a target. */
export class YAMLVerifier implements Verifier {
  /** Reads the file without importing its target. */
  verify(path: string, moduleId: string): VerifyResult {
    return verdict(() =>
      readBindings(path).some((module) => module.moduleId === moduleId)
        ? undefined
        : `${path} has no binding with module_id ${moduleId} and a target`,
    );
  }
}

/** Checks that a TypeScript or JavaScript file is not empty and has no syntax error. */
export class SyntaxVerifier implements Verifier {
  /** Parses the file with the TypeScript compiler, without running it. */
  verify(path: string, _moduleId?: string): VerifyResult {
    return verdict(() => {
      const text = readTextFile(path);
      if (text.trim() === '') return `${path} is empty`;
      const ts: typeof import('typescript') = createRequire(import.meta.url)('typescript');
      const compilerOptions = { target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.ESNext };
      const [fault] =
        ts.transpileModule(text, { fileName: path, reportDiagnostics: true, compilerOptions }).diagnostics ?? [];
      if (!fault) return undefined;
      const line = text.slice(0, fault.start).split('\n').length;
      return `${path}:${line}: ${ts.flattenDiagnosticMessageText(fault.messageText, ' ')}`;
    });
  }
}

/** Checks that a module is in a registry. */
export class RegistryVerifier implements Verifier {
  readonly #registry: Registry;

  /** Takes the registry to look in. */
  constructor(registry: Registry) {
    this.#registry = registry;
  }

  /** Looks the module up; the path is not used. */
  verify(_path: string, moduleId: string): VerifyResult {
    return verdict(() => (this.#registry.get(moduleId) ? undefined : `${moduleId} is not registered`));
  }
}

/** Checks that a file starts with the bytes that mark its format, such as `%PDF`. */
export class MagicBytesVerifier implements Verifier {
  readonly #expected: Buffer;

  /** Takes the bytes, or text for their UTF-8. */
  constructor(expected: Uint8Array | string) {
    this.#expected = Buffer.from(expected);
  }

  /** Reads only as many bytes as are expected. */
  verify(path: string, _moduleId?: string): VerifyResult {
    return verdict(() => {
      const buffer = Buffer.alloc(this.#expected.length);
      const file = openSync(path, 'r');
      try {
        const start = buffer.subarray(0, readSync(file, buffer));
        if (start.equals(this.#expected)) return undefined;
        return `${path} starts with ${start.toString('hex') || 'nothing'}, not ${this.#expected.toString('hex')}`;
      } finally {
        closeSync(file);
      }
    });
  }
}

/** Checks that a file is JSON and, if a schema is given, matches it. */
export class JSONVerifier implements Verifier {
  readonly #schema: JsonSchema | undefined;

  /** Takes the schema, if there is one. */
  constructor(schema?: JsonSchema) {
    this.#schema = schema;
  }

  /** Parses and validates the file. */
  verify(path: string, _moduleId?: string): VerifyResult {
    return verdict(() => {
      const text = readTextFile(path);
      let data: unknown;
      try {
        data = JSON.parse(text);
      } catch (error) {
        return `${path} is not JSON: ${messageOf(error)}`;
      }
      const [issue] = this.#schema ? new SchemaValidator().validate(data, this.#schema).errors : [];
      return issue && `${path} does not match the schema at ${issue.path || 'its root'}: ${issue.message}`;
    });
  }
}
