import type { JsonObject } from '@apcore/core';
import { isRecord, parseJson, portableJson, readArguments, stringifyJson } from '@apcore/core/kit';

/** A message or a part of one, as JSON that every client can read. */
export const wireText = (value: unknown): string => portableJson(stringifyJson(value));

/**
 * Parses a message or a batch, keeping every digit of a large integer. The SDK refuses the ways in which many clients
 * write an absent field, so those fields are removed.
 */
export function parseMessage(text: string): unknown {
  const body = parseJson(text);
  if (Array.isArray(body)) body.forEach(dropBlanks);
  else dropBlanks(body);
  return body;
}

/** Some languages write an empty map as `[]`. */
const isNothing = (value: unknown): boolean => value === null || (Array.isArray(value) && value.length === 0);

function dropNulls(object: unknown, depth: number): void {
  if (!isRecord(object)) return;
  for (const key in object) {
    if (object[key] === null) delete object[key];
    else if (depth > 1) dropNulls(object[key], depth - 1);
  }
}

function dropBlanks(message: unknown): void {
  if (!isRecord(message) || typeof message.method !== 'string') return;
  if (isNothing(message.params)) delete message.params;
  const { method, params } = message;
  if (!isRecord(params)) return;
  for (const key in params) if (isNothing(params[key])) delete params[key];
  if (params.cursor === '') delete params.cursor;
  if (typeof params.arguments === 'string') params.arguments = objectIn(params.arguments) ?? params.arguments;
  dropNulls(params._meta, 3);
  // A null among a tool's arguments may be a value, which the module's schema decides.
  if (method !== 'tools/call') dropNulls(params, method === 'initialize' ? 3 : 2);
  if (method === 'initialize') params.capabilities ??= {};
}

/** Some hosts pass on a model's arguments as the JSON text that they came in. */
function objectIn(text: string): JsonObject | undefined {
  try {
    return readArguments(text);
  } catch {
    return undefined;
  }
}
