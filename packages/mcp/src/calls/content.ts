import { ModuleError } from '@apcore/core';
import { stringifyJson } from '@apcore/core/kit';
import { specTypeSchemas } from '@modelcontextprotocol/server';

/** Checks what a module gave against one of the protocol's types, and names the field that is wrong. */
export function conform<Name extends 'ContentBlock' | 'GetPromptResult' | 'ReadResourceResult'>(
  type: Name,
  value: unknown,
  place: string,
): unknown {
  const result = specTypeSchemas[type]['~standard'].validate(value);
  if (result.issues === undefined) return result.value;
  const path = result.issues[0]?.path?.map((step) => `.${String(typeof step === 'object' ? step.key : step)}`) ?? [];
  throw ModuleError.of('SCHEMA_VALIDATION_ERROR', `${place}${path.join('')} is not a valid part of an MCP ${type}.`, {
    userFixable: false,
  });
}

/** Half an image is of no use, so content is sent whole or not at all. */
export function withinLimit<Content>(content: Content, limit: number, moduleId: string): Content {
  const bytes = limit === 0 ? 0 : Buffer.byteLength(stringifyJson(content));
  if (bytes <= limit) return content;
  throw new ModuleError(
    'OUTPUT_TOO_LARGE',
    `${moduleId} ran, but its content is ${bytes} bytes and the limit is ${limit} (mcp.max_content_bytes).`,
    { details: { bytes, limit }, retryable: false, aiGuidance: 'Ask for less, if the arguments allow it.' },
  );
}
