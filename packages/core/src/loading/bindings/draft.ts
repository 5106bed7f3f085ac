import { resolve } from 'node:path';
import { fail } from '../../base/errors/module-error.js';
import { isThenable } from '../../base/values/record.js';
import { wrapResult } from '../../model/module/function-module.js';
import type { AnyModule, Module, ModuleInfo, ModuleOverrides } from '../../model/module/types.js';
import { placed, schemaFaultPath } from '../failure.js';
import { importPath, type Trail } from '../import/import-file.js';
import { mergeOverrides, overridesFrom, present } from '../overrides.js';
import type { Draft, LoadSettings } from '../unit.js';
import type { PlacedEntry } from './binding-file.js';
import { resolveDisplay } from './display.js';
import { type BindingBehavior, type BindingEntry, type BindingFactory, isFactory } from './entry.js';
import { inferredSchemas, writtenSchemas } from './schemas.js';
import { resolveTarget, type TargetOptions } from './target.js';

/** What an entry says about a module, given what the module and other files say already. */
export function overridesOfEntry(
  entry: BindingEntry,
  module: ModuleInfo,
  earlier: ModuleOverrides,
  warn: (message: string) => void,
): ModuleOverrides {
  const merged = mergeOverrides(earlier, overridesFrom(entry));
  if (!entry.display) return merged;
  const described = {
    description: merged.description ?? module.description,
    documentation: merged.documentation ?? module.documentation,
    tags: merged.tags ?? module.tags ?? undefined,
    metadata: { ...module.metadata, ...merged.metadata },
  };
  const display = resolveDisplay(entry.module_id, described, { display: entry.display }, warn);
  return { ...merged, metadata: { ...merged.metadata, display } };
}

async function build(at: PlacedEntry, settings: LoadSettings & TargetOptions, trail: Trail): Promise<Draft> {
  const { entry, file } = at;
  const written = writtenSchemas(at, settings, trail);
  const target = await resolveTarget(entry.target ?? '', settings, trail);
  const { inputSchema, outputSchema, description, adapt } =
    written ?? (await inferredSchemas(at, target, settings, trail));
  const callable = adapt?.(target.callable) ?? target.callable;
  const filled = written ? { ...entry, input_schema: written.inputSchema, output_schema: written.outputSchema } : entry;
  const { projectDir, config } = settings;
  const importFile = (path: string) => importPath(resolve(projectDir, path), settings, trail);
  const made = isFactory(callable)
    ? await (callable as BindingFactory)(filled, { projectDir, config, file, importFile, warn: settings.warn })
    : callable;
  const behavior = (typeof made === 'function' ? { execute: made } : made) as BindingBehavior;
  if (typeof behavior?.execute !== 'function') {
    throw fail(
      'BINDING_NOT_CALLABLE',
      `The factory "${entry.target}" must return a function, or an object with execute.`,
    );
  }
  // Its result would be an iterator, which would pass for an empty output.
  if (/GeneratorFunction]$/.test(Object.prototype.toString.call(behavior.execute))) {
    const advice = 'To stream, bind a bindingFactory that returns execute and stream.';
    throw fail('BINDING_NOT_CALLABLE', `The target "${entry.target}" is a generator. ${advice}`);
  }
  const module: Module = {
    description: entry.description ?? (description || `Calls ${target.name}`),
    inputSchema,
    outputSchema,
    execute(inputs, context) {
      const result = behavior.execute(inputs, context);
      return isThenable(result) ? Promise.resolve(result).then(wrapResult) : wrapResult(result);
    },
    ...present<Partial<Module>>({
      stream: behavior.stream?.bind(behavior),
      preflight: behavior.preflight?.bind(behavior),
      preview: behavior.preview?.bind(behavior),
      onLoad: behavior.onLoad?.bind(behavior),
      onUnload: behavior.onUnload?.bind(behavior),
      fillDefaults: behavior.fillDefaults,
      resources: behavior.resources,
    }),
  };
  const overrides = overridesOfEntry(entry, module, { sourcePath: file }, settings.warn);
  const where: Draft['where'] = (error) => at.document.where([...at.path, ...(schemaFaultPath(error) ?? [])]);
  return { id: entry.module_id, module: module as AnyModule, overrides, where };
}

/** Imports an entry's target and builds its module. Every fault names the entry's line. */
export async function draftOfEntry(
  at: PlacedEntry,
  settings: LoadSettings & TargetOptions,
  trail: Trail,
): Promise<Draft> {
  try {
    return await build(at, settings, trail);
  } catch (error) {
    throw placed(error, at.file, () => at.document.where(at.path));
  }
}
