import type { IncomingHttpHeaders } from 'node:http';

/** Whether a status says that the same request may succeed later. */
export const isTemporaryStatus = (status: number): boolean => status === 408 || status === 429 || status >= 500;

/** The oldest of HTTP's three date formats names no zone, and means GMT. */
const parseDate = (text = '') =>
  /[a-z]/i.test(text) ? Date.parse(/GMT|UTC|Z$/.test(text) ? text : `${text} GMT`) : NaN;

/** The wait that `Retry-After` asks for. A date is measured on the server's own clock, which may differ from ours. */
export function retryAfterMs(headers: IncomingHttpHeaders): number | undefined {
  const value = headers['retry-after']?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(value)) return Number(value) * 1000;
  const wait = parseDate(value) - (parseDate(headers.date) || Date.now());
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}
