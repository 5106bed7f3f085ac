import type { JsonObject } from '../../base/values/record.js';
import type { SchemaDefinition } from '../../loading/schemas/schema-files.js';
import type { Annotations, ModuleDescriptor, ModuleExample } from '../../model/module/types.js';
import { describeModule } from '../../registry/descriptor.js';
import { type ExportProfile, exportModule } from '../../views/module-export.js';

/** Shapes one schema file, or one module's descriptor, for a reader. For a whole app, use `toTools`. */
export class SchemaExporter {
  /** The further arguments supply what a schema file does not say. `name` replaces the ID as the name of an MCP tool. */
  export(
    source: SchemaDefinition | ModuleDescriptor,
    profile: ExportProfile,
    annotations?: Partial<Annotations> | null,
    examples?: readonly ModuleExample[] | null,
    name?: string | null,
  ): JsonObject {
    const { moduleId, inputSchema, outputSchema } = source;
    const descriptor = describeModule(moduleId, source, { annotations, examples }, inputSchema, outputSchema);
    return { ...exportModule(descriptor, { profile }), ...(profile === 'mcp' && name && { name }) };
  }

  exportMcp(
    source: SchemaDefinition | ModuleDescriptor,
    annotations?: Partial<Annotations> | null,
    name?: string | null,
  ): JsonObject {
    return this.export(source, 'mcp', annotations, null, name);
  }

  exportOpenai(source: SchemaDefinition | ModuleDescriptor): JsonObject {
    return this.export(source, 'openai');
  }

  exportAnthropic(source: SchemaDefinition | ModuleDescriptor, examples?: readonly ModuleExample[] | null): JsonObject {
    return this.export(source, 'anthropic', null, examples);
  }

  exportGeneric(source: SchemaDefinition | ModuleDescriptor): JsonObject {
    return this.export(source, 'generic');
  }
}
