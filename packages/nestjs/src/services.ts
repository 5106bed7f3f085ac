import {
  type APCore,
  Context,
  type Identity,
  type JsonObject,
  type PreflightResult,
  Registry,
  TraceContext,
} from '@apcore/core';
import { HTTP_REQUEST } from './calls/call-scope.js';
import { currentCall } from './calls/current.js';
import type { ApcoreModuleOptions } from './options.js';
import { identityOf } from './serving/sign-in.js';

/** The token of the application's `Registry`, with `register`, `unregister`, `list`, `getDefinition` and the rest. */
export abstract class ApcoreRegistryService extends Registry {}

/** Calls modules from providers. Inside a tool, a call without a context continues the one that is running. */
export class ApcoreExecutorService {
  /** @internal */
  constructor(
    private readonly app: APCore,
    private readonly options: ApcoreModuleOptions,
  ) {}

  /** Calls a module and gives its output. Every failure is a `ModuleError`. */
  call(moduleId: string, inputs?: object | null, context = running()): Promise<JsonObject> {
    return this.app.executor.call(moduleId, inputs, context);
  }

  /** Yields a module's chunks as they are read. */
  stream(moduleId: string, inputs?: object | null, context = running()): AsyncIterable<JsonObject> {
    return this.app.executor.stream(moduleId, inputs, context);
  }

  /** Checks a call against the ACL and the schema without making it. Guards are not asked. */
  validate(moduleId: string, inputs?: object | null, context = running()): Promise<PreflightResult> {
    return this.app.executor.validate(moduleId, inputs, context);
  }

  /** The context for calls on behalf of an HTTP request: its `user` is the caller, and guards see its headers. */
  contextOf(request: { headers: object; user?: unknown }, identity?: Identity): Context {
    return Context.from({
      identity: identity ?? identityOf(request.user, this.options.http?.identify),
      traceParent: TraceContext.extract(request.headers as Record<string, string>),
      services: { [HTTP_REQUEST]: request },
      surface: 'http',
    });
  }
}

function running(): Context | null | undefined {
  return currentCall.getStore()?.context;
}
