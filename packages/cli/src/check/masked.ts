import type { APCore, ModuleDescriptor } from '@apcore/core';
import { isRecord, ToolCatalog } from '@apcore/core/kit';
import { Shape } from '../call/shape.js';
import type { Finding } from './finding.js';

/** Schemas that refer to each other have more paths than can be walked. */
const MAX_FIELDS = 5_000;
const MAX_NAMED = 10;

/** The paths of the fields that are masked because of their names, and whose schemas do not say whether they should be. */
function maskedByName({ executor: { redactor } }: APCore, { inputSchema }: ModuleDescriptor): string[] {
  const found: string[] = [];
  const seen = new Set<unknown>();
  const queue: [path: string, shape: Shape][] = [['', new Shape(inputSchema)]];
  for (const [path, shape] of queue) {
    if (shape.sensitive || shape.schemas.every((schema) => seen.has(schema)) || seen.size > MAX_FIELDS) continue;
    for (const schema of shape.schemas) seen.add(schema);
    queue.push([`${path}[]`, shape.item]);
    for (const name of shape.names) {
      const [inner, field] = [path ? `${path}.${name}` : name, shape.property(name)];
      const parent = { ...inputSchema, properties: { [name]: { anyOf: field.schemas.filter(isRecord) } } };
      const isMasked = redactor.isSensitiveKey(name) && redactor.redact({ [name]: 0 }, parent)[name] !== 0;
      if (!isMasked) queue.push([inner, field]);
      else if (!field.sensitive && !field.schemas.every((schema) => seen.has(schema))) found.push(inner);
      if (isMasked) for (const schema of field.schemas) seen.add(schema);
    }
  }
  return found;
}

/** Gated modules whose approver would decide without seeing a field, though nobody chose to hide it. */
export function maskedFindings(app: APCore, modules: readonly ModuleDescriptor[]): Finding[] {
  const catalog = new ToolCatalog(app.executor);
  return modules.flatMap((module) => {
    const fields = maskedByName(app, module);
    const tool = fields.length > 0 && catalog.find(module.moduleId);
    if (!tool || !catalog.mayNeedApproval(tool)) return [];
    const named =
      fields.slice(0, MAX_NAMED).join(', ') +
      (fields.length > MAX_NAMED ? ` and ${fields.length - MAX_NAMED} more` : '');
    const message = `An approver does not see these inputs, which are masked only because of their names: ${named}. Set x-sensitive to false to show a field, or to true if it is a secret.`;
    return { severity: 'warning', kind: 'approval', module_id: module.moduleId, where: module.sourcePath, message };
  });
}
