import { isAbsolute, resolve } from 'node:path';
import { bindingFactory, fail } from '@apcore/core/kit';
import { asRecord, asStrings, asText, type JsonRecord } from '../json/records.js';
import { adaptFunction } from './call/adapt.js';
import type { CallPlan } from './call/plan.js';
import { digestsOf, stillDeclared } from './fingerprint.js';

const RETURNS: CallPlan['returns'][] = ['object', 'value', 'sequence', 'nothing', 'any'];

const PARTS = [
  ['call', 'signature'],
  ['result', 'result type'],
  ['tags', 'set of TSDoc tags'],
  ['text', 'description'],
] as const;

/** The part of a function that differs from what was scanned, if any. The compiler starts only if the text differs. */
async function changedPart(scanned: JsonRecord, projectDir: string, file: string, name: string) {
  if (stillDeclared(scanned.declarations, projectDir)) return undefined;
  const { readExport } = await import('./infer/exports.js');
  const tsconfig = asText(scanned.tsconfig);
  const now = digestsOf(
    readExport(resolve(projectDir, file), name, projectDir, tsconfig && resolve(projectDir, tsconfig)),
  );
  // Bindings of version 0.1 have a digest of the call alone.
  return PARTS.find(([key]) => key in scanned && scanned[key] !== now[key])?.[1];
}

/** The exported function, or the member of an exported object bound to that object. */
function functionAt(exports: JsonRecord, name: string): (() => unknown) | undefined {
  let owner: unknown;
  let value: unknown = exports;
  for (const key of name.split('.')) [owner, value] = [value, Reflect.get(Object(value), key)];
  return typeof value === 'function' ? value.bind(owner === exports ? undefined : owner) : undefined;
}

/** The binding target `@apcore/toolkit/targets:typescript`, which calls the function that `metadata.function` names. */
export const typescript = bindingFactory(async (entry, { projectDir, file: binding, importFile, warn }) => {
  const settings = asRecord(entry.metadata?.function);
  const { version = 1, file, export: name, parameters, returns: written, scanned } = settings;
  const where = `${binding}: ${entry.module_id}: metadata.function`;
  const returns = RETURNS.find((choice) => choice === written);
  if (version !== 1) throw fail('BINDING_FILE_INVALID', `${where} was written by a newer @apcore/toolkit.`);
  if (typeof file !== 'string' || typeof name !== 'string' || !Array.isArray(parameters) || !returns) {
    throw fail(
      'BINDING_FILE_INVALID',
      `${where} needs file, export, a list of parameters, and returns (${RETURNS.join(', ')}).`,
    );
  }
  if (isAbsolute(file) || file.split(/[\\/]/).includes('..')) {
    throw fail('BINDING_INVALID_TARGET', `${where}.file must be a path inside the project.`);
  }
  const fn = functionAt(await importFile(file), name);
  if (!fn) {
    throw fail('BINDING_CALLABLE_NOT_FOUND', `${where}: ${file} exports no function '${name}'.`, {
      suggestion: 'Scan the folder again.',
    });
  }
  const changed = await changedPart(asRecord(scanned), projectDir, file, name);
  if (changed) {
    const message = `The ${changed} of ${name} in ${file} has changed since it was scanned. Run \`apcore scan ts\` again.`;
    // An outdated binding could swap arguments, return a field that was removed, or miss a new `@requiresApproval`.
    if (changed !== 'description') throw fail('BINDING_FILE_INVALID', message);
    warn?.(message);
  }
  const schemas = { inputSchema: entry.input_schema ?? {}, outputSchema: entry.output_schema ?? {} };
  const plan = { parameters: asStrings(parameters), returns, declared_only: settings.declared_only === true };
  // The function's own defaults are the true ones, whatever a comment or an older scan says.
  return {
    fillDefaults: false,
    execute: adaptFunction(fn, plan, schemas),
  };
});
