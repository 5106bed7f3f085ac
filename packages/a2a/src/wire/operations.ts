import { randomUUID } from 'node:crypto';
import type {
  AgentCard,
  CancelTaskRequest,
  DeleteTaskPushNotificationConfigRequest,
  GetTaskPushNotificationConfigRequest,
  GetTaskRequest,
  ListTaskPushNotificationConfigsRequest,
  ListTaskPushNotificationConfigsResponse,
  ListTasksRequest,
  ListTasksResponse,
  SendMessageRequest,
  StreamResponse,
  SubscribeToTaskRequest,
  Task,
  TaskPushNotificationConfig,
} from '@a2a-js/sdk';
import {
  A2AError,
  PushNotificationNotSupportedError,
  TaskNotCancelableError,
  TaskNotFoundError,
  UnsupportedOperationError,
} from '@a2a-js/sdk/errors';
import type { A2ARequestHandler } from '@a2a-js/sdk/server';
import { tenantOwnerKey } from '@apcore/core/kit';
import { type Exchange, HttpError } from '@apcore/http';
import type { Agent } from '../agent.js';
import { accept, type Delivery } from '../calls/accept.js';
import { checkedHistoryLength, readMessage } from '../calls/message.js';
import type { Run } from '../calls/run.js';
import { cardOf, hasSignIn } from '../card/card.js';
import type { PushSender } from '../push/sender.js';
import { configOf, readWebhook, withWebhook } from '../push/webhooks.js';
import type { Feed } from '../tasks/feeds.js';
import { follow } from '../tasks/follow.js';
import { listTasks } from '../tasks/list.js';
import { isFinal, moved } from '../tasks/record.js';
import type { Stored } from '../tasks/tasks.js';
import { statusEvent, taskEvent, taskOf } from '../tasks/views.js';

/** The operations of the protocol, for one HTTP request. */
export class Operations implements A2ARequestHandler {
  /** Set if an operation failed for a reason that is not the protocol's. The SDK would send that error's text. */
  fault: { error: unknown } | undefined;

  constructor(
    private readonly agent: Agent,
    private readonly exchange: Exchange,
    private readonly legacy: boolean,
  ) {}

  /** The SDK asks only to learn that the agent streams, so the skills are left out. */
  async getAgentCard(): Promise<AgentCard> {
    return { capabilities: { streaming: true } } as AgentCard;
  }

  getAuthenticatedExtendedAgentCard(): Promise<AgentCard> {
    return this.guard(async () => {
      const { exchange } = this;
      if (exchange.identity) return cardOf(this.agent, exchange, exchange.identity);
      if (hasSignIn(exchange)) throw new HttpError(401, 'unauthorized', 'The extended card is for signed-in callers.');
      throw new UnsupportedOperationError('This agent has no extended card.');
    });
  }

  sendMessage(request: SendMessageRequest): Promise<Task> {
    return this.guard(async () => {
      const historyLength = checkedHistoryLength(request.configuration?.historyLength);
      const blocking = !request.configuration?.returnImmediately;
      const { stored, run } = await accept(this.agent, { ...this.deliveryOf(request), blocking });
      if (!run || !blocking) return taskOf(stored.record, historyLength);
      this.tieTo(run);
      return taskOf(await run.done, historyLength);
    });
  }

  async *sendMessageStream(request: SendMessageRequest): AsyncGenerator<StreamResponse, void> {
    const historyLength = checkedHistoryLength(request.configuration?.historyLength);
    const delivery = this.deliveryOf(request);
    const { taskId } = delivery.message;
    if (taskId !== '') await this.task(taskId);
    const feed = this.feedOf(taskId || delivery.newId);
    try {
      const { stored, run } = await accept(this.agent, delivery);
      if (run) this.tieTo(run);
      yield taskEvent(stored.record, historyLength);
      if (run) yield* follow(this.agent, feed, stored);
      else yield statusEvent(stored.record);
    } finally {
      feed.close();
    }
  }

  async *resubscribe({ id }: SubscribeToTaskRequest): AsyncGenerator<StreamResponse, void> {
    const stored = await this.task(id);
    if (isFinal(stored.record))
      throw new UnsupportedOperationError(`The task is ${stored.record.state}, so get it instead.`);
    const feed = this.feedOf(id);
    try {
      yield taskEvent(stored.record);
      yield* follow(this.agent, feed, stored);
    } finally {
      feed.close();
    }
  }

