import { type ApprovalRequest, type ApprovalResult, ModuleError } from '@apcore/core';
import type { AskClient } from '../calls/request.js';
import { METHOD_OF } from './kinds.js';
import { type Asker, approvalQuestion, type Question } from './questions.js';

const ANSWER_WITHIN_MS = 10 * 60 * 1000;

/** Asks a 2025 client while the call waits. */
export class LiveAsker implements Asker {
  readonly #askClient: AskClient;
  readonly #approveWithinMs: number;

  constructor(askClient: AskClient, maxWaitMs: number) {
    this.#askClient = askClient;
    // A little less than the whole wait, so that a slow answer leaves a held call that anyone entitled can decide.
    this.#approveWithinMs = maxWaitMs === 0 ? ANSWER_WITHIN_MS : maxWaitMs * 0.9;
  }

  async ask<Answer>(question: Question<Answer>): Promise<Answer | null> {
    const method = METHOD_OF[question.kind];
    const response = await this.#askClient(method, question.params, ANSWER_WITHIN_MS).catch(() => null);
    if (response === null) return null;
    const answer = question.read(response);
    if (answer !== undefined) return answer;
    throw new ModuleError('GENERAL_INVALID_INPUT', `The client's answer to ${method} does not fit what was asked.`);
  }

  async approve(request: ApprovalRequest): Promise<ApprovalResult> {
    const question = approvalQuestion(request);
    const response = await this.#askClient(METHOD_OF.elicitation, question.params, this.#approveWithinMs).catch(
      () => null,
    );
    return question.read(response) ?? { status: 'pending' };
  }
}
