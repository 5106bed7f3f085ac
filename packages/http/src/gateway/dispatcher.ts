import type { Executor } from '@apcore/core';
import type { Security } from '../auth/authenticator.js';
import { clientAddress, FailedSignIns } from '../auth/failed-sign-ins.js';
import { challenge, signIn } from '../auth/sign-in.js';
import type { BaseExchange, ExchangeHost } from '../exchange/base-exchange.js';
import { HttpError } from '../exchange/http-error.js';
import { HEALTH_PATH } from '../monitoring/health.js';
import { answerPreflight, Perimeter } from '../network/perimeter.js';
import type { Settings } from '../options/settings.js';
import type { Destination } from './router.js';
import { Traffic } from './traffic.js';

const MAX_AUTH_WAIT_MS = 20_000;

function shuttingDown(): HttpError {
  return new HttpError(503, 'shutting_down', 'The server is shutting down.', { 'retry-after': '1' });
}

/** Not a 503, which proxies and clients take as leave to send the request again. */
function cutOff({ traceId }: BaseExchange): HttpError {
  const where = traceId ? ` Its trace ID is ${traceId}.` : '';
  const message = `The server shut down before the request finished. It may have taken effect, so check before you repeat it.${where}`;
  return new HttpError(500, 'outcome_unknown', message);
}

/** A request with no credentials guesses nothing: it is how a client learns where to sign in. */
function isFailedSignIn(error: unknown, { routed, headers }: BaseExchange): boolean {
  if (routed || !(error instanceof HttpError) || error.status !== 401) return false;
  return error.code !== 'unauthorized' || headers.authorization !== undefined;
}

function withinAuthLimit<T>(answer: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const message = `The credentials could not be checked within ${MAX_AUTH_WAIT_MS / 1000} s. Try again shortly.`;
    const timer = setTimeout(() => reject(new HttpError(503, 'auth_unavailable', message)), MAX_AUTH_WAIT_MS).unref();
    answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export function plainErrorBody(error: HttpError): unknown {
  return { error: { code: error.code, message: error.message } };
}

/** Takes each request through the checks, in order, to its route. */
export class Dispatcher implements ExchangeHost {
  readonly security: Security;
  readonly traffic: Traffic;
  /** How many refusals had each status, for `/metrics`. */
  readonly refusals = new Map<number, number>();
  closing = false;
  private readonly perimeter: Perimeter;
  private readonly failedSignIns = new FailedSignIns((address) =>
    this.executor.logger.warn('Sign-ins from one address keep failing, so their refusals are delayed', { address }),
  );

  constructor(
    private readonly executor: Executor,
    readonly settings: Settings,
  ) {
    const schemes = Object.assign({}, ...settings.authenticators.map((each) => each.securitySchemes?.()));
    this.security = { required: settings.requireAuth, schemes };
    this.perimeter = new Perimeter(settings);
    this.traffic = new Traffic(settings.maxStreams, (exchange) => this.stillSignedIn(exchange));
  }

  async dispatch(exchange: BaseExchange, destination: Destination): Promise<void> {
    if (exchange.finished) return;
    this.traffic.admit(exchange);
    const { route } = destination;
    const { authenticators, requireAuth } = this.settings;
    try {
      // Probes come from anywhere under any name, and learn nothing.
      if (route.path !== HEALTH_PATH) this.perimeter.check(exchange);
      if (this.closing) throw shuttingDown();
      if (exchange.method === 'OPTIONS') return answerPreflight(exchange, route.methods);
      if (authenticators.length > 0 && route.auth !== 'none') {
        const caller = signIn(authenticators, exchange, requireAuth && route.auth !== 'optional');
        exchange.identity = caller instanceof Promise ? await withinAuthLimit(caller) : caller;
        if (exchange.closed) return;
      }
      if (route.methods && !route.methods.includes(exchange.method)) {
        const allow = route.methods.join(', ');
        throw new HttpError(405, 'method_not_allowed', `This path answers ${allow}.`, { allow });
      }
      exchange.routed = true;
      await route.handle(exchange);
    } catch (error) {
      if (isFailedSignIn(error, exchange)) await this.slowDown(exchange);
      this.refuse(exchange, destination, error);
    }
  }

  /** Ends a request that shutdown cannot wait for, and aborts its work. */
  giveUp(exchange: BaseExchange): void {
    const { routed, upload, method } = exchange;
    const error = routed && !upload && method !== 'GET' && method !== 'HEAD' ? cutOff(exchange) : shuttingDown();
    exchange.interrupt(error.status, JSON.stringify(plainErrorBody(error)), error.headers);
  }

  admitStream(exchange: BaseExchange): void {
    this.traffic.admitStream(exchange);
  }

  release(exchange: BaseExchange): void {
    this.traffic.release(exchange);
  }

  report(error: unknown, exchange: BaseExchange): void {
    const reason = error instanceof Error ? (error.stack ?? error.message) : String(error);
    this.executor.logger.error('An HTTP request failed', { method: exchange.method, path: exchange.path, reason });
  }

  private async slowDown(exchange: BaseExchange): Promise<void> {
    const delayMs = this.failedSignIns.add(clientAddress(exchange.peer, exchange.headers, this.settings.trustProxy));
    if (delayMs === 0) return;
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, delayMs);
      exchange.onAbort(() => resolve(clearTimeout(timer)));
    });
  }

  private refuse(exchange: BaseExchange, { route, surface, resource }: Destination, thrown: unknown): void {
    const known = thrown instanceof HttpError;
    if (!known || thrown.cause) this.report(known ? thrown.cause : thrown, exchange);
    const error = known ? thrown : new HttpError(500, 'internal_error', 'The server failed; its log has the cause.');
    try {
      if (exchange.started) return void exchange.destroy();
      const headers: Record<string, string> = { 'cache-control': 'no-store' };
      if (error.status === 401 || error.code === 'insufficient_scope') {
        headers['www-authenticate'] = challenge(error, this.settings, exchange.baseUrl, resource);
      }
      const body = JSON.stringify(route.errorBody?.(error) ?? surface.errorBody?.(error) ?? plainErrorBody(error));
      exchange.send(error.status, body, { ...headers, ...error.headers });
      this.refusals.set(error.status, (this.refusals.get(error.status) ?? 0) + 1);
    } catch (failure) {
      this.report(failure, exchange);
      exchange.destroy();
    }
  }

  private async stillSignedIn(exchange: BaseExchange): Promise<boolean> {
    try {
      return (
        (await signIn(this.settings.authenticators, exchange.vouchedBy ?? exchange, true))?.id === exchange.identity?.id
      );
    } catch {
      return false;
    }
  }
}
