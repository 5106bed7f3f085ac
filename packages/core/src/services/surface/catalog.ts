import { fail } from '../../base/errors/module-error.js';
import { nearest } from '../../base/text/nearest.js';
import type { Executor } from '../../executor/executor.js';
import { mayNeedApproval } from '../../executor/visibility.js';
import type { Context } from '../../model/context/context.js';
import type { ModuleDescriptor, ModuleFilter } from '../../model/module/types.js';
import { matchesFilter } from '../../registry/descriptor.js';
import { TOOL_CLIENTS, type ToolClient } from '../../views/clients.js';
import { describeTool } from '../../views/describe.js';
import { type NameStyle, ToolNames } from '../../views/names.js';
import { type Tool, toolView } from '../../views/view.js';

export type { Tool };

const MIN_NAME_LIMIT = 20;
const warned = new WeakSet<Executor>();

/** A filter of the wrong type would list everything or nothing without a word. */
export function checkFilter({ tags, prefix }: ModuleFilter): void {
  if (tags != null && !(Array.isArray(tags) && tags.every((tag) => typeof tag === 'string')))
    throw fail('GENERAL_INVALID_INPUT', 'The option tags must be a list of strings, such as ["orders"].');
  if (prefix != null && typeof prefix !== 'string')
    throw fail('GENERAL_INVALID_INPUT', 'The option prefix must be a string, such as "orders.".');
}

/** Options of a {@link ToolCatalog}. What the filter hides is neither listed nor found. */
export interface ToolCatalogOptions extends ModuleFilter {
  /** `mcp` by default. */
  client?: ToolClient;
  /** `dash` by default. */
  names?: NameStyle;
  /** Counts toward the length of a name for clients that join the two. */
  serverName?: string;
  /** On by default for OpenAI alone. */
  strict?: boolean;
  /** Repeats the annotations in the description, for clients that have no field for them. */
  embedAnnotations?: boolean;
}

/** An executor's modules as the tools of one client. It follows the registry, and builds each tool on first use. */
export class ToolCatalog {
  private readonly executor: Executor;
  private readonly options: ToolCatalogOptions;
  private readonly tools = new WeakMap<ModuleDescriptor, Tool & { resumable: boolean }>();
  private named: { revision: number; names: ToolNames } | undefined;

  constructor(executor: Executor, options: ToolCatalogOptions = {}) {
    if (options.client !== undefined && !Object.hasOwn(TOOL_CLIENTS, options.client)) {
      throw new RangeError(`Unknown client "${options.client}". Use one of: ${Object.keys(TOOL_CLIENTS).join(', ')}.`);
    }
    checkFilter(options);
    this.executor = executor;
    this.options = options;
  }

  /** The tools that this caller may see, in the order of their IDs. */
  list(context?: Context): Tool[] {
    const tools = this.visible(context).map((descriptor) => this.tool(descriptor));
    this.warnOfCount(tools.length);
    return tools;
  }

  /** The tool that a listed name, an alias or any spelling of an ID means. Access is for the executor to decide. */
  find(name: string): Tool | undefined {
    const id = this.names().resolve(name);
    const descriptor = id === undefined ? null : this.executor.registry.getDefinition(id);
    return descriptor && matchesFilter(descriptor, this.options) ? this.tool(descriptor) : undefined;
  }

  /** Whether some call of this tool could be held for approval. */
  mayNeedApproval(tool: Tool): boolean {
    return mayNeedApproval(this.executor, tool.descriptor);
  }

  /** The name under which a module is listed. */
  nameOf(moduleId: string): string {
    return this.names().nameOf(moduleId);
  }

  /** The name that an unknown one is nearest to, among those this caller may see. */
  suggest(name: string, context?: Context): string | undefined {
    const names = this.names();
    return nearest(
      name,
      this.visible(context).map(({ moduleId }) => names.nameOf(moduleId)),
    );
  }

  /** No tool is left out, because only the host knows which matter. Each executor is warned once. */
  private warnOfCount(count: number): void {
    const { client = 'mcp' } = this.options;
    const { maxTools = Infinity } = TOOL_CLIENTS[client];
    if (count <= maxTools || warned.has(this.executor)) return;
    warned.add(this.executor);
    this.executor.logger.warn(
      `${count} tools are listed, and ${client} refuses a request with more than ${maxTools}. Narrow the list with tags or prefix, or use search mode.`,
    );
  }

  private visible(context: Context | undefined): ModuleDescriptor[] {
    const { tags, prefix } = this.options;
    return this.executor.callable(context, { tags, prefix }).toSorted((a, b) => (a.moduleId < b.moduleId ? -1 : 1));
  }

  /** Names are given over the whole registry, so they are the same for every caller and filter. */
  private names(): ToolNames {
    const { registry } = this.executor;
    if (this.named?.revision !== registry.revision) {
      const { client = 'mcp', names, serverName = '' } = this.options;
      const limits = TOOL_CLIENTS[client];
      const room = limits.maxNameLength - (limits.nameIncludesServer ? serverName.length + 1 : 0);
      const descriptors = registry.moduleIds.flatMap((id) => registry.getDefinition(id) ?? []);
      this.named = {
        revision: registry.revision,
        names: new ToolNames(descriptors, names, Math.max(room, MIN_NAME_LIMIT)),
      };
    }
    return this.named.names;
  }

  private tool(descriptor: ModuleDescriptor): Tool {
    const name = this.names().nameOf(descriptor.moduleId);
    let tool = this.tools.get(descriptor);
    const resumable = mayNeedApproval(this.executor, descriptor);
    if (tool?.name !== name || tool.resumable !== resumable) {
      tool = {
        ...toolView(descriptor, this.options.client, { strict: this.options.strict, resumable }),
        resumable,
        name,
        moduleId: descriptor.moduleId,
        title: descriptor.name ?? undefined,
        description: describeTool(descriptor, this.options),
        descriptor,
      };
      this.tools.set(descriptor, tool);
    }
    return tool;
  }
}
