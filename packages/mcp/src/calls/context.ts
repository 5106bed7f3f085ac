import type { CallerChannel, CancelToken, Context } from '@apcore/core';
import { callerContext } from '@apcore/core/kit';
import type { ClientRequest } from './request.js';

export function contextOf(
  request: Pick<ClientRequest, 'sender' | 'meta'>,
  cancelToken?: CancelToken,
  channel?: CallerChannel,
): Context {
  return callerContext('mcp', request.sender, { metadata: request.meta, cancelToken, channel });
}
