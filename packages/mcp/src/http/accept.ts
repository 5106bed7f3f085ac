import { type Exchange, HttpError } from '@apcore/http';

export const EVENT_STREAM = 'text/event-stream';
/** What the protocol tells a client to send. */
export const BOTH = 'application/json, text/event-stream';

/** How a POST may be answered. */
export type Form = 'json' | 'events' | 'either';

function rangesOf(accept: string | undefined): string[] {
  const ranges = (accept?.trim() || '*/*').toLowerCase().split(',');
  return ranges.filter((range) => !/;\s*q=0(\.0*)?\s*$/.test(range)).map((range) => range.replace(/;.*/, '').trim());
}

function acceptsEvents(accept: string | undefined): boolean {
  return rangesOf(accept).some((range) => [EVENT_STREAM, 'text/*', '*/*'].includes(range));
}

/** A client that does not name event streams, such as curl or a plain HTTP library, is not expected to read one. */
export function formOf(accept: string | undefined): Form {
  if (accept === BOTH) return 'either';
  const ranges = rangesOf(accept);
  const json = ranges.some((range) => ['application/json', 'application/*', '*/*'].includes(range));
  if (json) return ranges.includes(EVENT_STREAM) ? 'either' : 'json';
  if (acceptsEvents(accept)) return 'events';
  throw new HttpError(406, 'not_acceptable', `Not Acceptable: Accept must allow application/json or ${EVENT_STREAM}`);
}

/** For the requests whose only answer is a stream. */
export function requireEvents({ headers }: Exchange): void {
  if (!acceptsEvents(headers.accept))
    throw new HttpError(406, 'not_acceptable', `Not Acceptable: the client must accept ${EVENT_STREAM}`);
}
