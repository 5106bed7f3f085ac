import { type CallerChannel, type CancelToken, Context, TraceContext } from '@apcore/core';
import type { ClientRequest } from './request.js';

/** A new context for each request, so that nothing of one caller can reach another. */
export function contextOf(
  request: Pick<ClientRequest, 'sender' | 'meta'>,
  cancelToken?: CancelToken,
  channel?: CallerChannel,
): Context {
  const { identity, headers, additions } = request.sender;
  const carrier = request.meta?.traceparent === undefined ? headers : request.meta;
  return Context.from({
    identity,
    traceParent: carrier?.traceparent === undefined ? null : TraceContext.extract(carrier),
    cancelToken,
    channel,
    data: additions?.data && { ...additions.data },
    services: additions?.services,
    surface: 'mcp',
  });
}
