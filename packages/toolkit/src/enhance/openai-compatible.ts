import { fail } from '@apcore/core/kit';
import { asList, asRecord } from '../json/records.js';
import { type ChatMessage, type GenerationOptions, type ModelProvider, ModelProviderError } from './provider.js';

const MAX_RESPONSE_BYTES = 4 * 1024 * 1024;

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

  constructor(options: OpenAICompatibleOptions) {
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
    const { apiKey, timeoutMs = 30_000 } = this.#options;
    const { temperature, maxTokens, json, signal } = options;
    const server = `The model server at ${this.#url.host}`;
    const deadline = AbortSignal.timeout(timeoutMs);
    try {
      const response = await fetch(this.#url, {
        method: 'POST',
        // A redirect would take the prompt, and perhaps the key, to a host that nobody chose.
        redirect: 'manual',
        headers: { 'content-type': 'application/json', ...(apiKey && { authorization: `Bearer ${apiKey}` }) },
        body: JSON.stringify({
          model,
          messages,
          temperature,
          max_tokens: maxTokens,
          ...(json && { response_format: { type: 'json_object' } }),
        }),
        signal: signal ? AbortSignal.any([signal, deadline]) : deadline,
      });
      if (response.ok) return contentOf(await readBody(response, server), server);
      await response.body?.cancel();
      const { status } = response;
      const hint = status === 404 ? ` Check the endpoint, and that it has the model '${model}'.` : '';
      throw new ModelProviderError('refused', `${server} answered ${status}.${hint}`, { status });
    } catch (cause) {
      if (cause instanceof ModelProviderError) throw cause;
      if (signal?.aborted) throw fail('EXECUTION_CANCELLED', 'The request to the model was cancelled.');
      if (deadline.aborted) throw new ModelProviderError('timeout', `${server} did not answer within ${timeoutMs} ms.`);
      throw new ModelProviderError('unreachable', `${server} cannot be reached.`, { cause });
    }
  }
}

async function readBody(response: Response, server: string): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > MAX_RESPONSE_BYTES) throw new ModelProviderError('bad_response', `${server} sent more than 4 MB.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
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
