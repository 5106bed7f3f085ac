import { BindingLoader, Registry } from '@apcore/core';
import { compileSchema, messageOf } from '@apcore/core/kit';

/** A project need not have this package installed for its targets to be found. */
export const loaderFor = (projectDir?: string): BindingLoader =>
  new BindingLoader({ projectDir, resolveFrom: [import.meta.url] });

/** Why a binding file does not give a working module, if it does not. The module is loaded but not called. */
export async function loadProblem(path: string, moduleId: string, projectDir: string): Promise<string | undefined> {
  const registry = new Registry();
  try {
    await loaderFor(projectDir).loadBindings(path, registry);
    const descriptor = registry.getDefinition(moduleId);
    if (!descriptor) return `the file does not define ${moduleId}`;
    for (const schema of [descriptor.inputSchema, descriptor.outputSchema]) {
      const compiled = compileSchema(schema);
      compiled.check({});
      compiled.dispose();
    }
    return undefined;
  } catch (error) {
    return messageOf(error);
  } finally {
    if (registry.has(moduleId)) registry.unregister(moduleId);
  }
}
