import { fail, messageOf } from '../../base/errors/module-error.js';
import { stringifyJson } from '../../base/values/json.js';
import { isRecord } from '../../base/values/record.js';

/** A delivery that did not succeed. Its text names the host alone, because the path of a webhook is often its secret. */
class DeliveryError extends Error {
  override readonly name = 'DeliveryError';

  constructor(
    message: string,
    readonly retryable: boolean,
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
    const { username, password } = this.#url;
    if (username || password) {
      const pair = `${decodeURIComponent(username)}:${decodeURIComponent(password)}`;
      this.#headers.authorization = `Basic ${Buffer.from(pair).toString('base64')}`;
      this.#url.username = this.#url.password = '';
    }
    for (const [name, value] of Object.entries(headers)) {
      // fetch would refuse these later, and quote the value in its error.
      if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t\x20-\x7e\x80-\xff]/.test(value)) {
        throw fail('CONFIG_INVALID', `The header ${JSON.stringify(name)} holds a character that HTTP does not allow.`);
      }
      this.#headers[name.toLowerCase()] = String(value);
    }
  }

  /** Rejects unless the answer is 2xx. Redirects are not followed, so the headers go to no other host. */
  async post(body: unknown): Promise<void> {
    const { host } = this.#url;
    const request = { method: 'POST', headers: this.#headers, body: stringifyJson(body), redirect: 'manual' } as const;
    const response = await fetch(this.#url, { ...request, signal: AbortSignal.timeout(this.#timeoutMs) }).catch(
      (error) => {
        const cause = isRecord(error) && isRecord(error.cause) ? error.cause.code : undefined;
        throw new DeliveryError(`${host} did not answer: ${cause ?? messageOf(error)}`, true);
      },
    );
    await response.body?.cancel().catch(() => undefined);
    if (!response.ok) throw new DeliveryError(`${host} answered ${response.status}`, response.status >= 500);
  }
}
