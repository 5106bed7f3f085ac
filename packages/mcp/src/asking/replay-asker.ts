import { randomUUID } from 'node:crypto';
import type { ApprovalRequest, ApprovalResult, JsonObject, ModuleDescriptor } from '@apcore/core';
import { CallSuspended, digest, type PublicError } from '@apcore/core/kit';
import type { InputRequiredResult } from '@modelcontextprotocol/server';
import type { ClientRequest } from '../calls/request.js';
import { declarationOf } from '../catalog/metadata.js';
import { METHOD_OF } from './kinds.js';
import { type Asker, approvalQuestion, type Question } from './questions.js';
import type { RoundState, StateSeal } from './state-seal.js';

const APPROVAL_KEY = 'apcore_approval';

interface OpenQuestion {
  question: Question<unknown>;
  /** Set if the module waits for the answer, and is not run again. */
  deliver?: (response: unknown) => boolean;
}

/**
 * Asks a 2026 client. That revision has no requests from server to client, so a question ends the call with
 * `input_required`; the client repeats the request with its answers, and the module runs again from the start, getting
 * each answer so far at once. Nothing is kept here between rounds, so any replica can take the next. The exception is
 * a call that has spent an approval: see `HeldRuns`.
 */
export class ReplayAsker implements Asker {
  readonly #request: ClientRequest;
  readonly #caller: string;
  readonly #seal: StateSeal;
  readonly #descriptor: ModuleDescriptor;
  readonly #inputs: JsonObject;
  readonly #times = new Map<string, number>();
  readonly #answers = new Map<string, unknown>();
  readonly #open = new Map<string, OpenQuestion>();
  #earlier: RoundState | undefined;
  #approvedHere = false;
  #onHeld: (() => void) | undefined;

  constructor(
    request: ClientRequest,
    caller: string,
    seal: StateSeal,
    descriptor: ModuleDescriptor,
    inputs: JsonObject,
  ) {
    this.#request = request;
    this.#caller = caller;
    this.#seal = seal;
    this.#descriptor = descriptor;
    this.#inputs = inputs;
  }

  /** Takes up the state of the round before. */
  async resume(requestState: string): Promise<RoundState> {
    this.#earlier = await this.#seal.unseal(requestState, this.#callHash());
    return this.#earlier;
  }

  async ask<Answer>(question: Question<Answer>, name?: string): Promise<Answer> {
    // Named by its content, a question that has changed since the last round is asked anew, not given the old answer.
    const base = name ?? `${question.kind}_${digest(question.params).slice(0, 12)}`;
    const time = (this.#times.get(base) ?? 0) + 1;
    this.#times.set(base, time);
    const key = time === 1 ? base : `${base}_${time}`;
    for (const response of [this.#earlier?.answers[key], this.#request.inputResponses?.[key]]) {
      const answer = question.read(response);
      if (answer === undefined) continue;
      this.#answers.set(key, response);
      return answer;
    }
    if (this.#mustNotRerun()) return this.#hold(key, question);
    this.#open.set(key, { question });
    throw new CallSuspended('The call goes on when the client has answered. Let this error pass.');
  }

  /** A yes counts only for the held call that the last round asked about, so it runs that call and no other, once. */
  async approve(request: ApprovalRequest): Promise<ApprovalResult> {
    const question = approvalQuestion(request);
    const wasAsked = request.approvalId !== undefined && request.approvalId === this.#earlier?.asked;
    let answer = wasAsked ? question.read(this.#request.inputResponses?.[APPROVAL_KEY]) : undefined;
    if (answer === undefined && request.callerId !== null && this.#mustNotRerun()) answer = await this.ask(question);
    if (answer !== undefined) {
      this.#approvedHere ||= answer.status === 'approved';
      return answer;
    }
    this.#open.set(APPROVAL_KEY, { question });
    return { status: 'pending' };
  }

  /** The result that carries the open questions, if they are why the call stopped. */
  async inputRequired(stop: PublicError): Promise<InputRequiredResult | undefined> {
    const asked = stop.code === 'APPROVAL_PENDING' ? stop.details?.approval_id : undefined;
    if (asked === undefined) this.#open.delete(APPROVAL_KEY);
    if (this.#open.size === 0 || this.#isHolding()) return undefined;
    const answers = { ...this.#earlier?.answers, ...Object.fromEntries(this.#answers) };
    return this.#result({ answers, asked });
  }

  /** Resolves once the module waits for an answer, and has had a turn to ask whatever else it asks together with it. */
  untilHeld(): Promise<undefined> {
    return new Promise((resolve) => {
      this.#onHeld = () => setImmediate(resolve, undefined);
      if (this.#isHolding()) this.#onHeld();
    });
  }

  async heldResult(): Promise<{ id: string; result: InputRequiredResult }> {
    const id = randomUUID();
    return { id, result: await this.#result({ answers: {}, run: id }) };
  }

  /** Gives a waiting module its answers. */
  answer(responses: JsonObject | undefined): void {
    for (const [key, { deliver }] of this.#open) if (deliver?.(responses?.[key])) this.#open.delete(key);
  }

  #hold<Answer>(key: string, question: Question<Answer>): Promise<Answer> {
    return new Promise((resolve) => {
      const deliver = (response: unknown): boolean => {
        const answer = question.read(response);
        if (answer !== undefined) resolve(answer);
        return answer !== undefined;
      };
      this.#open.set(key, { question, deliver });
      this.#onHeld?.();
    });
  }

  #isHolding(): boolean {
    return [...this.#open.values()].some(({ deliver }) => deliver !== undefined);
  }

  #mustNotRerun(): boolean {
    const { annotations } = this.#descriptor;
    return (
      this.#approvedHere ||
      annotations.requiresApproval ||
      declarationOf(this.#descriptor).relay === true ||
      Boolean(this.#inputs._approval_token ?? this.#earlier?.asked)
    );
  }

  async #result(state: Omit<RoundState, 'version' | 'call'>): Promise<InputRequiredResult> {
    const requests = [...this.#open].map(([key, { question }]) => [
      key,
      { method: METHOD_OF[question.kind], params: question.params },
    ]);
    const requestState = await this.#seal.seal({ version: 1, call: this.#callHash(), ...state });
    return { resultType: 'input_required', inputRequests: Object.fromEntries(requests), requestState };
  }

  #callHash(): string {
    return digest([this.#caller, this.#descriptor.moduleId, this.#inputs]);
  }
}
