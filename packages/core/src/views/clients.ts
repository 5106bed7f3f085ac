/** A family of programs that read tool definitions. */
export type ToolClient = 'mcp' | 'openai' | 'anthropic' | 'gemini' | 'cursor';

/** What one client accepts in a tool definition. */
export interface ClientLimits {
  readonly maxNameLength: number;
  /** Whether the server's name counts toward `maxNameLength`. */
  readonly nameIncludesServer?: boolean;
  /** The most tools in one request. Absent: no known limit. */
  readonly maxTools?: number;
  /** Property names that need no alias. */
  readonly safeKey: RegExp;
  /** Whether `$ref` may stay for recursive schemas; otherwise the recursion is cut. */
  readonly refs: boolean;
  /** Whether `x-*` keywords stay; otherwise `x-llm-description` becomes the description and they go. */
  readonly extensions: boolean;
  /** The only keywords accepted. Absent: all. */
  readonly keywords?: readonly string[];
  /** The only formats accepted. Absent: all. */
  readonly formats?: readonly string[];
}

const KEY = /^[a-zA-Z0-9_.-]{1,64}$/;
const words = (text: string): string[] => text.split(' ');

/** The limits of each client. They change with the clients, so they live here and nowhere else. */
export const TOOL_CLIENTS: Readonly<Record<ToolClient, ClientLimits>> = {
  // An MCP host hands tools on to a model API, so it gets the keys that those accept.
  mcp: { maxNameLength: 64, safeKey: KEY, refs: true, extensions: true },
  cursor: { maxNameLength: 60, nameIncludesServer: true, safeKey: KEY, refs: false, extensions: false },
  openai: { maxNameLength: 64, maxTools: 128, safeKey: KEY, refs: true, extensions: false },
  anthropic: { maxNameLength: 64, safeKey: KEY, refs: true, extensions: false },
  gemini: {
    maxNameLength: 64,
    safeKey: /^[a-zA-Z_][a-zA-Z0-9_]{0,63}$/,
    refs: false,
    extensions: false,
    keywords: words(
      'type format title description nullable default enum anyOf items minItems maxItems properties required ' +
        'minProperties maxProperties minLength maxLength pattern minimum maximum',
    ),
    formats: words('date-time int32 int64 float double'),
  },
};

/** What OpenAI's strict mode accepts. A schema beyond the counts is advertised without strict. */
export const STRICT_LIMITS = {
  keywords: words(
    'type title description enum const anyOf $ref $defs properties required additionalProperties items minItems ' +
      'maxItems pattern format multipleOf minimum maximum exclusiveMinimum exclusiveMaximum',
  ),
  formats: words('date-time time date duration email hostname ipv4 ipv6 uuid'),
  maxProperties: 5000,
  maxDepth: 10,
  maxEnumValues: 1000,
  maxNameCharacters: 120_000,
} as const;
