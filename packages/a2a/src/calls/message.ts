import { type Part, Role, type SendMessageRequest } from '@a2a-js/sdk';
import { RequestMalformedError } from '@a2a-js/sdk/errors';
import type { JsonObject } from '@apcore/core';
import { isRecord, parseJson } from '@apcore/core/kit';
import type { IncomingFile } from '../files/incoming.js';
import type { Content } from '../tasks/record.js';

const MAX_ID_LENGTH = 256;
const MAX_MODES = 100;
const MAX_FILES = 1000;
/** Early versions of the protocol named the kind of a part in place of a media type. */
const OLD_MODES = new Map([
  ['data', 'application/json'],
  ['json', 'application/json'],
  ['text', 'text/plain'],
  ['file', '*/*'],
]);
/** JSON inside text escapes the server's limit on values, so it has this one. */
const MAX_JSON_TEXT = 512 * 1024;

/** A message that has passed the protocol's checks. */
export interface Incoming {
  messageId: string;
  taskId: string;
  contextId: string;
  skillId: string | undefined;
  content: Content;
  files: IncomingFile[];
  metadata: JsonObject;
  /** The media types that the caller takes. Undefined if it named none. */
  modes: string[] | undefined;
}

/** IDs are stored and compared as text, which not every database can do with control characters. */
export function checkedId(value: string, place: string): string {
  if (value.length <= MAX_ID_LENGTH && !/[\p{Cc}\p{Cs}]/u.test(value)) return value;
  throw new RequestMalformedError(`${place} must be at most ${MAX_ID_LENGTH} characters, with no control characters.`);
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
    ...readParts(message.parts),
    metadata,
    modes: modesOf(configuration?.acceptedOutputModes ?? []),
  };
}

function modesOf(given: readonly string[]): string[] | undefined {
  const place = 'configuration.acceptedOutputModes';
  if (given.length > MAX_MODES) throw new RequestMalformedError(`${place} may have at most ${MAX_MODES} entries.`);
  const modes = given
    .filter((mode) => mode !== '')
    .map((mode) => OLD_MODES.get(mode.toLowerCase()) ?? checkedId(mode, place));
  return modes.length > 0 ? modes : undefined;
}

function fileOf({ content, filename, mediaType, metadata }: Part, place: string): IncomingFile {
  const property = metadata?.property ?? undefined;
  if (property !== undefined && typeof property !== 'string')
    throw new RequestMalformedError(`${place}.metadata.property must be the name of an input property, as text.`);
  const body = content?.$case === 'raw' ? { bytes: content.value } : { url: String(content?.value) };
  return { place, ...body, filename, mediaType, property: property || undefined };
}

/** A data part is the input, and text beside it is taken as a remark. Text alone may be JSON. */
function readParts(parts: readonly Part[]): Pick<Incoming, 'content' | 'files'> {
  if (parts.length === 0) throw new RequestMalformedError('message.parts must have a data, text or file part.');
  const texts: string[] = [];
  const files: IncomingFile[] = [];
  let data: JsonObject | undefined;
  for (const [index, part] of parts.entries()) {
    const { content } = part;
    const place = `message.parts[${index}]`;
    if (content?.$case === 'raw' || content?.$case === 'url') {
      if (files.push(fileOf(part, place)) > MAX_FILES)
        throw new RequestMalformedError(`A message may have at most ${MAX_FILES} files.`);
    } else if (typeof content?.value === 'string') texts.push(content.value);
    else if (content?.$case !== 'data' || !isRecord(content.value))
      throw new RequestMalformedError(`${place} must have text, a file, or a JSON object as data.`);
    else if (data) throw new RequestMalformedError(`${place} is a second data part. Send the input as one object.`);
    else data = content.value;
  }
  const text = texts.join('\n');
  data ??= objectIn(text);
  return { content: data ? { data } : { text }, files };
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
