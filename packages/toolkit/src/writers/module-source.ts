import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { fail } from '@apcore/core/kit';
import { toBindingEntry } from '../bindings/entry.js';
import { withoutUndefined } from '../json/records.js';
import type { ScannedModule } from '../scan/scanned-module.js';

const TARGET = /^(.+):([\p{ID_Start}_$][\p{ID_Continue}$]*)(?:\.([\p{ID_Start}_$][\p{ID_Continue}$]*))?$/u;

/** Everything that came from a scanned source enters the code through here, as data. */
function literal(value: unknown): string {
  return (
    JSON.stringify(value, null, 2)
      .replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`)
      // In an object literal, only the computed form makes a property of this name.
      .replace(/^( *)"__proto__":/gm, '$1["__proto__"]:')
  );
}

function relativeTo(file: string, path: string): string {
  const near = relative(dirname(file), path).replaceAll(sep, '/');
  return near.startsWith('../') ? near : `./${near}`;
}

const members = (fields: object): string[] =>
  Object.entries(withoutUndefined(fields)).map(
    ([name, value]) => `  ${name}: ${literal(value).replaceAll('\n', '\n  ')},`,
  );

/** The source of a module file that calls the scanned target. */
export function moduleSource(module: ScannedModule, file: string, projectDir: string, isFactory: boolean): string {
  const [, path, name, method] = TARGET.exec(module.target) ?? [];
  if (!path || !name) {
    throw fail(
      'BINDING_INVALID_TARGET',
      `The target of ${module.moduleId} must have the form path:function or path:Class.method.`,
    );
  }
  const isFile = path.startsWith('.') || isAbsolute(path);
  const specifier = isFile ? relativeTo(file, resolve(projectDir, path)).replace(/\.([cm]?)ts$/, '.$1js') : path;
  const targetImport = `import { ${name} as target } from ${literal(specifier)};`;
  const callee = method ? `new target().${method}` : 'target';
  const { description, documentation, version, tags, annotations, display, examples, resources } = module;
  const info = members({ description, documentation, version, tags, annotations, display, examples, resources });
  const { metadata, inputSchema, outputSchema } = module;

  if (!isFactory) {
    return [
      "import type { Module } from '@apcore/core';",
      targetImport,
      '',
      'export default {',
      ...info,
      ...members({ metadata, inputSchema, outputSchema }),
      '  async execute(...args) {',
      `    const result: unknown = await ${callee}(...(args as unknown as Parameters<${method ? `InstanceType<typeof target>['${method}']` : 'typeof target'}>));`,
      '    if (result === undefined || result === null) return {};',
      "    return typeof result === 'object' && !Array.isArray(result) ? { ...result } : { result };",
      '  },',
      '} satisfies Module;',
      '',
    ].join('\n');
  }
  const { module_id, input_schema, output_schema } = toBindingEntry(module);
  return [
    "import { resolve } from 'node:path';",
    "import { fileURLToPath } from 'node:url';",
    "import { Config } from '@apcore/core';",
    "import { importFile } from '@apcore/core/kit';",
    targetImport,
    '',
    `const entry = ${literal({ module_id, metadata: metadata ?? {}, input_schema, output_schema })};`,
    '',
    `const projectDir = fileURLToPath(new URL(${literal(relativeTo(file, projectDir).replace(/\/?$/, '/'))}, import.meta.url));`,
    `const behavior = await ${callee}(entry, {`,
    '  projectDir,',
    '  importFile: (path) => importFile(resolve(projectDir, path)),',
    '  file: fileURLToPath(import.meta.url),',
    '  config: new Config(),',
    '});',
    '',
    'export default {',
    ...info,
    '  metadata: entry.metadata,',
    '  inputSchema: entry.input_schema,',
    '  outputSchema: entry.output_schema,',
    "  ...(typeof behavior === 'function' ? { execute: behavior } : behavior),",
    '};',
    '',
  ].join('\n');
}
