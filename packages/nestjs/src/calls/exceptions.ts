import { ErrorCodes, ModuleError } from '@apcore/core';
import { isRecord } from '@apcore/core/kit';
import { HttpException, HttpStatus } from '@nestjs/common';

const RETRYABLE = [408, 425, 429];

/** The text of an exception as Nest would send it. `ValidationPipe` gives a list. */
export function textOf(exception: HttpException): string {
  const body = exception.getResponse();
  return isRecord(body) && Array.isArray(body.message) ? body.message.join('; ') : exception.message;
}

/** A 4xx exception is written for the caller, so it becomes an error that surfaces show. All else stays hidden. */
export function translated(thrown: unknown): unknown {
  if (!(thrown instanceof HttpException)) return thrown;
  const status = thrown.getStatus();
  if (status < 400 || status >= 500) return thrown;
  const body = thrown.getResponse();
  const own = isRecord(body) ? (body.errorCode ?? body.code) : undefined;
  const usable = typeof own === 'string' && /^[A-Z][A-Z0-9_]+$/.test(own) && !Object.hasOwn(ErrorCodes, own);
  return ModuleError.of(usable ? own : (HttpStatus[status] ?? `HTTP_${status}`), textOf(thrown), {
    details: { public: { status } },
    retryable: RETRYABLE.includes(status),
  });
}
