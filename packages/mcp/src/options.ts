import type { ACL, ApprovalHandler, AsyncTaskManager, Identity, Middleware } from '@apcore/core';
import type { ContextAdditions, NameStyle, OptionNames, SearchRanker, ToolClient } from '@apcore/core/kit';
import type { Exchange, HttpOptions, Surface } from '@apcore/http';
import type { Transport } from '@modelcontextprotocol/server';

/** A group of built-in tools that can be listed beside the modules. */
export type ExtraTools = 'preview' | 'tasks' | 'approvals';

/** How modules are offered over MCP. Each plain value falls back to its snake_case key under `mcp:` in `apcore.yaml`. */
export interface McpOptions {
  /** The server's name. Defaults to the project's name, else `apcore`. */
  name?: string;
  /** The server's version. Defaults to the project's version, else `0.0.0`. */
  version?: string;
  /** Advice on using this server, which clients pass to the model. */
  instructions?: string;
  /** Serves only the modules that have all these tags. */
  tags?: readonly string[];
  /** Serves only the modules whose ID starts with this. */
  prefix?: string;
  /** The client whose limits the listed names and schemas keep to. Defaults to `mcp`. */
  client?: ToolClient;
  /** How `math.add` is listed: `dash` (the default), `underscore` or `dotted`. Calls may use any. */
  names?: NameStyle;
  /** Lists closed schemas with every field required. Defaults to true for the client `openai` only. */
  strict?: boolean;
  /** Lists three tools, to search, describe and call, in place of one for each module. */
  search?: boolean;
  /** Orders the results of `search_tools`, in place of the built-in ranking by words. */
  ranker?: SearchRanker;
  /** Built-in tools to list. */
  extraTools?: readonly ExtraTools[];
  /** Runs background tasks. By default a manager is made on first use, and shut down with the server. */
  tasks?: AsyncTaskManager;
  /** The form of a result's text. Defaults to `json`. */
  outputFormat?: 'json' | 'markdown';
  /** Writes a result's text, in place of `outputFormat`. It sees the output after redaction. */
  outputFormatter?: (output: Record<string, unknown>, moduleId: string) => string;
  /** A larger output is given in parts. Defaults to 262,144; 0 turns the budget off. */
  maxResultBytes?: number;
  /** Content blocks, a resource or a prompt larger than this are an error. Defaults to 8 MiB; 0 allows any size. */
  maxContentBytes?: number;
  /** A call that takes longer answers with a handle and goes on running. Defaults to 50,000; 0 waits for ever. */
  maxWaitMs?: number;
  /** Entries in one page of a list. Defaults to 1,000. */
  pageSize?: number;
  /** Sessions kept for 2025 clients; the longest unused goes first. Defaults to 10,000. */
  maxSessions?: number;
  /** A session with no request and no open stream for this long ends. Defaults to one hour. */
  sessionIdleMs?: number;
  /** Signs what 2026 clients carry between requests; at least 32 characters. Replicas without a store must share it. */
  stateKey?: string;
  /** The path of the Streamable HTTP endpoint. Defaults to `/mcp`. */
  path?: string;
  /** Also serves the 2024 HTTP transport, at `/sse` and `/messages`. */
  legacySse?: boolean;
  /** The lowest level that the executor's own logger writes. */
  logLevel?: string;
  /** Accepted for compatibility. Clients are always told when the list of tools changes. */
  dynamic?: boolean;
  /** Accepted for compatibility. Inputs are always validated. */
  validateInputs?: boolean;
  /** Gives modules something of the HTTP request, such as a tenant or an upstream credential. */
  contextFor?: (exchange: Exchange) => ContextAdditions | undefined;
  /** Set on the executor, so it also applies to its other callers. */
  acl?: ACL;
  /** Set on the executor, so it also applies to its other callers. */
  approvalHandler?: ApprovalHandler;
  /** Added to the executor, so it also applies to its other callers. */
  middleware?: readonly Middleware[];
}

/** The options of `serve` and `asyncServe`. */
export interface ServeOptions extends McpOptions, HttpOptions {
  /** Where to serve: `stdio` (the default), over HTTP, or on an SDK transport of your own. `asyncServe` ignores it. */
  transport?: 'stdio' | 'streamable-http' | 'sse' | Transport;
  /** Other protocols to serve on the same port, such as A2A. */
  surfaces?: readonly Surface[];
  /** Who the client is on stdio or a transport of your own. Over HTTP the authenticator decides. */
  identity?: Identity;
  /** Ends the process two seconds after stdin closes, if something still keeps it alive. Defaults to true. */
  exitWithStdin?: boolean;
}

export const MCP_OPTIONS: OptionNames<McpOptions & Pick<ServeOptions, 'transport'>> = {
  name: true,
  version: true,
  instructions: true,
  tags: true,
  prefix: true,
  client: true,
  names: true,
  strict: true,
  search: true,
  ranker: true,
  extraTools: true,
  tasks: true,
  outputFormat: true,
  outputFormatter: true,
  maxResultBytes: true,
  maxContentBytes: true,
  maxWaitMs: true,
  pageSize: true,
  maxSessions: true,
  sessionIdleMs: true,
  stateKey: true,
  path: true,
  legacySse: true,
  logLevel: true,
  dynamic: true,
  validateInputs: true,
  contextFor: true,
  acl: true,
  approvalHandler: true,
  middleware: true,
  transport: true,
};
