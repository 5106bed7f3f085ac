import { readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type APCore, type BindingEntry, BindingLoader, ModuleError } from '@apcore/core';
import { didYouMean, fail, isRecord, readYamlFile } from '@apcore/core/kit';
import type { Component } from './components.js';
import type { ApToolOptions } from './decorators.js';

type Register = (id: string, component: Component, method: string, options: ApToolOptions) => Promise<void>;

const read = (file: string) => readYamlFile(file, 'BINDING_FILE_INVALID', 'BINDING_FILE_INVALID');

function filesAt(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  return readdirSync(path)
    .filter((name) => /^[^.].*\.ya?ml$/.test(name))
    .sort()
    .map((name) => join(path, name));
}

/** Loads binding files whose targets may be `Provider.method`. Other entries are the core loader's. */
export async function loadBindings(
  app: APCore,
  paths: readonly string[],
  components: Component[],
  register: Register,
): Promise<void> {
  const { config, registry } = app;
  const loader = new BindingLoader({ config });
  for (const file of paths.flatMap((path) => filesAt(resolve(config.projectDir, path)))) {
    const document = read(file);
    const entries = isRecord(document.data) ? document.data.bindings : undefined;
    if (!Array.isArray(entries)) throw fail('BINDING_FILE_INVALID', `${file}: it must have a list under \`bindings\`.`);
    for (const [index, written] of entries.entries()) {
      try {
        const entry: BindingEntry = isRecord(written) ? ({ ...written } as never) : written;
        if (entry?.schema_ref) entry.schema_ref = resolve(dirname(file), entry.schema_ref);
        const ours = typeof entry?.target === 'string' && !entry.target.includes(':');
        // What is left of our entry describes a module that exists by then, and the loader checks it as it does any.
        await loader.loadEntries([ours ? await bind(entry, components, register) : entry], registry);
      } catch (error) {
        if (!(error instanceof ModuleError)) throw error;
        error.message = `${document.where(['bindings', index])}: ${error.message.replace(/^.*\(entries\): /gm, '')}`;
        throw error;
      }
    }
  }
}

async function bind(entry: BindingEntry, components: Component[], register: Register): Promise<BindingEntry> {
  const { target = '', input_schema, output_schema, schema_ref, auto_schema: _, ...rest } = entry;
  const [, name, method] = /^([^.\s]+)\.([^.\s]+)$/.exec(target) ?? [];
  if (!name || !method) {
    throw fail('BINDING_INVALID_TARGET', `The target "${target}" must have the form Provider.method or path:function.`);
  }
  if (typeof entry.module_id !== 'string') throw fail('BINDING_FILE_INVALID', 'The entry needs a `module_id`.');
  const [component, ...others] = components.filter(({ type, wrapper }) => type.name === name || wrapper.token === name);
  if (!component) {
    const names = components.map(({ type }) => type.name);
    throw fail('BINDING_MODULE_NOT_FOUND', `No provider or controller is called ${name}.${didYouMean(name, names)}`);
  }
  if (others.some(({ type }) => type !== component.type)) {
    throw fail('BINDING_INVALID_TARGET', `Several classes are called ${name}. Provide one under a string token.`);
  }
  const { prototype } = component.type;
  if (method in Object.prototype || typeof (prototype[method] ?? component.wrapper.instance?.[method]) !== 'function') {
    const hint = didYouMean(method, Object.getOwnPropertyNames(prototype));
    throw fail('BINDING_CALLABLE_NOT_FOUND', `${name} has no method ${method}.${hint}`);
  }
  if (schema_ref && (input_schema || output_schema)) {
    throw fail('BINDING_SCHEMA_MODE_CONFLICT', 'The entry has both a schema and `schema_ref`. Keep one.');
  }
  const shared = schema_ref ? read(schema_ref).data : undefined;
  const schemas = isRecord(shared) ? (shared as Partial<BindingEntry>) : { input_schema, output_schema };
  const promised = Object.keys(schemas.output_schema ?? {}).length > 0;
  await register(entry.module_id, component, method, {
    description: `Calls ${target}`,
    inputSchema: schemas.input_schema ?? undefined,
    outputSchema: promised ? schemas.output_schema : undefined,
    annotations: entry.annotations?.streaming === true ? { streaming: true } : undefined,
  });
  return rest;
}