  getTask({ id, historyLength }: GetTaskRequest): Promise<Task> {
    return this.guard(async () => {
      const length = checkedHistoryLength(historyLength);
      return taskOf((await this.task(id)).record, length);
    });
  }

  listTasks(request: ListTasksRequest): Promise<ListTasksResponse> {
    return this.guard(async () => {
      const { exchange } = this;
      // Anonymous callers cannot be told apart, so beside signed-in ones they list only a context that they can name.
      if (!exchange.identity && hasSignIn(exchange) && request.contextId === '')
        throw new HttpError(401, 'unauthorized', 'Sign in to list tasks, or give a contextId.');
      return listTasks(this.agent.tasks, tenantOwnerKey(this.agent.executor, exchange.identity), request);
    });
  }

  cancelTask({ id }: CancelTaskRequest): Promise<Task> {
    return this.guard(async () => {
      const { tasks, runs } = this.agent;
      const { record } = await tasks.update(await this.task(id), (now) =>
        isFinal(now) ? undefined : moved(now, { state: 'canceled' }),
      );
      if (record.state !== 'canceled') throw new TaskNotCancelableError(`The task is already ${record.state}.`);
      runs.abort(id);
      return taskOf(record);
    });
  }

  createTaskPushNotificationConfig(config: TaskPushNotificationConfig): Promise<TaskPushNotificationConfig> {
    return this.guard(async () => {
      const push = this.push();
      const stored = await this.task(config.taskId);
      const webhook = readWebhook(config, push.allowed, config.taskId, this.legacy);
      const { record } = await this.agent.tasks.update(stored, (now) => withWebhook(now, webhook));
      // The task may have ended while its caller was registering.
      if (isFinal(record)) push.notify(record, [webhook]);
      return configOf(record.id, webhook);
    });
  }

  getTaskPushNotificationConfig({
    taskId,
    id,
  }: GetTaskPushNotificationConfigRequest): Promise<TaskPushNotificationConfig> {
    return this.guard(async () => {
      this.push();
      const webhook = (await this.task(taskId)).record.webhooks.find((each) => each.id === id || (this.legacy && !id));
      if (!webhook) throw new TaskNotFoundError('The task has no such push notification configuration.');
      return configOf(taskId, webhook);
    });
  }

  listTaskPushNotificationConfigs({
    taskId,
  }: ListTaskPushNotificationConfigsRequest): Promise<ListTaskPushNotificationConfigsResponse> {
    return this.guard(async () => {
      this.push();
      const { webhooks } = (await this.task(taskId)).record;
      return { configs: webhooks.map((webhook) => configOf(taskId, webhook)), nextPageToken: '' };
    });
  }

  deleteTaskPushNotificationConfig({ taskId, id }: DeleteTaskPushNotificationConfigRequest): Promise<void> {
    return this.guard(async () => {
      this.push();
      await this.agent.tasks.update(await this.task(taskId), (now) => ({
        ...now,
        webhooks: now.webhooks.filter((each) => each.id !== id),
      }));
    });
  }

  private task(id: string | undefined): Promise<Stored> {
    return this.agent.tasks.of(tenantOwnerKey(this.agent.executor, this.exchange.identity), id ?? '');
  }

  private push(): PushSender {
    if (this.agent.push) return this.agent.push;
    throw new PushNotificationNotSupportedError();
  }

  private deliveryOf(request: SendMessageRequest): Delivery {
    const { exchange } = this;
    const message = readMessage(request);
    const newId = randomUUID();
    const config = request.configuration?.taskPushNotificationConfig;
    const webhook = config && readWebhook(config, this.push().allowed, message.taskId || newId, this.legacy);
    const additions = this.agent.settings.contextFor?.(exchange);
    return { caller: { identity: exchange.identity, headers: exchange.headers, additions }, message, webhook, newId };
  }

  private feedOf(taskId: string): Feed {
    const feed = this.agent.feeds.open(taskId);
    this.exchange.onAbort(() => feed.close());
    return feed;
  }

  private tieTo(run: Run): void {
    if (this.agent.settings.cancelOnDisconnect) this.exchange.onAbort(() => run.abort());
  }

  private async guard<T>(operation: () => Promise<T>): Promise<T> {
    try {
      return await operation();
    } catch (error) {
      if (!(error instanceof A2AError)) this.fault = { error };
      throw error;
    }
  }
}
