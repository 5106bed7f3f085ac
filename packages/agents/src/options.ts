import type { Change, Context, JsonObject, ModuleFilter } from '@apcore/core';
import type { SearchRanker } from '@apcore/core/kit';

/** A tool call that waits for approval, as a person should be shown it. Secrets are redacted. */
export interface HeldToolCall {
  /** The framework's ID of the tool call. */
  toolCallId: string;
  /** The ID that `executor.approvals.decide` and `apcore approvals approve` take. */
  approvalId: string;
  moduleId: string;
  arguments: JsonObject;
  /** Why approval is needed. */
  reason: string;
  /** What the module says it would change. */
  preview: readonly Change[];
  /** In epoch milliseconds. */
  expiresAt: number;
}

/** Which tools an agent gets, and how they answer. What `tags` and `prefix` leave out cannot be called. */
export interface AgentToolsOptions extends ModuleFilter {
  /** The caller. Only what the access rules could let it call is listed, and every call runs as it. */
  context?: Context;
  /** The model API whose limits the schemas keep to. The default suits OpenAI and Anthropic. */
  client?: 'openai' | 'anthropic' | 'gemini';
  /** OpenAI's strict form, for each schema that allows it. On by default if `client` is `openai`. */
  strict?: boolean;
  /** Repeats annotations such as `destructive` in the description. */
  embedAnnotations?: boolean;
  /** Gives three tools, to search, describe and call, in place of one for each module. */
  search?: boolean;
  /** Orders the results of `search_tools`, in place of the built-in ranking by words. */
  ranker?: SearchRanker;
  /** A larger output is given in parts. Defaults to 262,144; 0 turns the budget off. */
  maxResultBytes?: number;
  /** Images and files larger than this are an error. Defaults to 8 MiB; 0 allows any size. */
  maxContentBytes?: number;
  /** Called just before the framework pauses for approval. */
  onHold?: (held: HeldToolCall) => unknown;
}
