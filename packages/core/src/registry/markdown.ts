import { isRecord } from '../base/values/record.js';
import { annotationsToJSON } from '../model/module/annotations.js';
import type { JsonSchema, ModuleDescriptor } from '../model/module/types.js';

function fieldList(title: string, schema: JsonSchema): string | false {
  const required = Array.isArray(schema.required) ? schema.required : [];
  const lines = Object.entries(isRecord(schema.properties) ? schema.properties : {}).map(([name, given]) => {
    const field = isRecord(given) ? given : {};
    const notes = [[field.type ?? 'any'].flat().join(' or '), ...(required.includes(name) ? ['required'] : [])];
    return `- \`${name}\` (${notes.join(', ')})${field.description ? `: ${field.description}` : ''}`;
  });
  return lines.length > 0 && `## ${title}\n\n${lines.join('\n')}`;
}

/** A module's description for people and models to read. */
export function toMarkdown(module: ModuleDescriptor): string {
  const traits = Object.entries(annotationsToJSON(module.annotations)).filter(([, value]) => value === true);
  return [
    `# ${module.moduleId}`,
    module.description,
    module.deprecated && `**Deprecated.** ${module.deprecated === true ? '' : module.deprecated}`.trim(),
    module.tags.length > 0 && `**Tags:** ${module.tags.join(', ')}`,
    traits.length > 0 && `**Annotations:** ${traits.map(([name]) => name).join(', ')}`,
    fieldList('Parameters', module.inputSchema),
    fieldList('Returns', module.outputSchema),
    module.documentation && `## Documentation\n\n${module.documentation}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
