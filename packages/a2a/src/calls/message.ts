import { type Part, Role, type SendMessageRequest } from '@a2a-js/sdk';
import { ContentTypeNotSupportedError, RequestMalformedError } from '@a2a-js/sdk/errors';
import type { JsonObject } from '@apcore/core';
import { isRecord, parseJson } from '@apcore/core/kit';
import type { Content } from '../tasks/record.js';

const LONGEST_ID = 256;
/** JSON inside text escapes the server's limit on values, so it has this one. */
const MAX_JSON_TEXT = 512 * 1024;

/** A message that has passed the protocol's checks. */
export interface Incoming {
  messageId: string;
  taskId: string;
  contextId: string;
  skillId: string | undefined;
  content: Content;
  metadata: JsonObject;
  asText: boolean;
}

/** IDs are stored and compared as text, which not every database can do with control characters. */
export function checkedId(value: string, place: string): string {
  if (value.length <= LONGEST_ID && !/[\p{Cc}\p{Cs}]/u.test(value)) return value;
  throw new RequestMalformedError(`${place} must be at most ${LONGEST_ID} characters, with no control characters.`);
}

export function checkedHistoryLength(length: number | undefined): number | undefined {
  if (length === undefined || (Number.isInteger(length) && length >= 0)) return length;
  throw new RequestMalformedError('historyLength must be a whole number, 0 or more.');
}

export function readMessage({ message, metadata: outer, configuration }: SendMessageRequest): Incoming {
  if (!message) throw new RequestMalformedError('message is required.');
  if (message.messageId === '') throw new RequestMalformedError('message.messageId is required.');
  if (message.role !== Role.ROLE_USER)
    throw new RequestMalformedError('message.role must be ROLE_USER ("user" in 0.3).');
  const metadata: JsonObject = { ...outer, ...message.metadata };
  const skillId = metadata.skillId ?? undefined;
  if (skillId !== undefined && typeof skillId !== 'string')
    throw new RequestMalformedError('metadata.skillId must be the ID of a skill, as text.');
  return {
    messageId: checkedId(message.messageId, 'message.messageId'),
    taskId: message.taskId,
    contextId: checkedId(message.contextId, 'message.contextId'),
    skillId: skillId ? checkedId(skillId, 'metadata.skillId') : undefined,
    content: contentOf(message.parts),
    metadata,
    asText: wantsText(configuration?.acceptedOutputModes ?? []),
  };
}

function wantsText(modes: readonly string[]): boolean {
  const accepts = (pattern: RegExp): boolean => modes.some((mode) => pattern.test(mode));
  if (modes.length === 0 || accepts(/^(application\/(json|\*)|\*\/\*|data|json)\s*(;|$)/i)) return false;
  if (accepts(/^text(\/(plain|\*))?\s*(;|$)/i)) return true;
  throw new ContentTypeNotSupportedError('acceptedOutputModes must allow application/json or text/plain.');
}

/** A data part is the input, and text beside it is taken as a remark. Text alone may be JSON. */
function contentOf(parts: readonly Part[]): Content {
  if (parts.length === 0) throw new RequestMalformedError('message.parts must have a data or text part.');
  const texts: string[] = [];
  let data: JsonObject | undefined;
  for (const [index, { content }] of parts.entries()) {
    const place = `message.parts[${index}]`;
    if (content?.$case === 'raw' || content?.$case === 'url')
      throw new ContentTypeNotSupportedError(`${place} is a file. This agent takes data and text.`);
    if (typeof content?.value === 'string') texts.push(content.value);
    else if (content?.$case !== 'data' || !isRecord(content.value))
      throw new RequestMalformedError(`${place} must have text, or a JSON object as data.`);
    else if (data) throw new RequestMalformedError(`${place} is a second data part. Send the input as one object.`);
    else data = content.value;
  }
  const text = texts.join('\n');
  data ??= objectIn(text);
  return data ? { data } : { text };
}

function objectIn(text: string): JsonObject | undefined {
  const trimmed = text.trim();
  if (trimmed.startsWith('{') && trimmed.length > MAX_JSON_TEXT)
    throw new RequestMalformedError(
      `JSON in a text part may have ${MAX_JSON_TEXT} characters. Send it as a data part.`,
    );
  try {
    const value = trimmed.startsWith('{') ? parseJson(trimmed) : undefined;
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
