import { type CallerChannel, CancelToken, type JsonObject, type LogLevel, ModuleError } from '@apcore/core';
import { stringifyJson } from '@apcore/core/kit';
import type { LoggingLevel } from '@modelcontextprotocol/server';
import { canBeAsked } from '../asking/kinds.js';
import { type Asker, formQuestion, modelQuestion, ROOTS_QUESTION } from '../asking/questions.js';
import type { ClientRequest } from './request.js';

const SEVERITIES: LoggingLevel[] = ['debug', 'info', 'notice', 'warning', 'error', 'critical', 'alert', 'emergency'];

const LEVELS: Record<LogLevel, LoggingLevel> = {
  trace: 'debug',
  debug: 'debug',
  info: 'info',
  warn: 'warning',
  error: 'error',
  fatal: 'critical',
};

/** The line from a running call back to the request that started it. It goes dead once that request is answered. */
export class Line {
  readonly request: ClientRequest;
  readonly cancelToken = new CancelToken();
  #open = true;
  #ended = false;
  #next: Line | undefined;
  #progress = Number.NEGATIVE_INFINITY;

  constructor(request: ClientRequest) {
    this.request = request;
    request.onAbort(() => {
      if (this.#open) this.cancelToken.cancel();
    });
  }

  get wantsProgress(): boolean {
    return this.request.meta?.progressToken !== undefined;
  }

  hangUp(): void {
    this.#open = false;
  }

  /** The executor has returned or thrown, though the module's own code may still be waiting. */
  callEnded(): void {
    this.#ended = true;
  }

  /** Leads to a later request of the same client from now on. */
  continueOn(next: Line): void {
    this.#next = next;
    next.cancelToken.signal.addEventListener('abort', () => this.cancelToken.cancel());
  }

  /** Sends a streamed chunk as progress, counted from 1. */
  chunk(chunk: JsonObject): Promise<void> {
    return this.#report(Math.max(Math.floor(this.#progress), 0) + 1, undefined, stringifyJson(chunk));
  }

  /** What a module's context can do with this client: only what the client declared or asked for. */
  channel(moduleId: string, asker: Asker | undefined): CallerChannel {
    const { capabilities, logLevel, sender } = this.request;
    const channel: CallerChannel = { header: (name) => sender.headers?.[name]?.toString() };
    if (this.wantsProgress) channel.progress = (progress, total, message) => this.#report(progress, total, message);
    if (logLevel !== undefined)
      channel.log = (level, text, fields) => this.#log(moduleId, logLevel, level, text, fields);
    if (asker === undefined) return channel;
    const ask: Asker['ask'] = async (question, key) => {
      const answer = (this.#next ?? this).#open ? await asker.ask(question, key) : null;
      // A module must not act on an answer, or on the lack of one, after its caller was told that it had stopped.
      if (this.#ended || this.cancelToken.isCancelled)
        throw new ModuleError('EXECUTION_CANCELLED', 'The call ended before the answer came.');
      return answer;
    };
    if (canBeAsked(capabilities, 'elicitation')) {
      channel.elicit = (message, schema, options) => ask(formQuestion(message, schema), options?.key);
      channel.approve = async (request) => ((this.#next ?? this).#open ? asker.approve(request) : undefined);
    }
    if (canBeAsked(capabilities, 'sampling'))
      channel.sample = (request, options) => ask(modelQuestion(request), options?.key);
    if (canBeAsked(capabilities, 'roots')) channel.roots = (options) => ask(ROOTS_QUESTION, options?.key);
    return channel;
  }

  /** The protocol wants progress to rise with every notice. */
  async #report(progress: number, total?: number, message?: string): Promise<void> {
    if (this.#next) return this.#next.#report(progress, total, message);
    if (!this.wantsProgress || !Number.isFinite(progress) || progress <= this.#progress) return;
    this.#progress = progress;
    const params: JsonObject = { progressToken: this.request.meta?.progressToken, progress };
    if (Number.isFinite(total)) params.total = total;
    if (typeof message === 'string') params.message = message;
    await this.#notify('notifications/progress', params);
  }

  #log(logger: string, least: LoggingLevel, given: LogLevel, message: string, fields: JsonObject): void {
    const level = LEVELS[given];
    if (SEVERITIES.indexOf(level) < SEVERITIES.indexOf(least)) return;
    const data: unknown =
      Object.keys(fields).length === 0 ? message : JSON.parse(stringifyJson({ ...fields, message }));
    void this.#notify('notifications/message', { level, logger, data });
  }

  /** A notice that cannot be delivered never fails the call. */
  async #notify(method: string, params: JsonObject): Promise<void> {
    const line = this.#next ?? this;
    if (line.#open) await line.request.notify(method, params).catch(() => {});
  }
}
