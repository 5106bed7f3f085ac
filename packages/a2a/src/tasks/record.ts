import { randomUUID } from 'node:crypto';
import type { JsonObject } from '@apcore/core';
import { errorText, type PublicError } from '@apcore/core/kit';
import type { OutputFile } from '../files/outgoing.js';

export const FORMAT = 1;
/** The key of a status message's metadata that holds the error. */
export const ERROR_KEY = 'apcore/error';
/** Stands in the history for a message whose content is not stored. */
export const NOT_KEPT = '(not kept)';
const MAX_TURNS = 10;

export type State = 'working' | 'input-required' | 'completed' | 'failed' | 'canceled';

/** What a message says. */
export interface Content {
  text?: string;
  data?: JsonObject;
}

/** A message as it is kept: with no secret, and no metadata of the caller's but the skill. */
export interface Turn extends Content {
  id: string;
  role: 'user' | 'agent';
  metadata?: JsonObject;
}

/** The input of a task that waits, as far as it may be kept. */
export interface KeptInput extends Content {
  /** The properties that were secret or too large, which the reply has to bring again. */
  withheld: string[];
  /** Set if nothing could be kept, to what the input was. The reply has to bring all of it. */
  lost?: 'text' | 'data';
}

export interface Webhook {
  id: string;
  url: string;
  token: string;
  authentication?: { scheme: string; credentials: string };
  /** Registered by a 0.3 client, which expects that version's shape. */
  legacy: boolean;
}

/** A task as it is stored. It is never changed in place. */
export interface TaskRecord {
  readonly format: typeof FORMAT;
  readonly id: string;
  readonly context_id: string;
  readonly skill_id?: string;
  readonly state: State;
  /** Grows with each new status, so that a follower can tell what it has seen. */
  readonly step: number;
  readonly timestamp: string;
  readonly note?: Turn;
  readonly history: readonly Turn[];
  readonly output?: JsonObject;
  readonly files?: readonly OutputFile[];
  /** The caller takes text and no JSON. */
  readonly as_text?: boolean;
  /** The media types that the caller takes, if it named any. */
  readonly modes?: readonly string[];
  /** While working: after this time, in epoch milliseconds, the process that ran it counts as gone. */
  readonly lease_until?: number;
  /** While input is required. Without an approval ID, the task waits to be told its skill. */
  readonly waiting?: { input: KeptInput; approval_id?: string };
  /** The trace of the latest message or run, which push notifications carry. */
  readonly traceparent?: string;
  readonly webhooks: readonly Webhook[];
}

/** A new status, and what comes with it. */
export type Move = Pick<
  TaskRecord,
  'state' | 'note' | 'output' | 'files' | 'waiting' | 'lease_until' | 'skill_id' | 'traceparent'
>;

export const isFinal = ({ state }: TaskRecord): boolean => state !== 'working' && state !== 'input-required';

export const agentSays = (text: string, metadata?: JsonObject): Turn => ({
  id: randomUUID(),
  role: 'agent',
  text,
  metadata,
});

export const failure = (error: PublicError): Move => ({
  state: 'failed',
  note: agentSays(errorText(error), { [ERROR_KEY]: error }),
});

export const interrupted = (trace_id?: string): Move =>
  failure({
    code: 'EXECUTION_CANCELLED',
    message: 'The server stopped before the task finished.',
    trace_id,
    retryable: false,
    ai_guidance: 'The module may have done part of its work. Check its effect before sending the message again.',
  });

const withoutInput = (turn: Turn): Turn => (turn.role === 'user' ? { ...turn, data: undefined, text: NOT_KEPT } : turn);

/** The record with a new status. A question joins the history together with the caller's `reply`. */
export function moved(record: TaskRecord, move: Move, reply?: Turn): TaskRecord {
  const { note, waiting: _waiting, lease_until: _lease, ...rest } = record;
  const turns = reply ? [...record.history, ...(note ? [note] : []), reply].slice(-MAX_TURNS) : record.history;
  // Input that was refused may have a secret in the wrong place, where no schema marks it.
  const history = move.state === 'failed' ? turns.map(withoutInput) : turns;
  return { ...rest, ...move, history, step: record.step + 1, timestamp: new Date().toISOString() };
}
