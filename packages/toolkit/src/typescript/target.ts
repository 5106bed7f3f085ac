import { isAbsolute, resolve } from 'node:path';
import { bindingFactory, fail } from '@apcore/core/kit';
import { asRecord, asStrings, asText, type JsonRecord } from '../json/records.js';
import { adaptFunction } from './call/adapt.js';
import type { CallPlan } from './call/plan.js';
import { callDigest, stillDeclared } from './fingerprint.js';

const RETURNS: CallPlan['returns'][] = ['object', 'value', 'sequence', 'nothing', 'any'];

/** Arguments go by position, so an outdated binding could swap them. The compiler starts only if the text differs. */
async function hasChanged(scanned: JsonRecord, projectDir: string, file: string, name: string): Promise<boolean> {
  if (stillDeclared(scanned.declarations, projectDir)) return false;
  const { readExport } = await import('./infer/exports.js');
  const tsconfig = asText(scanned.tsconfig);
  const now = readExport(resolve(projectDir, file), name, projectDir, tsconfig && resolve(projectDir, tsconfig));
  return callDigest(now) !== scanned.call;
}

/** The binding target `@apcore/toolkit/targets:typescript`, which calls the function that `metadata.function` names. */
export const typescript = bindingFactory(async (entry, { projectDir, file: binding, importFile }) => {
  const { version = 1, file, export: name, parameters, returns: written, scanned } = asRecord(entry.metadata?.function);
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
  const fn = (await importFile(file))[name];
  if (typeof fn !== 'function') {
    throw fail('BINDING_CALLABLE_NOT_FOUND', `${where}: ${file} exports no function '${name}'.`, {
      suggestion: 'Scan the folder again.',
    });
  }
  if (await hasChanged(asRecord(scanned), projectDir, file, name)) {
    throw fail(
      'BINDING_FILE_INVALID',
      `The signature of ${name} in ${file} has changed since it was scanned. Run \`apcore scan ts\` again.`,
    );
  }
  const schemas = { inputSchema: entry.input_schema ?? {}, outputSchema: entry.output_schema ?? {} };
  // The function's own defaults are the true ones, whatever a comment or an older scan says.
  return {
    fillDefaults: false,
    execute: adaptFunction(fn as () => unknown, { parameters: asStrings(parameters), returns }, schemas),
  };
});
