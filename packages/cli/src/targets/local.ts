import type { APCore, Context, JsonObject, ModuleDescriptor, PreflightResult } from '@apcore/core';
import { fail, loadModules, readCatalog } from '@apcore/core/kit';
import type { Session } from '../session/session.js';
import type { CallOptions, Target } from './target.js';

/** The modules of the project, in this process. */
export class LocalTarget implements Target {
  constructor(
    protected readonly session: Session,
    protected readonly app: APCore,
    private readonly viewer: Context,
  ) {}

  async list(refresh?: boolean): Promise<ModuleDescriptor[]> {
    const all = await this.catalog(refresh);
    return all.filter(
      ({ moduleId, annotations }) => annotations.discoverable && this.app.executor.couldCall(moduleId, this.viewer),
    );
  }

  async get(id: string): Promise<ModuleDescriptor | undefined> {
    if (!this.app.registry.has(id)) await this.load(id);
    return this.app.registry.getDefinition(id) ?? undefined;
  }

  checkVisible(id: string): void {
    if (this.app.registry.isDisabled(id)) throw fail('MODULE_DISABLED', `Module '${id}' is disabled.`);
    if (this.app.executor.couldCall(id, this.viewer)) return;
    throw fail('ACL_DENIED', `Access denied: the ACL does not let you call "${id}".`);
  }

  async call(id: string, inputs: JsonObject, { onChunk, ...options }: CallOptions): Promise<JsonObject> {
    const { executor } = this.app;
    const context = await this.session.context(options);
    const shown = (output: JsonObject) =>
      this.session.flags.on('show-sensitive') ? output : executor.redactOutput(id, output);
    const output = onChunk
      ? await executor.collect(id, inputs, context, (chunk) => onChunk(shown(chunk)))
      : await executor.call(id, inputs, context);
    return shown(output);
  }

  async validate(id: string, inputs: JsonObject, { signal }: CallOptions): Promise<PreflightResult> {
    return this.app.executor.validate(id, inputs, await this.session.context({ signal }));
  }

  protected catalog(refresh?: boolean): Promise<ModuleDescriptor[]> {
    return readCatalog(this.app, { refresh });
  }

  protected load(id: string): Promise<void> {
    return loadModules(this.app, [id]);
  }
}
