/** A request that got no usable answer. The message completes "It failed because…" and holds no URL or secret. */
export class HttpFailure extends Error {
  override readonly name = 'HttpFailure';

  constructor(
    readonly kind: 'network' | 'timeout' | 'cancelled' | 'too_large' | 'redirect' | 'invalid',
    message: string,
    /** False only when it is certain that the server did not get the request. */
    readonly sent: boolean,
    cause?: unknown,
  ) {
    super(message, cause === undefined ? undefined : { cause });
  }
}

const REASONS: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ENOTFOUND: 'the host name is not known',
  EAI_AGAIN: 'the host name could not be looked up',
  EHOSTUNREACH: 'the host cannot be reached',
  ENETUNREACH: 'the network cannot be reached',
  ECONNRESET: 'the connection was closed early',
  EPIPE: 'the connection was closed early',
  UND_ERR_SOCKET: 'the connection was closed early',
  UND_ERR_CONNECT_TIMEOUT: 'no connection was made within 10 s',
};

/** Describes an error of the network, of TLS or of undici. */
export function networkFailure(error: unknown, sent: boolean): HttpFailure {
  if (error instanceof HttpFailure) return error;
  const { code, message, name } = error as NodeJS.ErrnoException;
  const label = String(code ?? name);
  if (label === 'UND_ERR_INVALID_ARG' || label === 'UND_ERR_NOT_SUPPORTED') {
    return new HttpFailure('invalid', `HTTP does not allow the request (${message})`, sent, error);
  }
  if (/^Z_|^ERR__ERROR_/.test(label)) {
    return new HttpFailure('network', 'the response could not be decompressed', sent, error);
  }
  const layer = /CERT|TLS|SSL|SIGNATURE|EPROTO/.test(label) ? 'TLS ' : '';
  return new HttpFailure('network', REASONS[label] ?? `the ${layer}connection failed (${label})`, sent, error);
}
