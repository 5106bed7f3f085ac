import type { JsonObject } from '../../base/values/record.js';
import type { ApprovalRequest, ApprovalResult } from '../approval/types.js';
import type { LogLevel } from './logger.js';

/** The user's answer to a question from a module. */
export interface ElicitResult {
  action: 'accept' | 'decline' | 'cancel';
  content?: JsonObject;
}

/** A request to the caller's model. Fields beyond these are passed on as they are. */
export interface SampleRequest {
  messages: { role: 'user' | 'assistant'; content: string | JsonObject }[];
  systemPrompt?: string;
  maxTokens?: number;
  [field: string]: unknown;
}

/** The answer of the caller's model. */
export interface SampleResult {
  /** The text parts of `content`, joined. */
  text: string;
  content: unknown;
  model?: string;
  stopReason?: string;
}

/** Options of a question to the caller. */
export interface AskOptions {
  /** Names the question, for protocols that answer it in a later request. */
  key?: string;
}

/** A folder that the caller offers to work in. */
export interface CallerRoot {
  uri: string;
  name?: string;
}

/** The way back to whoever made the call. A surface supplies what its protocol can do. */
export interface CallerChannel {
  progress?(progress: number, total?: number, message?: string): void | Promise<void>;
  /** Gets a module's log lines, already redacted. */
  log?(level: LogLevel, message: string, fields: JsonObject): void;
  /** Resolves to null if this caller cannot be asked. */
  elicit?(message: string, schema?: JsonObject, options?: AskOptions): Promise<ElicitResult | null>;
  /** Resolves to null if this caller has no model to offer. */
  sample?(request: SampleRequest, options?: AskOptions): Promise<SampleResult | null>;
  roots?(options?: AskOptions): Promise<CallerRoot[] | null>;
  /** A header of the HTTP request that made the call, by its lower-case name. */
  header?(name: string): string | undefined;
  /** Resolves to undefined if this caller cannot be asked, and to `pending` if the answer comes with a later request. */
  approve?(request: ApprovalRequest): Promise<ApprovalResult | undefined>;
}
