import type { JsonObject } from '@apcore/core';
import { isRecord } from '@apcore/core/kit';

type Kind = 'text' | 'flag' | 'object' | Shape | [Kind];
type Shape = { [field: string]: Kind };

const WEBHOOK: Shape = {
  id: 'text',
  url: 'text',
  token: 'text',
  authentication: { scheme: 'text', schemes: ['text'], credentials: 'text' },
};

/** The fields of all methods and both versions. No name has two types. */
const PARAMS: Shape = {
  ...WEBHOOK,
  taskId: 'text',
  contextId: 'text',
  pageToken: 'text',
  statusTimestampAfter: 'text',
  includeArtifacts: 'flag',
  metadata: 'object',
  pushNotificationConfig: WEBHOOK,
  message: {
    messageId: 'text',
    taskId: 'text',
    contextId: 'text',
    metadata: 'object',
    parts: [{ text: 'text', raw: 'text', url: 'text', file: 'object' }],
  },
  configuration: {
    acceptedOutputModes: ['text'],
    returnImmediately: 'flag',
    blocking: 'flag',
    taskPushNotificationConfig: WEBHOOK,
    pushNotificationConfig: WEBHOOK,
  },
};

function faultIn(value: unknown, kind: Kind): string | undefined {
  if (kind === 'text') return typeof value === 'string' ? undefined : ' must be text.';
  if (kind === 'flag') return typeof value === 'boolean' ? undefined : ' must be true or false.';
  if (Array.isArray(kind)) {
    if (!Array.isArray(value)) return ' must be a list.';
    for (const [index, item] of value.entries()) {
      const fault = faultIn(item, kind[0]);
      if (fault) return `[${index}]${fault}`;
    }
    return undefined;
  }
  if (!isRecord(value)) return ' must be an object.';
  if (kind === 'object') return undefined;
  for (const field in value) {
    const inner = Object.hasOwn(kind, field) && value[field] !== null ? kind[field] : undefined;
    const fault = inner && value[field] !== undefined && faultIn(value[field], inner);
    if (fault) return `.${field}${fault}`;
  }
  return undefined;
}

/** Names the first field of the wrong type. The SDK would turn it into text, or drop it without a word. */
export function paramsFault(params: JsonObject): string | undefined {
  return faultIn(params, PARAMS)?.slice(1);
}
