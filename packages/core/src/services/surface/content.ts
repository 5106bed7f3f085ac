import { ModuleError } from '../../base/errors/module-error.js';
import { stringifyJson } from '../../base/values/json.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import type { ModuleDescriptor } from '../../model/module/types.js';

/** The default size limits of a tool's result, in bytes. */
export const RESULT_LIMITS = {
  maxResultBytes: 256 * 1024,
  // The official MCP client for stdio drops its connection over a message of 10 MiB.
  maxContentBytes: 8 * 1024 * 1024,
};

/**
 * The content blocks of an output, such as images, and its other fields. Undefined unless the module declares
 * `metadata.mcp.content` or `metadata.mcp.relay`. The blocks are not checked.
 */
export function splitContent(
  { metadata }: ModuleDescriptor,
  output: JsonObject,
): { blocks: unknown[]; rest: JsonObject } | undefined {
  if (!isRecord(metadata.mcp) || (metadata.mcp.content !== true && metadata.mcp.relay !== true)) return undefined;
  const { content, ...rest } = output;
  return Array.isArray(content) ? { blocks: content, rest } : undefined;
}

/** Half an image is of no use, so content over `limit` bytes is `OUTPUT_TOO_LARGE`. A limit of 0 allows any size. */
export function limitContent<Content>(content: Content, limit: number, moduleId: string, setting: string): Content {
  const bytes = limit === 0 ? 0 : Buffer.byteLength(stringifyJson(content));
  if (bytes <= limit) return content;
  throw ModuleError.of(
    'OUTPUT_TOO_LARGE',
    `${moduleId} ran, but its content is ${bytes} bytes and the limit is ${limit} (${setting}).`,
    { details: { bytes, limit }, retryable: false, aiGuidance: 'Ask for less, if the arguments allow it.' },
  );
}
