import type { Context, Executor, JsonObject, ModuleDescriptor } from '@apcore/core';
import { isRecord, mcpHints, ResumeArguments, type Tool, ToolCatalog, ToolSearch } from '@apcore/core/kit';
import type { Tool as ListedTool } from '@modelcontextprotocol/server';
import type { Settings } from '../settings.js';
import { declarationOf } from './metadata.js';

const isTool = (tool: Tool): boolean => declarationOf(tool.descriptor).tool;

/** The modules that are tools, and how each is listed. */
export class Tools {
  readonly search: ToolSearch;
  readonly #catalog: ToolCatalog;
  readonly #listings = new WeakMap<Tool, ListedTool>();
  readonly #mirroring = new WeakMap<Tool, boolean>();
  readonly #settings: Settings;

  constructor(executor: Executor, settings: Settings) {
    const { tags, prefix, client, names, strict, name } = settings;
    this.#settings = settings;
    this.#catalog = new ToolCatalog(executor, { tags, prefix, client, names, strict, serverName: name });
    const accepts = (module: ModuleDescriptor): boolean => declarationOf(module).tool;
    this.search = new ToolSearch(executor, this.#catalog, { tags, prefix, accepts });
  }

  list(context: Context): Tool[] {
    return this.#catalog.list(context).filter(isTool);
  }

  find(name: string): Tool | undefined {
    const tool = this.#catalog.find(name);
    return tool && isTool(tool) ? tool : undefined;
  }

  suggest(name: string, context: Context): string | undefined {
    const meant = this.#catalog.suggest(name, context);
    return meant === undefined ? undefined : this.find(meant)?.name;
  }

  listing(tool: Tool): ListedTool {
    let listing = this.#listings.get(tool);
    if (listing === undefined) {
      listing = listingOf(tool, this.#settings);
      this.#listings.set(tool, listing);
    }
    return listing;
  }

  /** Whether an argument is also sent as an `Mcp-Param-*` header, which the SDK must compare with the body. */
  mirrorsHeaders(tool: Tool): boolean {
    let mirrors = this.#mirroring.get(tool);
    if (mirrors === undefined) {
      mirrors = JSON.stringify(tool.inputSchema).includes('"x-mcp-header"');
      this.#mirroring.set(tool, mirrors);
    }
    return mirrors;
  }
}

function listingOf(tool: Tool, settings: Settings): ListedTool {
  const { name, title, description, descriptor } = tool;
  const { content, relay, background } = declarationOf(descriptor);
  const { annotations, _meta } = mcpHints(descriptor);
  const listing: JsonObject = {
    name,
    title,
    description,
    inputSchema: withResumeArguments(tool, settings),
    annotations,
  };
  // Content blocks and task receipts do not have the shape of the module's output.
  if (!content && !background) listing.outputSchema = relay ? relayedSchema(tool) : resultSchema(tool, settings);
  if (Object.keys(_meta).length > 0) listing._meta = _meta;
  return JSON.parse(JSON.stringify(listing));
}

/** The schema of the `structuredContent` inside a relayed result. */
function relayedSchema({ outputSchema = {} }: Tool): JsonObject | undefined {
  const { properties, $defs } = outputSchema;
  return isRecord(properties) && isRecord(properties.structuredContent)
    ? { ...properties.structuredContent, $defs }
    : undefined;
}

function resultSchema({ outputSchema }: Tool, { maxResultBytes }: Settings): JsonObject | undefined {
  return outputSchema && maxResultBytes > 0 ? ResumeArguments.withNotice(outputSchema) : outputSchema;
}

function withResumeArguments(tool: Tool, { client, maxResultBytes, maxWaitMs }: Settings): JsonObject {
  if (!ResumeArguments.mustBeListed(tool, client))
    return ResumeArguments.listed(tool, tool.descriptor.annotations.requiresApproval ? ['_approval_token'] : []);
  const givesHandles = maxResultBytes > 0 || maxWaitMs > 0;
  return ResumeArguments.listed(tool, givesHandles ? ['_approval_token', '_continue'] : ['_approval_token']);
}
