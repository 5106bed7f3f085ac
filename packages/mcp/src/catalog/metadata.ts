import type { JsonObject, ModuleDescriptor } from '@apcore/core';
import { isRecord, nearest } from '@apcore/core/kit';
import { QUESTION_KINDS } from '../asking/kinds.js';
import { isStrings } from '../strings.js';
import { UriPattern } from './uri-pattern.js';

/**
 * What a module may say under `metadata.mcp`. It is plain data, so YAML can say it too and the module imports nothing.
 *
 * @example
 * ```ts
 * const metadata = { mcp: { resource: 'orders://{id}', completions: { id: 'orders.suggest' } } satisfies McpMetadata };
 * ```
 */
export interface McpMetadata {
  /** Offers the module as a resource. The variables of a URI template become its inputs. */
  resource?: string | { uri: string; name?: string; title?: string; mimeType?: string };
  /** Offers the module as a prompt, whose arguments are its inputs. */
  prompt?: boolean | { name?: string; title?: string };
  /** Whether the module is a tool. Defaults to true, unless it is a resource or a prompt. */
  tool?: boolean;
  /** The output's `content` is a list of MCP content blocks: text, images, audio, resources and links. */
  content?: boolean;
  /**
   * The module relays a tool of another MCP server. Its output is that tool's `content` and `structuredContent`, which
   * are sent as they are, and it waits for an answer to a question where another module would be run again.
   */
  relay?: boolean;
  /** For each argument, the values to suggest, or the ID of a module that returns `{ values }`. */
  completions?: Record<string, string | readonly string[]>;
  /** What the client must be able to do; the module does not run for a client that cannot. */
  requires?: readonly ('elicitation' | 'sampling' | 'roots')[];
  /** The resources that a successful call changes, as URI templates over its inputs. Subscribers are told. */
  updates?: readonly string[];
}

/** A module's `metadata.mcp` without its faulty parts, and what follows from it. */
export interface Declaration extends McpMetadata {
  tool: boolean;
  /** Calls are run as background tasks. */
  background: boolean;
  problems: string[];
}

const hasOnlyText = (value: unknown, keys: string[]): value is JsonObject =>
  isRecord(value) && Object.entries(value).every(([key, item]) => keys.includes(key) && typeof item === 'string');

const isUri = (value: unknown): boolean =>
  typeof value === 'string' && /^[a-z][a-z0-9+.-]*:\S+$/i.test(value) && UriPattern.of(value) !== undefined;

const isFlag = (value: unknown): boolean => typeof value === 'boolean';

const RULES: Record<keyof McpMetadata, [expected: string, test: (value: unknown) => boolean]> = {
  resource: [
    'a URI such as orders://{id}, or { uri, name?, title?, mimeType? }',
    (value) => isUri(hasOnlyText(value, ['uri', 'name', 'title', 'mimeType']) ? value.uri : value),
  ],
  prompt: ['true, or { name?, title? }', (value) => isFlag(value) || hasOnlyText(value, ['name', 'title'])],
  tool: ['true or false', isFlag],
  content: ['true or false', isFlag],
  relay: ['true or false', isFlag],
  completions: [
    'a map from each argument to a list of values or a module ID',
    (value) => isRecord(value) && Object.values(value).every((item) => typeof item === 'string' || isStrings(item)),
  ],
  requires: [
    `a list of ${QUESTION_KINDS.join(', ')}`,
    (value) => isStrings(value) && value.every((word) => QUESTION_KINDS.some((kind) => kind === word)),
  ],
  updates: ['a list of URIs', (value) => isStrings(value) && value.every(isUri)],
};

const declarations = new WeakMap<ModuleDescriptor, Declaration>();

export function declarationOf(descriptor: ModuleDescriptor): Declaration {
  let declaration = declarations.get(descriptor);
  if (declaration === undefined) {
    declaration = read(descriptor);
    declarations.set(descriptor, declaration);
  }
  return declaration;
}

function read({ metadata, annotations }: ModuleDescriptor): Declaration {
  const written = isRecord(metadata.mcp) ? metadata.mcp : {};
  const problems = metadata.mcp === undefined || isRecord(metadata.mcp) ? [] : ['metadata.mcp must be an object'];
  const sound: JsonObject = {};
  for (const [key, value] of Object.entries(written)) {
    if (value === undefined) continue;
    const [expected, test] = Object.entries(RULES).find(([name]) => name === key)?.[1] ?? [];
    if (test?.(value)) sound[key] = value;
    else if (expected !== undefined) problems.push(`metadata.mcp.${key} must be ${expected}`);
    else {
      const meant = nearest(key, Object.keys(RULES));
      problems.push(`metadata.mcp.${key} is not known${meant ? `. Did you mean ${meant}?` : ''}`);
    }
  }
  const isOn = (value: unknown): boolean => value === true || value === 'true';
  return {
    tool: !written.resource && !written.prompt,
    ...sound,
    background: isOn(metadata.async) || isOn(annotations.extra.mcp_async),
    problems,
  };
}
