import { setMaxListeners } from 'node:events';
import { A2A_CONTENT_TYPE, StreamResponse } from '@a2a-js/sdk';
import { V03PushNotificationSerializer } from '@a2a-js/sdk/compat/v0_3/server';
import type { Logger } from '@apcore/core';
import { messageOf, portableJson, sendHttp } from '@apcore/core/kit';
import type { TaskRecord, Webhook } from '../tasks/record.js';
import { taskEvent } from '../tasks/views.js';
import { isAllowed } from './allowed-urls.js';

const MAX_PENDING = 1000;
const DELIVERY = {
  timeoutMs: 10_000,
  retry: { attempts: 3, withinMs: 300_000 },
  followRedirects: false,
  ignoreBody: true,
};
const CLOSE_WITHIN_MS = 2000;

/** Posts a task to its webhooks each time its state changes, in order for each webhook. */
export class PushSender {
  private readonly queues = new Map<string, Promise<void>>();
  private readonly stop = new AbortController();
  private pending = 0;

  constructor(
    readonly allowed: readonly URL[],
    private readonly logger: Logger,
  ) {
    setMaxListeners(0, this.stop.signal);
  }

  notify(record: TaskRecord, webhooks = record.webhooks): void {
    for (const webhook of webhooks) {
      // The list may have shrunk since the webhook was stored.
      if (!isAllowed(this.allowed, webhook.url)) this.giveUp(record, webhook, 'its URL is no longer allowed');
      else if (this.pending >= MAX_PENDING) this.giveUp(record, webhook, `${MAX_PENDING} others are waiting`);
      else this.enqueue(record, webhook);
    }
  }

  async close(): Promise<void> {
    const timer = setTimeout(() => this.stop.abort(), CLOSE_WITHIN_MS);
    await Promise.all(this.queues.values());
    clearTimeout(timer);
  }

  private enqueue(record: TaskRecord, webhook: Webhook): void {
    const key = `${record.id}/${webhook.id}`;
    this.pending++;
    const sent = (this.queues.get(key) ?? Promise.resolve())
      .then(() => this.deliver(record, webhook))
      .finally(() => {
        this.pending--;
        if (this.queues.get(key) === sent) this.queues.delete(key);
      });
    this.queues.set(key, sent);
  }

  private async deliver(record: TaskRecord, webhook: Webhook): Promise<void> {
    try {
      const status = await this.post(record, webhook);
      if (status >= 300) this.giveUp(record, webhook, `the answer had status ${status}`);
    } catch (error) {
      this.giveUp(record, webhook, this.stop.signal.aborted ? 'the server stopped' : messageOf(error));
    }
  }

  private async post(record: TaskRecord, { url, token, authentication, legacy }: Webhook): Promise<number> {
    const event = taskEvent(record, 0);
    const { body, contentType } = legacy
      ? new V03PushNotificationSerializer().serialize(event)
      : { body: JSON.stringify(StreamResponse.toJSON(event)), contentType: A2A_CONTENT_TYPE };
    const headers: Record<string, string> = { 'content-type': contentType };
    if (record.traceparent) headers.traceparent = record.traceparent;
    if (token) headers['x-a2a-notification-token'] = token;
    if (authentication?.credentials)
      headers.authorization = `${authentication.scheme || 'Bearer'} ${authentication.credentials}`;
    const request = { method: 'POST', url: new URL(url), headers, body: portableJson(body) };
    return (await sendHttp(request, { ...DELIVERY, signal: this.stop.signal })).status;
  }

  private giveUp({ id }: TaskRecord, { url }: Webhook, reason: string): void {
    this.logger.warn(`A push notification was not delivered: ${reason}`, { task_id: id, origin: new URL(url).origin });
  }
}
