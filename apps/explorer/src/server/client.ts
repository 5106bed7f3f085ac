import type { CallEvent, Problem } from '../../wire.js';
import { remembered } from './storage.js';

/** Relative to the script, so the page works under any prefix or proxy. */
export const ROOT = new URL('.', import.meta.url);

/** Kept for this tab only, and never in a cookie that a browser would send by itself. */
export const token = remembered(() => sessionStorage, `apcore-token:${ROOT.pathname}`);

/**
 * From the server's one-time link. Tabs share it, since the link cannot be used again and a notice opens a new tab. It
 * is worth nothing once that server stops.
 */
export const OPERATOR_KEY = `apcore-operator:${ROOT.pathname}`;
export const operatorToken = remembered(() => localStorage, OPERATOR_KEY);

/** Fired on `window` when the server stops accepting the token. */
export const SIGNED_OUT = 'apcore:signed-out';

class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function problemOf(error: unknown): Problem {
  if (error instanceof Refusal) return error.problem;
  return { code: 'unreachable', message: 'The server did not answer. Check that it is still running.' };
}

interface Call {
  /** JSON text, which makes the request a POST. */
  body?: string;
  signal?: AbortSignal;
  /** A token to try in place of the remembered one. */
  bearer?: string;
}

async function send(path: string, { body, signal, bearer }: Call): Promise<Response> {
  const credentials = bearer ?? token.get() ?? operatorToken.get();
  const response = await fetch(new URL(`api/${path}`, ROOT), {
    method: body === undefined ? 'GET' : 'POST',
    headers: {
      ...(credentials ? { authorization: `Bearer ${credentials}` } : {}),
      ...(body === undefined ? {} : { 'content-type': 'application/json' }),
    },
    body,
    signal,
  });
  if (response.ok) return response;
  if (response.status === 401 && path !== 'session') dispatchEvent(new Event(SIGNED_OUT));
  const answer: { error?: Problem } | undefined = await response.json().catch(() => undefined);
  const fallback = { code: `http_${response.status}`, message: `The server answered ${response.status}.` };
  throw new Refusal(answer?.error?.message ? answer.error : fallback);
}

export async function request<T>(path: string, call: Call = {}): Promise<T> {
  return (await send(path, call)).json();
}

export const modulePath = (id: string): string => `modules/${encodeURIComponent(id)}`;

/** Yields the events of a call, in batches as they arrive. */
export async function* events(path: string, call: Call): AsyncGenerator<CallEvent[]> {
  const reader = (await send(path, call)).body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    const lines = part.value.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    yield lines.filter((line) => line.startsWith('data: ')).map((line) => JSON.parse(line.slice(6)));
  }
}
