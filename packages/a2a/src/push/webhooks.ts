import { randomUUID } from 'node:crypto';
import type { TaskPushNotificationConfig } from '@a2a-js/sdk';
import { RequestMalformedError } from '@a2a-js/sdk/errors';
import { checkedId } from '../calls/message.js';
import type { TaskRecord, Webhook } from '../tasks/record.js';
import { isAllowed } from './allowed-urls.js';

const MAX_WEBHOOKS = 10;
const HEADER_VALUE = /^[\x20-\x7e]{0,4096}$/;

/** Checks what a caller registers. In 0.3 a webhook with no ID goes by that of its task. */
export function readWebhook(
  config: TaskPushNotificationConfig,
  allowed: readonly URL[],
  taskId: string,
  legacy: boolean,
): Webhook {
  const { id, url, token, authentication } = config;
  if (!isAllowed(allowed, url))
    throw new RequestMalformedError('The operator of this agent does not allow push notifications to that URL.');
  for (const value of [token, authentication?.scheme ?? '', authentication?.credentials ?? '']) {
    if (typeof value !== 'string' || !HEADER_VALUE.test(value))
      throw new RequestMalformedError(
        'The token, scheme and credentials of a webhook must each be printable ASCII, at most 4096 characters.',
      );
  }
  return {
    id: checkedId(String(id), 'The ID of a webhook') || (legacy ? taskId : randomUUID()),
    url,
    token,
    authentication,
    legacy,
  };
}

export function withWebhook(record: TaskRecord, webhook: Webhook): TaskRecord {
  const webhooks = [...record.webhooks.filter(({ id }) => id !== webhook.id), webhook];
  if (webhooks.length > MAX_WEBHOOKS) throw new RequestMalformedError(`A task has at most ${MAX_WEBHOOKS} webhooks.`);
  return { ...record, webhooks };
}

/** A webhook as its caller reads it back: without the credentials. */
export function configOf(taskId: string, { id, url, token, authentication }: Webhook): TaskPushNotificationConfig {
  return {
    tenant: '',
    taskId,
    id,
    url,
    token,
    authentication: authentication && { ...authentication, credentials: '' },
  };
}
