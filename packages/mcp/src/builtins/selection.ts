import type { Context } from '@apcore/core';
import type { ListToolsResult } from '@modelcontextprotocol/server';
import { declarationOf } from '../catalog/metadata.js';
import { pageOf } from '../catalog/paging.js';
import type { Service } from '../service.js';
import type { Settings } from '../settings.js';
import { approvalTool } from './approvals.js';
import { type Builtin, listingOfBuiltin } from './builtin.js';
import { previewTool } from './preview.js';
import { searchTools } from './search.js';
import { submitTool, taskTools } from './tasks.js';

/** The built-in tools that answer, listed or not. Queuing arbitrary work is the one that has to be switched on. */
export function builtinsFor({ search, extraTools }: Settings): Map<string, Builtin> {
  const builtins = [previewTool(), approvalTool(), ...taskTools()];
  if (extraTools?.includes('tasks')) builtins.push(submitTool());
  if (search) builtins.push(...searchTools());
  return new Map(builtins.map((builtin) => [builtin.name, builtin]));
}

/** The first page starts with the built-in tools, which do not count toward its size. */
export function listTools(service: Service, context: Context, cursor?: string): ListToolsResult {
  const { search, extraTools = [], pageSize } = service.settings;
  const visible = search ? [] : service.tools.list(context);
  const { items, ...next } = pageOf(visible, ({ moduleId }) => moduleId, cursor, pageSize);
  const tools = items.map((tool) => service.tools.listing(tool));
  if (cursor !== undefined) return { tools, ...next };

  const builtins = search ? searchTools() : [];
  if (extraTools.includes('preview')) builtins.push(previewTool());
  if (extraTools.includes('approvals')) builtins.push(approvalTool());
  if (extraTools.includes('tasks')) builtins.push(submitTool(), ...taskTools());
  else if (visible.some(({ descriptor }) => declarationOf(descriptor).background)) builtins.push(...taskTools());
  return { tools: [...builtins.map((builtin) => listingOfBuiltin(builtin, service)), ...tools], ...next };
}
