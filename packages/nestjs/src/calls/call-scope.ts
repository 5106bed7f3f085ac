import { EventEmitter } from 'node:events';
import type { IncomingHttpHeaders } from 'node:http';
import type { Context, JsonObject } from '@apcore/core';
import { isRecord } from '@apcore/core/kit';
import type { ExecutionContext, Type } from '@nestjs/common';
import { type ContextId, ContextIdFactory, type ModuleRef } from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import { REQUEST_CONTEXT_ID } from '@nestjs/core/router/request/request-constants.js';

/** The key under which `context.services` holds the HTTP request that a call came with. */
export const HTTP_REQUEST = Symbol.for('apcore.nestjs.request');

/** What guards, parameter decorators and request-scoped providers get as the request. */
export interface CallRequest extends JsonObject {
  headers: IncomingHttpHeaders;
}

/** The protocol owns the real response. This one takes a status and headers, as rate limiters set them, and drops them. */
class DetachedResponse extends EventEmitter {
  statusCode = 200;
  headersSent = false;
  locals = {};
  status = (): this => this;
  code = this.status;
  header = this.status;
  set = this.status;
  setHeader = this.status;
  removeHeader = this.status;
  cookie = this.status;
  getHeader = (): undefined => undefined;
  getHeaders = (): JsonObject => ({});
}

export function executionContextOf(request: object, type: Type, handler: () => unknown): ExecutionContext {
  const host = new ExecutionContextHost([request, new DetachedResponse(), () => undefined], type, handler);
  host.setType('http');
  return host;
}

/** Sets a property that the object may inherit as a getter, as Express and Fastify requests do. */
function define(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, {
    value,
    writable: true,
    configurable: true,
    enumerable: typeof key === 'string',
  });
}

/** Makes the context ID under which Nest builds request-scoped providers for `request`, when it is first asked for. */
export function lazyContextId(request: object, moduleRef: ModuleRef): () => ContextId {
  let id: ContextId | undefined;
  return () => {
    // One HTTP request can make many calls, and each gets providers of its own: an inherited ID does not count.
    id ??= Object.getOwnPropertyDescriptor(request, REQUEST_CONTEXT_ID)?.value;
    if (id) return id;
    define(request, REQUEST_CONTEXT_ID, undefined);
    id = ContextIdFactory.getByRequest(request, []);
    define(request, REQUEST_CONTEXT_ID, id);
    const { payload } = id;
    moduleRef.registerRequestByContextId(
      isRecord(payload) ? Object.assign(request, payload) : (payload ?? request),
      id,
    );
    return id;
  };
}

/** One call, as Nest's guards, pipes, interceptors and injector see it. */
export class CallScope {
  readonly request: CallRequest;
  readonly host: ExecutionContext;
  readonly contextId: () => ContextId;
  private inputs: JsonObject | undefined;

  constructor(
    readonly context: Context,
    target: { type: Type; handler: () => unknown; moduleRef: ModuleRef },
  ) {
    const { services, identity, callChain } = context;
    const carried: unknown = isRecord(services) ? Reflect.get(services, HTTP_REQUEST) : undefined;
    const url = `/${callChain.at(-1)}`;
    this.request = isRecord(carried)
      ? Object.create(carried)
      : { method: 'POST', url, originalUrl: url, headers: {}, get: () => undefined, header: () => undefined };
    if (identity && identity.type !== 'anonymous' && this.request.user == null) define(this.request, 'user', identity);
    define(this.request, 'apcore', context);
    this.host = executionContextOf(this.request, target.type, target.handler);
    this.contextId = lazyContextId(this.request, target.moduleRef);
  }

  /** A guard must see the values that the method gets, wherever it is used to looking for them. */
  setInputs(inputs: JsonObject): this {
    for (const part of ['body', 'params', 'query']) {
      // What a guard has put in their place stays.
      if (!this.inputs || this.request[part] === this.inputs) define(this.request, part, inputs);
    }
    this.inputs = inputs;
    return this;
  }
}
