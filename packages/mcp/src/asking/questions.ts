import {
  type ApprovalRequest,
  type ApprovalResult,
  type JsonObject,
  type JsonSchema,
  SchemaValidator,
} from '@apcore/core';
import { approvalText, isRecord } from '@apcore/core/kit';
import { isSpecType } from '@modelcontextprotocol/server';
import type { QuestionKind } from './kinds.js';

/** Something to ask a client, and how to read its answer. */
export interface Question<Answer> {
  kind: QuestionKind;
  params: JsonObject;
  /** Undefined if the response is not an answer to this question. */
  read(response: unknown): Answer | undefined;
}

/** Puts questions to the client in the way of its protocol era. */
export interface Asker {
  ask<Answer>(question: Question<Answer>, key?: string): Promise<Answer | null>;
  approve(request: ApprovalRequest): Promise<ApprovalResult | undefined>;
}

const DEFAULT_MAX_TOKENS = 1024;
const validator = new SchemaValidator();

export function formQuestion(
  message: string,
  schema?: JsonSchema,
): Question<{ action: 'accept' | 'decline' | 'cancel'; content?: JsonObject }> {
  const requestedSchema = { type: 'object', properties: {}, ...schema };
  return {
    kind: 'elicitation',
    params: { mode: 'form', message, requestedSchema },
    read(response) {
      if (!isSpecType.ElicitResult(response)) return undefined;
      if (response.action !== 'accept') return { action: response.action };
      const content = isRecord(response.content) ? response.content : {};
      return validator.validate(content, requestedSchema).valid ? { action: 'accept', content } : undefined;
    },
  };
}

export function modelQuestion(request: {
  messages: { role: string; content: unknown }[];
}): Question<{ text: string; content: unknown; model: string; stopReason?: string }> {
  const messages = request.messages.map((message) =>
    typeof message.content === 'string' ? { ...message, content: { type: 'text', text: message.content } } : message,
  );
  return {
    kind: 'sampling',
    params: { maxTokens: DEFAULT_MAX_TOKENS, ...request, messages },
    read(response) {
      if (!isSpecType.CreateMessageResultWithTools(response)) return undefined;
      const { content, model, stopReason } = response;
      const text = [content].flat().map((block) => (block.type === 'text' ? block.text : ''));
      return { text: text.join(''), content, model, stopReason };
    },
  };
}

export const ROOTS_QUESTION: Question<{ uri: string; name?: string }[]> = {
  kind: 'roots',
  params: {},
  read: (response) => (isSpecType.ListRootsResult(response) ? response.roots : undefined),
};

/** Only a ticked box is a yes: a client that accepts every form with its defaults approves nothing. */
export function approvalQuestion(request: ApprovalRequest): Question<ApprovalResult> {
  const { moduleId, context } = request;
  const approve = { type: 'boolean', title: 'Approve', description: `Run ${moduleId} once`, default: false };
  return {
    kind: 'elicitation',
    params: {
      mode: 'form',
      message: `Approve a call to ${moduleId}?\n\n${approvalText(request)}`,
      requestedSchema: { type: 'object', properties: { approve }, required: ['approve'] },
    },
    read(response) {
      if (!isSpecType.ElicitResult(response)) return undefined;
      const yes = response.action === 'accept' && isRecord(response.content) && response.content.approve === true;
      return yes
        ? { status: 'approved', approvedBy: context.identity?.id ?? '@external', reason: 'Approved in the MCP client' }
        : { status: 'rejected', reason: 'The user did not approve the call' };
    },
  };
}
