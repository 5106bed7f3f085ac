import type { JsonObject } from '@apcore/core';
import { didYouMean, isRecord } from '@apcore/core/kit';
import { isBase64 } from '../files/media-types.js';

type Kind = 'text' | 'flag' | 'count' | 'state' | 'time' | 'base64' | 'object' | Shape | [Kind];
type Shape = { [field: string]: Kind };

const WEBHOOK: Shape = {
  id: 'text',
  url: 'text',
  token: 'text',
  authentication: { scheme: 'text', schemes: ['text'], credentials: 'text' },
};

const FILTERS: Shape = {
  contextId: 'text',
  status: 'state',
  pageSize: 'count',
  pageToken: 'text',
  historyLength: 'count',
  statusTimestampAfter: 'time',
  includeArtifacts: 'flag',
};
/** Names from drafts of the protocol, and the obvious guess. */
const OTHER_NAMES: Record<string, string> = { state: 'status', lastUpdatedAfter: 'statusTimestampAfter' };

const PART: Shape = {
  text: 'text',
  raw: 'base64',
  url: 'text',
  filename: 'text',
  mediaType: 'text',
  metadata: 'object',
  file: { bytes: 'base64', uri: 'text', name: 'text', mimeType: 'text' },
};

/** The fields of all methods and both versions. No name has two types. */
const PARAMS: Shape = {
  ...WEBHOOK,
  taskId: 'text',
  ...FILTERS,
  metadata: 'object',
  pushNotificationConfig: WEBHOOK,
  message: {
    messageId: 'text',
    taskId: 'text',
    contextId: 'text',
    metadata: 'object',
    parts: [PART],
  },
  configuration: {
    acceptedOutputModes: ['text'],
    returnImmediately: 'flag',
    blocking: 'flag',
    historyLength: 'count',
    taskPushNotificationConfig: WEBHOOK,
    pushNotificationConfig: WEBHOOK,
  },
};

const isText = (value: unknown): value is string => typeof value === 'string';

const SCALARS: Record<Extract<Kind, string>, [fits: (value: unknown) => boolean, expected: string]> = {
  text: [isText, 'text'],
  flag: [(value) => typeof value === 'boolean', 'true or false'],
  count: [(value) => typeof value === 'number' || (isText(value) && /^-?\d+$/.test(value)), 'a whole number'],
  state: [(value) => isText(value) || typeof value === 'number', 'a state such as TASK_STATE_WORKING'],
  time: [(value) => isText(value) && /^\d{4}-\d\d-\d\d/.test(value), 'an ISO 8601 time'],
  base64: [(value) => isText(value) && isBase64(value), 'base64 text'],
  object: [isRecord, 'an object'],
};

function isNothing(value: unknown, kind: Kind | undefined): boolean {
  if (value === null || value === undefined) return true;
  if (value === '') return kind === 'count' || kind === 'state' || kind === 'time';
  // Some languages write an empty map as `[]`.
  return kind === 'object' && Array.isArray(value) && value.length === 0;
}

const camelCase = (name: string): string => name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());

function faultIn(value: unknown, kind: Kind): string | undefined {
  if (typeof kind === 'string') return SCALARS[kind][0](value) ? undefined : ` must be ${SCALARS[kind][1]}.`;
  if (Array.isArray(kind)) {
    if (!Array.isArray(value)) return ' must be a list.';
    for (const [index, item] of value.entries()) {
      const fault = faultIn(item, kind[0]);
      if (fault) return `[${index}]${fault}`;
    }
    return undefined;
  }
  if (!isRecord(value)) return ' must be an object.';
  // A data part with nothing in it is an empty input.
  if (kind === PART && value.data === null && (value.text ?? value.raw ?? value.url ?? value.file) == null)
    value.data = {};
  for (const field in value) {
    // The SDK also reads the snake_case names of protobuf.
    const name = field.includes('_') ? camelCase(field) : field;
    const inner = Object.hasOwn(kind, name) ? kind[name] : undefined;
    if (isNothing(value[field], inner)) {
      delete value[field];
      continue;
    }
    const fault = inner && faultIn(value[field], inner);
    if (fault) return `.${field}${fault}`;
  }
  return undefined;
}

/**
 * Removes the fields that only say "nothing", and names the first one of the wrong type. The SDK would turn that into
 * text, or drop it without a word.
 */
export function tidyParams(params: JsonObject): string | undefined {
  return faultIn(params, PARAMS)?.slice(1);
}

/** The protocol has unknown fields ignored, but a misspelt filter would list every task. */
export function misspeltFilter(params: JsonObject): string | undefined {
  for (const field of Object.keys(params).slice(0, 100)) {
    const name = camelCase(field.slice(0, 100));
    if (Object.hasOwn(FILTERS, name) || name === 'tenant') continue;
    const hint = Object.hasOwn(OTHER_NAMES, name)
      ? ` Did you mean "${OTHER_NAMES[name]}"?`
      : didYouMean(name, Object.keys(FILTERS));
    if (hint) return `${field} is not a filter of ListTasks.${hint}`;
  }
  return undefined;
}
