import type { ModuleDescriptor } from '@apcore/core';
import { comment, indent, literal, SchemaType } from './schema-type.js';

const HEADER = `// Written by \`apcore export --format types\`. Run it again when a module changes.
import '@apcore/core';`;

/** A declaration file that types `app.call` for these modules, by adding them to core's `DeclaredModules`. */
export function declarationsOf(modules: readonly ModuleDescriptor[]): string {
  const aliases = new Map<string, string>();
  const members = modules.map(({ moduleId, description, inputSchema, outputSchema }) => {
    const input = new SchemaType(inputSchema, 'input', aliases).of(inputSchema, 'object');
    const output = new SchemaType(outputSchema, 'output', aliases).of(outputSchema);
    return `${comment(description)}${literal(moduleId)}: {\n${indent(`input: ${input};\noutput: ${output};`)}\n};`;
  });
  const declared = `interface DeclaredModules {\n${indent(members.join('\n'))}\n}`;
  return `${[HEADER, `declare module '@apcore/core' {\n${indent(declared)}\n}`, ...aliases.values()].join('\n\n')}\n`;
}
