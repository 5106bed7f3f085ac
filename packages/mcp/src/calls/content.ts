import { ModuleError } from '@apcore/core';
import { limitContent } from '@apcore/core/kit';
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

export function withinLimit<Content>(content: Content, limit: number, moduleId: string): Content {
  return limitContent(content, limit, moduleId, 'mcp.max_content_bytes');
}
