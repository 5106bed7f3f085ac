import { isRecord, type JsonObject } from '../base/values/record.js';
import type { Annotations, ModuleDescriptor } from '../model/module/types.js';

/** A surface that `display` can give its own wording. */
export type DisplaySurface = 'mcp' | 'a2a' | 'cli';

/** What a surface calls a module and says about it. */
export interface Display {
  /** Undefined if the module goes by its ID. */
  alias?: string;
  description: string;
  guidance?: string;
  documentation?: string;
  tags: readonly string[];
}

/** The behaviour hints of an MCP tool, and what the standard adds to them. */
export interface McpHints {
  annotations: { readOnlyHint: boolean; destructiveHint: boolean; idempotentHint: boolean; openWorldHint: boolean };
  _meta: JsonObject;
}

const ADVICE = {
  'x-when-to-use': 'When To Use',
  'x-when-not-to-use': 'When Not To Use',
  'x-common-mistakes': 'Common Mistakes',
  'x-workflow-hints': 'Workflow Hints',
};

const textOf = (value: unknown): string | undefined => (typeof value === 'string' && value !== '' ? value : undefined);

/** A module's wording on a surface: the surface's own, else that of `display`, else the module's. */
export function displayOf(descriptor: ModuleDescriptor, surface?: DisplaySurface): Display {
  const { display, suggested_alias } = descriptor.metadata;
  const common = isRecord(display) ? display : {};
  const own = surface && isRecord(common[surface]) ? common[surface] : {};
  const pick = (key: string) => textOf(own[key]) ?? textOf(common[key]);
  const alias = pick('alias') ?? textOf(suggested_alias);
  return {
    alias: alias === descriptor.moduleId ? undefined : alias,
    description: pick('description') ?? descriptor.description,
    guidance: pick('guidance'),
    documentation: pick('documentation') ?? descriptor.documentation ?? undefined,
    tags: Array.isArray(common.tags) ? common.tags.map(String) : descriptor.tags,
  };
}

/** The description that a model reads: the module's, then its guidance, advice and deprecation. */
export function describeTool(
  descriptor: ModuleDescriptor,
  options: { surface?: DisplaySurface; embedAnnotations?: boolean } = {},
): string {
  const { description, guidance } = displayOf(descriptor, options.surface ?? 'mcp');
  const advice = Object.entries(ADVICE).flatMap(([key, label]) => {
    const text = [descriptor.metadata[key]].flat().filter(textOf).join('; ');
    return text ? [`${label}: ${text}`] : [];
  });
  return [
    description,
    guidance && `Guidance: ${guidance}`,
    advice.join('\n'),
    deprecation(descriptor),
    options.embedAnnotations && behaviour(descriptor.annotations),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** A module's annotations in MCP's terms. `_meta` has only what differs from the default. */
export function mcpHints({ annotations: a }: ModuleDescriptor): McpHints {
  return {
    annotations: {
      readOnlyHint: a.readonly,
      destructiveHint: a.destructive,
      idempotentHint: a.idempotent,
      openWorldHint: a.openWorld,
    },
    _meta: {
      ...(a.requiresApproval && { requiresApproval: true }),
      ...(a.streaming && { streaming: true }),
      ...(a.cacheable && { cacheable: true, cacheTtl: a.cacheTtl, cacheKeyFields: a.cacheKeyFields }),
      ...(a.paginated && { paginated: true, paginationStyle: a.paginationStyle }),
    },
  };
}

function deprecation({ deprecated, sunsetDate }: ModuleDescriptor): string | undefined {
  if (!deprecated && !sunsetDate) return undefined;
  return `Deprecated${sunsetDate ? `, to be removed on ${sunsetDate}` : ''}.${typeof deprecated === 'string' ? ` ${deprecated}` : ''}`;
}

function behaviour(a: Annotations): string | undefined {
  const flags = [
    a.readonly && 'readonly=true',
    a.destructive && 'destructive=true',
    a.idempotent && 'idempotent=true',
    a.requiresApproval && 'requires_approval=true',
    !a.openWorld && 'open_world=false',
  ].filter(Boolean);
  return flags.length > 0 ? `[Annotations: ${flags.join(', ')}]` : undefined;
}
