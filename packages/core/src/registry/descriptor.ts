import { snakeKeys } from '../base/text/case.js';
import { isRecord } from '../base/values/record.js';
import { createAnnotations, mergeAnnotations } from '../model/module/annotations.js';
import type {
  JsonSchema,
  Module,
  ModuleDescriptor,
  ModuleFilter,
  ModuleInfo,
  ModuleOverrides,
} from '../model/module/types.js';

/** What is missing for a value to be a module. Files may supply the schemas and the description. */
export function shapeProblems(module: unknown, overrides: ModuleOverrides): string[] {
  if (!isRecord(module)) return ['it is not an object'];
  const problems = (['inputSchema', 'outputSchema'] as const)
    .filter((key) => (overrides[key] ?? module[key]) == null)
    .map((key) => `it has no ${key}`);
  if (typeof module.execute !== 'function') problems.push('it has no execute function');
  if (typeof (overrides.description ?? module.description ?? '') !== 'string')
    problems.push('its description is not text');
  for (const key of ['tags', 'examples', 'dependencies'] as const) {
    if (!Array.isArray(overrides[key] ?? module[key] ?? [])) problems.push(`its ${key} are not a list`);
  }
  return problems;
}

export function describeModule(
  moduleId: string,
  module: ModuleInfo & Pick<Module, 'stream'>,
  file: ModuleOverrides,
  inputSchema: JsonSchema,
  outputSchema: JsonSchema,
): ModuleDescriptor {
  const declared = mergeAnnotations(createAnnotations(module.annotations), file.annotations);
  const streams = typeof module.stream === 'function' && !declared.streaming;
  const metadata = { ...module.metadata, ...file.metadata };
  if (module.display ?? file.display) {
    metadata.display = { ...(isRecord(metadata.display) && metadata.display), ...module.display, ...file.display };
  }
  return Object.freeze({
    moduleId,
    name: file.name ?? module.name ?? null,
    description: file.description ?? module.description ?? '',
    documentation: file.documentation ?? module.documentation ?? null,
    inputSchema,
    outputSchema,
    version: String(file.version ?? module.version ?? '1.0.0'),
    tags: [...(file.tags ?? module.tags ?? [])],
    annotations: streams ? Object.freeze({ ...declared, streaming: true }) : declared,
    examples: [...(file.examples ?? module.examples ?? [])],
    metadata,
    dependencies: (file.dependencies ?? module.dependencies ?? []).map((needed) =>
      typeof needed === 'string' ? { moduleId: needed } : needed,
    ),
    deprecated: file.deprecated ?? module.deprecated ?? false,
    sunsetDate: file.sunsetDate ?? module.sunsetDate ?? null,
    sourcePath: file.sourcePath ?? null,
  });
}

/** Later overrides replace earlier ones, and their mappings merge by key. */
export function layOverrides(earlier: ModuleOverrides, later: ModuleOverrides): ModuleOverrides {
  const merged: ModuleOverrides = {
    ...earlier,
    ...Object.fromEntries(Object.entries(later).filter(([, value]) => value != null)),
  };
  for (const key of ['metadata', 'display'] as const) {
    if (earlier[key] && later[key]) merged[key] = { ...earlier[key], ...later[key] };
  }
  if (earlier.annotations && later.annotations) {
    const { requiresApproval, destructive } = mergeAnnotations(
      createAnnotations(earlier.annotations),
      later.annotations,
    );
    merged.annotations = {
      ...snakeKeys(earlier.annotations),
      ...snakeKeys(later.annotations),
      requires_approval: requiresApproval,
      destructive,
    };
  }
  return merged;
}

/** Whether a module has every tag of the filter, and its prefix. */
export function matchesFilter(descriptor: ModuleDescriptor, { tags, prefix }: ModuleFilter = {}): boolean {
  return descriptor.moduleId.startsWith(prefix ?? '') && (tags ?? []).every((tag) => descriptor.tags.includes(tag));
}
