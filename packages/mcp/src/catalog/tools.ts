import type { Context, Executor, JsonObject } from '@apcore/core';
import { isRecord, mcpHints, type Tool, ToolCatalog } from '@apcore/core/kit';
import type { Tool as ListedTool } from '@modelcontextprotocol/server';
import type { Settings } from '../settings.js';
import { isStrings } from '../strings.js';
import { declarationOf } from './metadata.js';

const RESUME_ARGUMENTS = {
  _approval_token: 'Only to resume a call that was held for approval: its approval_id.',
  _continue: 'Only when an earlier result of this tool says so: the handle that it gave.',
};

const isTool = (tool: Tool): boolean => declarationOf(tool.descriptor).tool;

/** The modules that are tools, and how each is listed. */
export class Tools {
  readonly #catalog: ToolCatalog;
  readonly #listings = new WeakMap<Tool, ListedTool>();
  readonly #mirroring = new WeakMap<Tool, boolean>();

  constructor(executor: Executor, { tags, prefix, client, names, strict, name }: Settings) {
    this.#catalog = new ToolCatalog(executor, { tags, prefix, client, names, strict, serverName: name });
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
      listing = listingOf(tool);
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

function listingOf(tool: Tool): ListedTool {
  const { name, title, description, descriptor } = tool;
  const { content, background } = declarationOf(descriptor);
  const { annotations, _meta } = mcpHints(descriptor);
  const listing: JsonObject = { name, title, description, inputSchema: withResumeArguments(tool), annotations };
  // Content blocks and task receipts do not have the shape of the module's output.
  if (tool.outputSchema && !content && !background) listing.outputSchema = tool.outputSchema;
  if (Object.keys(_meta).length > 0) listing._meta = _meta;
  return JSON.parse(JSON.stringify(listing));
}

/** A model that is held to the schema can send only the arguments that the schema names. */
function withResumeArguments({ inputSchema, strict, descriptor }: Tool): JsonObject {
  if (!strict && !descriptor.annotations.requiresApproval) return inputSchema;
  const added = Object.entries(RESUME_ARGUMENTS).filter(([name]) => strict || name === '_approval_token');
  const type = strict ? ['string', 'null'] : 'string';
  const properties = {
    ...(isRecord(inputSchema.properties) ? inputSchema.properties : {}),
    ...Object.fromEntries(added.map(([name, description]) => [name, { type, description }])),
  };
  if (!strict) return { ...inputSchema, properties };
  const required = [...(isStrings(inputSchema.required) ? inputSchema.required : []), ...added.map(([name]) => name)];
  return { ...inputSchema, properties, required: [...new Set(required)].sort() };
}
