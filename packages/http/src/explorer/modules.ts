import type { ModuleDescriptor } from '@apcore/core';
import { displayOf, fail, matchesFilter, searchModules } from '@apcore/core/kit';
import type { Badge, ModuleDetail, ModuleList, ModuleSummary } from '@apcore/explorer/wire';
import type { Visit } from './visit.js';

const MAX_LISTED = 1_000;
const MAX_FOUND = 50;
const MAX_QUERY = 200;
const MAX_SUMMARY = 200;

export function listModules({ executor, settings, exchange, context }: Visit): ModuleList {
  const callable = executor.callable(context, settings.filter);
  const query = exchange.query.get('q')?.trim().slice(0, MAX_QUERY);
  const found = query ? search(callable, query) : callable;
  return { modules: found.slice(0, MAX_LISTED).map(summarize), total: found.length };
}

/** People type pieces of IDs, which ranking by words does not find, so those come first. */
function search(descriptors: readonly ModuleDescriptor[], query: string): ModuleDescriptor[] {
  const piece = query.toLowerCase();
  const ranked = searchModules(descriptors, query, MAX_FOUND);
  const exact = descriptors.filter(({ moduleId }) => moduleId === piece);
  const named = [...ranked, ...descriptors].filter(({ moduleId }) => moduleId.includes(piece));
  return [...new Set([...exact, ...named, ...ranked])].slice(0, MAX_FOUND);
}

export function describeModule(visit: Visit, id: string): ModuleDetail {
  const descriptor = servedModule(visit, id);
  if (!visit.executor.couldCall(id, visit.context)) throw notFound();
  const { description, documentation, guidance, tags } = displayOf(descriptor);
  const { deprecated } = descriptor;
  return {
    ...summarize(descriptor),
    description,
    version: descriptor.version,
    tags,
    documentation: documentation ?? null,
    guidance: guidance ?? null,
    deprecation: typeof deprecated === 'string' ? deprecated : null,
    input_schema: descriptor.inputSchema,
    output_schema: descriptor.outputSchema,
    examples: descriptor.examples.map(({ title, inputs }) => ({ title, inputs })),
  };
}

/** A module that the server's filter lets through. Access is the executor's to decide, and to audit. */
export function servedModule({ executor, settings }: Visit, id: string): ModuleDescriptor {
  const descriptor = executor.registry.has(id) ? executor.registry.getDefinition(id) : null;
  if (!descriptor || !matchesFilter(descriptor, settings.filter)) throw notFound();
  return descriptor;
}

function notFound(): Error {
  return fail('MODULE_NOT_FOUND', 'There is no such module, or you may not call it.');
}

function summarize(descriptor: ModuleDescriptor): ModuleSummary {
  const { annotations } = descriptor;
  const flags: [Badge, unknown][] = [
    ['readonly', annotations.readonly],
    ['destructive', annotations.destructive],
    ['requires_approval', annotations.requiresApproval],
    ['streaming', annotations.streaming],
    ['deprecated', descriptor.deprecated],
    ['idempotent', annotations.idempotent],
    ['cacheable', annotations.cacheable],
    ['paginated', annotations.paginated],
    ['open_world', annotations.openWorld],
  ];
  return {
    id: descriptor.moduleId,
    description: displayOf(descriptor).description.slice(0, MAX_SUMMARY),
    badges: flags.filter(([, set]) => set).map(([badge]) => badge),
  };
}
