import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from '@apcore/core';
import { type CallToolResult, type ElicitResult, isInputRequiredResult } from '@modelcontextprotocol/client';
import { asRecord, type JsonRecord } from '../../json/records.js';
import { LinkFault } from './faults.js';

const MAX_ROUNDS = 20;
/** The pause before a round that has no question, with which a server says "not yet". */
const POLL_MS = 250;

const refused = (message: string) => new LinkFault(message, { sent: true, code: 'UPSTREAM_ERROR' });

/** Puts a server's form to the caller. One who cannot be asked counts as having closed it. */
export async function answer({ message, requestedSchema }: JsonRecord, context: Context): Promise<ElicitResult> {
  return ((await context.elicit(String(message), asRecord(requestedSchema))) ?? { action: 'cancel' }) as ElicitResult;
}

/** Makes a call, and continues it with the caller's answers for as long as a 2026 server asks for input. */
export async function withAnswers(
  send: (round?: JsonRecord) => Promise<CallToolResult>,
  context: Context,
): Promise<CallToolResult> {
  let result = await send();
  for (let round = 0; isInputRequiredResult(result); round++) {
    if (round === MAX_ROUNDS) throw refused(`it asked for input more than ${MAX_ROUNDS} times`);
    const answers: [string, ElicitResult][] = [];
    for (const [key, request] of Object.entries(result.inputRequests ?? {})) {
      const params = asRecord(request.params);
      const isForm = request.method === 'elicitation/create' && params.mode !== 'url';
      if (!isForm) throw refused('it asked for sampling, roots or a visit to a URL, which are not passed on');
      answers.push([key, await answer(params, context)]);
    }
    if (answers.length === 0) await sleep(POLL_MS, undefined, { signal: context.signal });
    const inputResponses = answers.length > 0 ? Object.fromEntries(answers) : undefined;
    result = await send({ inputResponses, requestState: result.requestState }).catch((error) => {
      // The tool has begun in an earlier round, so this call must not start again.
      throw error instanceof LinkFault ? new LinkFault(error.message, { ...error.facts, sent: true }) : error;
    });
  }
  return result;
}
