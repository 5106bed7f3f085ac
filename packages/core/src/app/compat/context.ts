import type { JsonObject } from '../../base/values/record.js';
import type { CancelToken } from '../../model/context/cancel-token.js';
import { Context as CoreContext } from '../../model/context/context.js';
import { createIdentity as createCoreIdentity, type Identity } from '../../model/context/identity.js';

/** An identity that this package made. A plain object may serve as an identity too, and has no `getAttr`. */
export interface IdentityWithGetAttr extends Identity {
  /** One of `attrs`, or `fallback` if there is none of that name. */
  getAttr<T = unknown>(name: string): T | undefined;
  getAttr<T>(name: string, fallback: T): T;
}

declare module '../../model/context/context.js' {
  interface ContextTypes {
    identity: IdentityWithGetAttr;
  }
}

/** Makes an immutable identity. It is the main entry point's function, typed with `getAttr`. */
export const createIdentity = createCoreIdentity as (
  ...args: Parameters<typeof createCoreIdentity>
) => IdentityWithGetAttr;

/** Makes the context of a web request. */
export interface ContextFactory {
  createContext(request: unknown): Context;
}

function construct(
  traceId: string,
  callerId?: string | null,
  callChain?: readonly string[] | null,
  executor?: unknown,
  identity?: Identity | null,
  redactedInputs?: JsonObject | null,
  data?: JsonObject | null,
  cancelToken?: CancelToken | null,
  services?: unknown,
  globalDeadline?: number | null,
): Context {
  if (typeof traceId !== 'string')
    throw new TypeError('new Context() takes the trace ID first. For named options, use Context.from({ identity }).');
  const context = CoreContext.from({ identity: identity ?? null, data, cancelToken, services, globalDeadline });
  context.adoptTraceId(traceId);
  if (redactedInputs) Object.defineProperty(context, 'redactedInputs', { value: redactedInputs });
  return Object.assign(context, {
    callerId: callerId ?? null,
    callChain: Object.freeze([...(callChain ?? [])]),
    boundTo: executor ?? null,
  });
}

/** Who is calling, the trace, cancellation, and the way back to the caller. */
export type Context = CoreContext;

/** The main entry point's class, with `new Context(traceId, callerId, callChain, executor, identity)`. */
export const Context = new Proxy(CoreContext, {
  construct: (_, args: Parameters<typeof construct>, { prototype }) =>
    Object.setPrototypeOf(construct(...args), prototype),
}) as unknown as Pick<typeof CoreContext, keyof typeof CoreContext> &
  (new (
    ...args: Parameters<typeof construct>
  ) => Context);
