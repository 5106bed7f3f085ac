import { ModuleError } from '@apcore/core';

/** One turn of a conversation with a model. */
export interface ChatMessage {
  /** Who speaks. */
  role: 'system' | 'user' | 'assistant';
  /** What is said. */
  content: string;
}

/** Settings of one request to a model. */
export interface GenerationOptions {
  /** How much the answer may vary; 0 is least. */
  temperature?: number;
  /** The longest answer, in tokens. */
  maxTokens?: number;
  /** Asks for one JSON object. */
  json?: boolean;
  /** Cancels the request. */
  signal?: AbortSignal;
}

/** A source of text from a language model. Register one with `app.providers.register(name, provider)`. */
export interface ModelProvider {
  /** Answers one prompt. */
  generate(model: string, prompt: string, options?: GenerationOptions): Promise<string>;
  /** Answers a conversation. */
  chat(model: string, messages: readonly ChatMessage[], options?: GenerationOptions): Promise<string>;
}

/** How a request to a model failed. */
export type ModelFailure = 'unreachable' | 'timeout' | 'refused' | 'bad_response';

/** What every provider throws, so that callers need not know its transport. Its code is `MODEL_PROVIDER_ERROR`. */
export class ModelProviderError extends ModuleError {
  /** How the request failed. */
  readonly failure: ModelFailure;

  constructor(
    failure: ModelFailure,
    message: string,
    options: { status?: number; cause?: unknown; retryAfterMs?: number } = {},
  ) {
    const { status, cause, retryAfterMs } = options;
    const retryable = status === undefined ? failure !== 'bad_response' : status === 429 || status >= 500;
    const details = { failure, ...(status && { status }), ...(retryAfterMs && { retry_after_ms: retryAfterMs }) };
    super('MODEL_PROVIDER_ERROR', message, details, cause, undefined, retryable);
    this.failure = failure;
  }
}

/** The model provider that a plugin registered under `name`. Throws if there is none, or it is something else. */
export function getModelProvider(app: { providers: { get(name: string): unknown } }, name: string): ModelProvider {
  const provider = app.providers.get(name) as Partial<ModelProvider> | undefined;
  if (typeof provider?.generate === 'function' && typeof provider.chat === 'function') return provider as ModelProvider;
  throw new TypeError(`The provider '${name}' is not a model provider: it needs generate() and chat().`);
}
