import { ModuleError } from '@apcore/core';
import { fetchHttp, HttpFailure } from '@apcore/core/kit';
import type { FetchLike } from '@modelcontextprotocol/client';
import type { TokenSource } from '../../sign-in/sign-in.js';
import type { ServerSettings } from '../settings.js';
import { asLinkFault, LinkFault, MAX_MESSAGE_BYTES } from './faults.js';

const HEADER_VALUE = /^[\t\x20-\x7e\xa0-\xff]*$/;

const unusable = (problem: string) => new LinkFault(problem, { sent: false, code: 'UPSTREAM_ERROR' });

/** The requests to one HTTP server: its headers, its token, and what each refusal means. */
export class HttpLink {
  readonly url: URL;
  /** The last failure. The official client's own errors lose their cause while it connects. */
  fault: LinkFault | ModuleError | undefined;
  /** Whether a stream is open on which the server can say that its tools have changed. */
  hearsNotices = false;
  /** The access token that was sent last. */
  token: string | undefined;
  private readonly headers: Record<string, string> = {};

  constructor(
    private readonly settings: ServerSettings,
    private readonly tokens: TokenSource | undefined,
  ) {
    const { url = '', headers = {} } = settings;
    if (!URL.canParse(url) || !/^https?:/i.test(url)) throw unusable('its url is not an http:// or https:// URL');
    this.url = new URL(url);
    const { username, password } = this.url;
    if (username || password) {
      const pair = Buffer.from(decodeURIComponent(`${username}:${password}`));
      this.headers.authorization = `Basic ${pair.toString('base64')}`;
      this.url.username = this.url.password = '';
    }
    for (const [name, value] of Object.entries(headers)) {
      if (!HEADER_VALUE.test(value.trim())) throw unusable(`its header ${name} must be one line of Latin-1 text`);
      this.headers[name.toLowerCase()] = value.trim();
    }
  }

  /** For the official transports, which follow redirects only within the server's origin. */
  readonly fetch: FetchLike = async (url, init = {}) => {
    try {
      let token = await this.tokens?.();
      let response = await this.send(url, init, token);
      // A request that was refused with 401 has not run, so it may be sent again with a new token.
      const renewed = response.status === 401 ? await this.tokens?.(token ?? '') : undefined;
      if (renewed !== undefined && renewed !== token) {
        token = renewed;
        await response.body?.cancel();
        response = await this.send(url, init, token);
      }
      const refusal = this.refusal(response, init);
      if (refusal) {
        await response.body?.cancel();
        throw refusal;
      }
      if (response.ok && (init.method ?? 'GET') === 'GET') this.hearsNotices = true;
      return response;
    } catch (error) {
      const fault = error instanceof HttpFailure ? asLinkFault(error, []) : error;
      if (fault instanceof LinkFault || fault instanceof ModuleError) this.fault = fault;
      throw fault;
    }
  };

  private send(url: string | URL, init: RequestInit, token: string | undefined): Promise<Response> {
    this.token = token;
    const own = init.headers instanceof Headers ? init.headers : new Headers(init.headers);
    const headers = { ...this.headers, ...Object.fromEntries(own), ...(token && { authorization: `Bearer ${token}` }) };
    return fetchHttp(url, { ...init, headers }, { maxBytes: MAX_MESSAGE_BYTES });
  }

  private refusal({ status, headers }: Response, init: RequestInit): LinkFault | undefined {
    if (status < 400) return undefined;
    const message = `it answered HTTP ${status}`;
    if (status === 401 || status === 403) {
      const guidance =
        `Whoever runs apcore must give it access: run \`apcore login ${this.settings.name}\`, ` +
        "or correct the credentials of the server's headers or of `upstreams` in apcore.yaml.";
      const code = status === 401 ? 'UPSTREAM_UNAUTHORIZED' : 'UPSTREAM_FORBIDDEN';
      return new LinkFault(message, { sent: false, status, code, guidance });
    }
    if (status === 429 || status >= 500) {
      const retryAfterSeconds = Number(headers.get('retry-after')) || undefined;
      const code = status === 429 ? 'UPSTREAM_RATE_LIMITED' : 'UPSTREAM_UNAVAILABLE';
      return new LinkFault(message, { sent: status !== 429, status, code, retryAfterSeconds });
    }
    // The protocol asks for 404 when a session is unknown. Servers built on the SDK's examples answer 400.
    const lost = (status === 404 || status === 400) && new Headers(init.headers).has('mcp-session-id');
    return lost ? new LinkFault('it has ended the session', { sent: false, status }) : undefined;
  }
}
