import type { HttpError } from '../exchange/http-error.js';
import type { Exchange } from '../exchange/types.js';

/** A protocol served by a gateway, such as MCP or A2A. */
export interface Surface {
  /** The paths that it answers. */
  readonly routes: readonly Route[];
  /** Gives the JSON body of a refusal, in the protocol's own shape. */
  errorBody?(error: HttpError): unknown;
  /** Called when shutdown begins, to end subscriptions that would otherwise be waited for. */
  drain?(): void | Promise<void>;
  /** Called when the shutdown timeout is over, to stop the calls under way and tell their callers within a second. */
  interrupt?(): void | Promise<void>;
  /** Called after the last request. */
  close?(): void | Promise<void>;
}

/** One path of a surface. Its handler sees only requests that passed the gateway's checks. */
export interface Route {
  /** An exact path such as `/mcp`, or a path and all below it, such as `/a2a/*`. */
  readonly path: string;
  /** The methods to answer; others get 405. All by default. */
  readonly methods?: readonly string[];
  /** Whether anonymous callers are refused (the default), let in, or whether credentials are not even read. */
  readonly auth?: 'required' | 'optional' | 'none';
  /** Gives the JSON body of a refusal on this route, in place of the surface's. */
  errorBody?(error: HttpError): unknown;
  /** Answers the request. A thrown `HttpError` becomes the answer; any other error is logged and gives 500. */
  handle(exchange: Exchange): void | Promise<void>;
}
