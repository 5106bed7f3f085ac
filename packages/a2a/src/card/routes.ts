import { AgentCard } from '@a2a-js/sdk';
import { LEGACY_METHOD_GET_AUTHENTICATED_EXTENDED_CARD } from '@a2a-js/sdk/compat/v0_3';
import { LegacyJsonRpcTransportHandler } from '@a2a-js/sdk/compat/v0_3/server';
import { type A2ARequestHandler, ServerCallContext } from '@a2a-js/sdk/server';
import type { JsonObject } from '@apcore/core';
import { digest, isRecord } from '@apcore/core/kit';
import type { Exchange, Route } from '@apcore/http';
import type { Agent } from '../agent.js';
import { completeCard, versionOf, wireText } from '../wire/exchange.js';
import { cardOf } from './card.js';

/** The card in the 0.3 shape, which the SDK writes only in answer to a request for the extended card. */
async function legacyCard(card: AgentCard): Promise<JsonObject> {
  const source = { getAuthenticatedExtendedAgentCard: async () => card } as unknown as A2ARequestHandler;
  const request = { jsonrpc: '2.0', id: 0, method: LEGACY_METHOD_GET_AUTHENTICATED_EXTENDED_CARD };
  const answer = await new LegacyJsonRpcTransportHandler(source).handle(request, new ServerCallContext());
  if ('result' in answer && isRecord(answer.result)) return answer.result;
  throw new Error(`The card has no 0.3 form: ${JSON.stringify(answer)}`);
}

async function sendCard(agent: Agent, exchange: Exchange): Promise<void> {
  const card = cardOf(agent, exchange, null);
  const current = completeCard(AgentCard.toJSON(card));
  // A client that names no version may be of either, so it gets a 0.3 card that also lists the 1.0 interfaces.
  const body = /^[1-9]/.test(versionOf(exchange) ?? '')
    ? current
    : { ...(await legacyCard(card)), supportedInterfaces: current.supportedInterfaces };
  const headers = { etag: `"${digest(body).slice(0, 32)}"`, 'cache-control': 'no-cache', vary: 'A2A-Version, Origin' };
  if (exchange.headers['if-none-match']?.includes(headers.etag)) exchange.send(304, undefined, headers);
  else exchange.send(200, wireText(body), headers);
}

/** The card under its present and its older name, at the root and, for a client given the endpoint, below that. */
export function cardRoutes(agent: Agent): Route[] {
  return [...new Set(['', agent.settings.path])].flatMap((root) =>
    ['agent-card.json', 'agent.json'].map(
      (name): Route => ({
        path: `${root}/.well-known/${name}`,
        methods: ['GET', 'HEAD'],
        auth: 'none',
        handle: (exchange) => sendCard(agent, exchange),
      }),
    ),
  );
}
