import { checkOptions, fail, type HttpFailure, type HttpResponse, sendHttp } from '@apcore/core/kit';
import { asList, asRecord, type JsonRecord } from '../json/records.js';
import { type ChatMessage, type GenerationOptions, type ModelProvider, ModelProviderError } from './provider.js';

const MAX_RESPONSE_BYTES = 4 * 1024 * 1024;
const MAX_ATTEMPTS = 3;
const MAX_MESSAGE = 500;

/** Options of {@link OpenAICompatibleProvider}. */
export interface OpenAICompatibleOptions {
  /** The URL that `/chat/completions` is added to, such as `http://localhost:11434/v1`. */
  endpoint: string;
  /** Sent as a bearer token. */
  apiKey?: string;
  /** The time that one request may take. The default is 30,000. */
  timeoutMs?: number;
}

/** A provider for servers that speak OpenAI's chat completions API, such as Ollama, vLLM and LM Studio. */
export class OpenAICompatibleProvider implements ModelProvider {
  readonly #url: URL;
  readonly #options: OpenAICompatibleOptions;
  /** For each model, the optional parameters that the server refused. */
  readonly #refused = new Map<string, ReadonlySet<string>>();

  constructor(options: OpenAICompatibleOptions) {
    checkOptions('OpenAICompatibleProvider', options, { endpoint: true, apiKey: true, timeoutMs: true });
    const url = URL.canParse(options.endpoint) ? new URL(options.endpoint) : undefined;
    if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
      throw fail('CONFIG_INVALID', 'The endpoint of a model must be an http or https URL without a user or password.');
    }
    url.pathname = `${url.pathname.replace(/\/(?:chat\/completions)?\/?$/, '')}/chat/completions`;
    this.#url = url;
    this.#options = { ...options };
  }

  generate(model: string, prompt: string, options?: GenerationOptions): Promise<string> {
    return this.chat(model, [{ role: 'user', content: prompt }], options);
  }

  async chat(model: string, messages: readonly ChatMessage[], options: GenerationOptions = {}): Promise<string> {
    const refused = new Set(this.#refused.get(model));
    for (;;) {
      const optional = optionalParameters(options, refused);
      const response = await this.#post({ model, messages, ...optional }, options.signal);
      const { status, bytes, retryAfterMs } = response;
      if (status < 300) {
        if (refused.size > 0) this.#refused.set(model, refused);
        return contentOf(bytes.toString(), this.#server);
      }
      const sent = Object.keys(optional);
      if ((status !== 400 && status !== 422) || sent.length === 0) {
        const said = this.#complaintIn(response);
        const hint = status === 404 ? ` Check the endpoint, and that it has the model '${model}'.` : '';
        const message = `${this.#server} answered ${status}${said ? `: ${said}` : '.'}${hint}`;
        throw new ModelProviderError('refused', message, { status, retryAfterMs });
      }
      const named = sent.filter((name) => bytes.includes(name));
      for (const name of named.length > 0 ? named : sent) refused.add(name);
    }
  }

  get #server(): string {
    return `The model server at ${this.#url.host}`;
  }

  #post(body: JsonRecord, signal: AbortSignal | undefined): Promise<HttpResponse> {
    const { apiKey, timeoutMs = 30_000 } = this.#options;
    const headers = { 'content-type': 'application/json', ...(apiKey && { authorization: `Bearer ${apiKey}` }) };
    const retry = { attempts: MAX_ATTEMPTS, withinMs: timeoutMs };
    return sendHttp(
      { method: 'POST', url: this.#url, headers, body: JSON.stringify(body) },
      // A redirect would take the prompt to an address that nobody chose.
      { signal, timeoutMs, retry, maxBytes: MAX_RESPONSE_BYTES, followRedirects: false },
    ).catch(({ kind, message, cause }: HttpFailure) => {
      const server = this.#server;
      if (kind === 'cancelled') throw fail('EXECUTION_CANCELLED', 'The request to the model was cancelled.');
      if (kind === 'timeout')
        throw new ModelProviderError('timeout', `${server} did not answer within ${timeoutMs} ms.`);
      if (kind === 'too_large') throw new ModelProviderError('bad_response', `${server} sent more than 4 MB.`);
      throw new ModelProviderError('unreachable', `${server} cannot be reached: ${message}.`, { cause });
    });
  }

  /** The server's own message. A web page is left out, and so is the plain text of a crash. */
  #complaintIn({ status, bytes }: HttpResponse): string {
    let said: unknown = bytes.toString();
    try {
      const body = asRecord([JSON.parse(said as string)].flat()[0]);
      said = asRecord(body.error).message ?? body.error ?? body.message ?? body.detail ?? '';
    } catch {
      if (status >= 500 || /^\s*</.test(said as string)) return '';
    }
    const { apiKey } = this.#options;
    const text = typeof said === 'string' ? said : JSON.stringify(said);
    const safe = apiKey ? text.replaceAll(apiKey, '***REDACTED***') : text;
    return safe
      .slice(0, MAX_MESSAGE)
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim();
  }
}

/** The parameters that only tune an answer. Newer OpenAI models take `max_tokens` under another name. */
function optionalParameters(
  { temperature, maxTokens, json }: GenerationOptions,
  refused: ReadonlySet<string>,
): JsonRecord {
  const all = {
    temperature,
    [refused.has('max_tokens') ? 'max_completion_tokens' : 'max_tokens']: maxTokens,
    response_format: json ? { type: 'json_object' } : undefined,
  };
  return Object.fromEntries(Object.entries(all).filter(([name, value]) => value !== undefined && !refused.has(name)));
}

function contentOf(body: string, server: string): string {
  let content: unknown;
  try {
    content = asRecord(asRecord(asList(asRecord(JSON.parse(body)).choices)[0]).message).content;
  } catch {
    throw new ModelProviderError('bad_response', `${server} did not answer with JSON.`);
  }
  if (typeof content === 'string') return content;
  throw new ModelProviderError('bad_response', `${server} sent no choices[0].message.content.`);
}
