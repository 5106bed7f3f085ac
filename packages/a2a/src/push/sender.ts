import { setTimeout as sleep } from 'node:timers/promises';
import { A2A_CONTENT_TYPE, StreamResponse } from '@a2a-js/sdk';
import { V03PushNotificationSerializer } from '@a2a-js/sdk/compat/v0_3/server';
import type { Logger } from '@apcore/core';
import { messageOf } from '@apcore/core/kit';
import type { TaskRecord, Webhook } from '../tasks/record.js';
import { taskEvent } from '../tasks/views.js';
import { isAllowed } from './allowed-urls.js';

const MOST_PENDING = 1000;
const TIMEOUT_MS = 10_000;
const PAUSES_MS = [0, 250, 2000];
const CLOSE_WITHIN_MS = 2000;

/** Posts a task to its webhooks each time its state changes, in order for each webhook. */
export class PushSender {
  private readonly queues = new Map<string, Promise<void>>();
  private readonly requests = new Set<AbortController>();
  private pending = 0;
  private closed = false;

  constructor(
    readonly allowed: readonly URL[],
    private readonly logger: Logger,
  ) {}

  notify(record: TaskRecord, webhooks = record.webhooks): void {
    for (const webhook of webhooks) {
      // The list may have shrunk since the webhook was stored.
      if (!isAllowed(this.allowed, webhook.url)) this.giveUp(record, webhook, 'its URL is no longer allowed');
      else if (this.pending >= MOST_PENDING) this.giveUp(record, webhook, `${MOST_PENDING} others are waiting`);
      else this.enqueue(record, webhook);
    }
  }

  async close(): Promise<void> {
    const timer = setTimeout(() => {
      this.closed = true;
      for (const request of this.requests) request.abort();
    }, CLOSE_WITHIN_MS);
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
    let reason = 'the server stopped';
    for (const pause of PAUSES_MS) {
      if (pause > 0 && !this.closed) await sleep(pause);
      if (this.closed) break;
      try {
        const status = await this.post(record, webhook);
        if (status < 300) return;
        reason = `the answer had status ${status}`;
        if (status < 500 && status !== 429) break;
      } catch (error) {
        reason = messageOf(error);
      }
    }
    this.giveUp(record, webhook, reason);
  }

  private async post(record: TaskRecord, { url, token, authentication, legacy }: Webhook): Promise<number> {
    const event = taskEvent(record, 0);
    const { body, contentType } = legacy
      ? new V03PushNotificationSerializer().serialize(event)
      : { body: JSON.stringify(StreamResponse.toJSON(event)), contentType: A2A_CONTENT_TYPE };
    const headers: Record<string, string> = { 'content-type': contentType };
    if (token) headers['x-a2a-notification-token'] = token;
    if (authentication?.credentials)
      headers.authorization = `${authentication.scheme || 'Bearer'} ${authentication.credentials}`;
    const request = new AbortController();
    const timer = setTimeout(() => request.abort(), TIMEOUT_MS);
    this.requests.add(request);
    try {
      const response = await fetch(url, { method: 'POST', headers, body, redirect: 'manual', signal: request.signal });
      await response.body?.cancel();
      return response.status;
    } finally {
      clearTimeout(timer);
      this.requests.delete(request);
    }
  }

  private giveUp({ id }: TaskRecord, { url }: Webhook, reason: string): void {
    this.logger.warn(`A push notification was not delivered: ${reason}`, { task_id: id, origin: new URL(url).origin });
  }
}
