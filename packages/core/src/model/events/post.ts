import { fail } from '../../base/errors/module-error.js';
import { sendHttp } from '../../base/http/client.js';
import { basicCredentials } from '../../base/http/connection.js';
import type { HttpFailure } from '../../base/http/failure.js';
import { isTemporaryStatus } from '../../base/http/retry.js';
import type { HttpResponse } from '../../base/http/types.js';
import { stringifyJson } from '../../base/values/json.js';

/** A delivery that did not succeed. Its text names the host alone, because the path of a webhook is often its secret. */
export class DeliveryError extends Error {
  override readonly name = 'DeliveryError';

  constructor(
    message: string,
    readonly retryable: boolean,
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}

/** An address that JSON is posted to. */
export class JsonEndpoint {
  readonly #url: URL;
  readonly #headers: Record<string, string>;
  readonly #timeoutMs: number;

  constructor(url: string, headers: Readonly<Record<string, string>>, timeoutMs: number) {
    if (!URL.canParse(url) || !/^https?:$/.test(new URL(url).protocol)) {
      throw fail('CONFIG_INVALID', 'The URL must be absolute and start with http:// or https://.');
    }
    this.#url = new URL(url);
    this.#timeoutMs = timeoutMs;
    this.#headers = { 'content-type': 'application/json' };
    const authorization = basicCredentials(this.#url);
    if (authorization) this.#headers.authorization = authorization;
    for (const [name, value] of Object.entries(headers)) {
      if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t\x20-\x7e\x80-\xff]/.test(value)) {
        throw fail('CONFIG_INVALID', `The header ${JSON.stringify(name)} holds a character that HTTP does not allow.`);
      }
      this.#headers[name.toLowerCase()] = String(value);
    }
  }

  get host(): string {
    return this.#url.host;
  }

  /** Rejects unless the answer is 2xx. */
  async post(body: unknown, headers: Record<string, string> = {}): Promise<void> {
    this.checkStatus(await this.send(body, { headers, ignoreBody: true }));
  }

  /** Resolves for every status. Redirects are not followed, so the headers go to no other host. */
  send(body: unknown, { headers = {}, ignoreBody = false } = {}): Promise<HttpResponse> {
    return sendHttp(
      { method: 'POST', url: this.#url, headers: { ...this.#headers, ...headers }, body: stringifyJson(body) },
      { timeoutMs: this.#timeoutMs, followRedirects: false, ignoreBody },
    ).catch(({ kind, message }: HttpFailure) => {
      throw new DeliveryError(`${this.host} did not answer: ${message}`, kind === 'network' || kind === 'timeout');
    });
  }

  checkStatus({ status, retryAfterMs }: HttpResponse): void {
    if (status >= 300)
      throw new DeliveryError(`${this.host} answered ${status}`, isTemporaryStatus(status), retryAfterMs);
  }
}
