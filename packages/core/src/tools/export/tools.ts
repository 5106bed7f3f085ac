import { fail } from '../../base/errors/module-error.js';
import { checkOptions } from '../../base/values/options.js';
import { mayNeedApproval } from '../../executor/visibility.js';
import type { Context } from '../../model/context/context.js';
import type { ModuleFilter } from '../../model/module/types.js';
import { type Tool, ToolCatalog } from '../../services/surface/catalog.js';
import { ResumeArguments } from '../../services/surface/resume.js';
import { type Servable, toExecutor } from '../../services/surface/servable.js';
import { CLIENT_OF, DEFINE, type ToolDefinitions, type ToolFormat } from '../../views/definitions.js';

/** Which tools a model gets. Give {@link runToolCall} the same options, so that it refuses what was not listed. */
export interface ToolOptions extends ModuleFilter {
  /** The caller. Only what the access rules could let it call is listed. */
  context?: Context;
  /** On by default for OpenAI alone. A tool whose schema strict mode cannot express gets `strict: false`. */
  strict?: boolean;
  /** Repeats annotations such as `destructive` in the description. */
  embedAnnotations?: boolean;
}

/** `maxResultBytes` is known too, since `runToolCall` is given the same options. */
export const TOOL_OPTIONS = {
  context: true,
  strict: true,
  embedAnnotations: true,
  tags: true,
  prefix: true,
  maxResultBytes: true,
} as const;

/** The modules as tool definitions for a model's API. */
export function toTools<Format extends ToolFormat>(
  target: Servable,
  format: Format,
  options: ToolOptions = {},
): ToolDefinitions[Format][] {
  if (!Object.hasOwn(DEFINE, format)) {
    throw fail(
      'GENERAL_INVALID_INPUT',
      `Unknown tool format "${format}". The formats are ${Object.keys(DEFINE).join(', ')}.`,
    );
  }
  const executor = toExecutor(target);
  checkOptions('toTools', options, TOOL_OPTIONS, executor.logger);
  const { registry } = executor;
  const client = CLIENT_OF[format];
  const hasGates = registry.moduleIds.some((id) => {
    const module = registry.getDefinition(id);
    return module && mayNeedApproval(executor, module);
  });
  // A module may be held by a gated one that it calls, and the model is then told to send `_approval_token`.
  // Strict mode would make it send a null with every call, which a host that calls the executor itself cannot pass on.
  const withToken = (tool: Tool): Tool =>
    hasGates && !tool.strict && ResumeArguments.mustBeListed(tool, client)
      ? { ...tool, inputSchema: ResumeArguments.listed(tool, ['_approval_token']) }
      : tool;
  return new ToolCatalog(executor, { ...options, client }).list(options.context).map(withToken).map(DEFINE[format]);
}

/** The modules as the `tools` of OpenAI's Chat Completions. */
export function toOpenaiTools(target: Servable, options: ToolOptions = {}): ToolDefinitions['openai'][] {
  return toTools(target, 'openai', options);
}
