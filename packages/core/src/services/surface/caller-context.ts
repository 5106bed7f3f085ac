import type { JsonObject } from '../../base/values/record.js';
import type { CallerChannel } from '../../model/context/channel.js';
import { Context, type ContextOptions } from '../../model/context/context.js';
import type { Identity } from '../../model/context/identity.js';
import { TraceContext } from '../../model/context/trace-context.js';

/** What a server's `contextFor` adds to the context of a call. */
export interface ContextAdditions {
  /** Copied into `context.data`. */
  data?: Record<string, unknown>;
  /** Becomes `context.services`. */
  services?: Record<string, unknown>;
}

/** Who sent a request, and what came with it. */
export interface RemoteCaller {
  identity?: Identity | null;
  /** By lower-case name. */
  headers?: Readonly<JsonObject>;
  additions?: ContextAdditions;
}

/**
 * A new context for one request, so that nothing of one caller can reach another. It continues the trace that the
 * message's `metadata` names, else that of the headers.
 */
export function callerContext(
  surface: string,
  { identity, headers, additions }: RemoteCaller,
  { metadata, cancelToken, channel }: Pick<ContextOptions, 'cancelToken' | 'channel'> & { metadata?: JsonObject } = {},
): Context {
  const carrier = metadata?.traceparent === undefined ? headers : metadata;
  return Context.from({
    identity,
    traceParent: carrier?.traceparent === undefined ? null : TraceContext.extract(carrier),
    cancelToken,
    channel,
    data: additions?.data && { ...additions.data },
    services: additions?.services,
    surface,
  });
}

/**
 * The context for one call of a surface that runs inside the host program, such as an agent framework. It is the
 * host's context with the surface's signal and way of asking for approval. A surface name that the host chose is kept.
 */
export function hostedContext(
  surface: string,
  host: Context | undefined,
  { signal, approve }: Pick<ContextOptions, 'signal'> & Pick<CallerChannel, 'approve'> = {},
): Context {
  if (host === undefined) return Context.from({ surface, signal, channel: { approve } });
  const channel: CallerChannel = new Proxy(
    {},
    {
      get(_, key: keyof CallerChannel) {
        return key === 'approve' ? approve : host.channel?.[key]?.bind(host.channel);
      },
    },
  );
  // A model is a remote caller, which `code` and `cli` are not: it is told little, and faults are logged for it.
  return host.amended({ surface: ['code', 'cli'].includes(host.surface) ? surface : host.surface, signal, channel });
}
