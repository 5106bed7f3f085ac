import { LegacyJsonRpcTransportHandler } from '@a2a-js/sdk/compat/v0_3/server';
import { A2A_ERROR_CODE, A2AError, RequestMalformedError, toJsonRpcError } from '@a2a-js/sdk/errors';
import { JsonRpcTransportHandler, ServerCallContext } from '@a2a-js/sdk/server';
import type { JsonObject } from '@apcore/core';
import { isRecord, messageOf } from '@apcore/core/kit';
import type { Exchange } from '@apcore/http';
import type { Agent } from '../agent.js';
import { completeCard } from './exchange.js';
import { Operations } from './operations.js';
import { misspeltFilter, tidyParams } from './params.js';

/** One operation, in JSON-RPC's words. `legacy` is for a method of 0.3. */
export interface Request {
  method: string;
  params: JsonObject;
  legacy: boolean;
}

export interface RpcError {
  code: number;
  message: string;
  data?: unknown;
}

export type Outcome = { result: unknown } | { error: RpcError };

/** How a binding writes outcomes. */
export interface Binding {
  answer(outcome: Outcome): void;
  /** The data of one server-sent event. */
  event(outcome: Outcome): string;
}

const INTERNAL: RpcError = {
  code: A2A_ERROR_CODE.INTERNAL_ERROR,
  message: 'The server failed; its log has the cause.',
};
const SUBSCRIBES = new Set(['SubscribeToTask', 'tasks/resubscribe']);

export function errorOf(error: A2AError, legacy: boolean): RpcError {
  return legacy ? LegacyJsonRpcTransportHandler.mapToLegacyJSONRPCError(error) : toJsonRpcError(error);
}

/** In 0.3, `final` marks the last event of a stream. The SDK sets it only when the task has ended, not when it waits. */
function withFinal(event: unknown): unknown {
  if (!isRecord(event) || event.kind !== 'status-update' || !isRecord(event.status)) return event;
  return event.status.state === 'input-required' ? { ...event, final: true } : event;
}

/** Has the SDK decode a request and encode its answer. A fault of the server is thrown, for the gateway to log. */
export async function dispatch(
  agent: Agent,
  exchange: Exchange,
  { method, params, legacy }: Request,
  binding: Binding,
): Promise<void> {
  const malformed = (message: string) => binding.answer({ error: errorOf(new RequestMalformedError(message), legacy) });
  const fault = tidyParams(params) ?? (method === 'ListTasks' ? misspeltFilter(params) : undefined);
  if (fault) return malformed(fault);

  const operations = new Operations(agent, exchange, legacy);
  const transport = legacy ? new LegacyJsonRpcTransportHandler(operations) : new JsonRpcTransportHandler(operations);
  const answer = await transport.handle({ jsonrpc: '2.0', id: 0, method, params }, new ServerCallContext());
  if (operations.fault) throw operations.fault.error;
  if (!(Symbol.asyncIterator in answer)) {
    const outcome = answer as Outcome;
    if ('error' in outcome) {
      // No operation failed, so the SDK tripped while it read the parameters.
      return outcome.error.code === INTERNAL.code
        ? malformed(`The parameters do not fit ${method}.`)
        : binding.answer(outcome);
    }
    return binding.answer({
      result: method === 'GetExtendedAgentCard' ? completeCard(outcome.result) : outcome.result,
    });
  }

  const events: AsyncGenerator<unknown, void> = answer;
  const resultOf = (event: unknown): Outcome => {
    const result = isRecord(event) ? event.result : null;
    return { result: legacy ? withFinal(result) : result };
  };
  try {
    let next: IteratorResult<unknown>;
    try {
      next = await events.next();
    } catch (error) {
      if (!(error instanceof A2AError)) throw error;
      return binding.answer({ error: errorOf(error, legacy) });
    }
    const stream = exchange.stream({ idle: SUBSCRIBES.has(method) });
    try {
      for (; !next.done && !exchange.closed; next = await events.next())
        await stream.send(binding.event(resultOf(next.value)));
    } catch (error) {
      const known = error instanceof A2AError;
      if (!known) agent.executor.logger.error('An A2A stream failed', { reason: messageOf(error) });
      await stream.send(binding.event({ error: known ? errorOf(error, legacy) : INTERNAL }), { event: 'error' });
    }
    stream.end();
  } finally {
    await events.return();
  }
}
