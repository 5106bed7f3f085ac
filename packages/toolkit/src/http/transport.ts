import { type Context, TraceContext } from '@apcore/core';
import { HttpFailure, type HttpRequest, type HttpResponse, sendHttp } from '@apcore/core/kit';
import { failedAfterWrite, networkError, refusal } from './failures.js';
import type { HttpSettings } from './settings.js';

export type Incoming = HttpResponse;

/** Values to keep from other origins and out of error messages. */
export interface Secrets {
  credentials: readonly string[];
  /** Called only for an error. */
  inputs(): readonly string[];
}

/** Why a status below 400 is still no success. */
function redirectProblem(settings: HttpSettings, request: HttpRequest, response: Incoming): string | undefined {
  const { status, headers, url } = response;
  const isPage = /html/i.test(headers['content-type'] ?? '') && !/html/i.test(settings.accept ?? '');
  if (url !== request.url && isPage) return 'it redirects to a web page, probably to sign in';
  const isNotModified = status === 304 && (request.method === 'GET' || request.method === 'HEAD');
  if (status >= 300 && !isNotModified && settings.follow_redirects !== false) return `it answered ${status}`;
  return undefined;
}

/** Sends the request of one call, within the call's own time limit. It resolves only if the API did as it was asked. */
export async function sendForCall(
  settings: HttpSettings,
  request: HttpRequest,
  context: Context,
  secrets: Secrets,
): Promise<Incoming> {
  const trace = request.headers.traceparent ? {} : TraceContext.inject(context);
  const response = await sendHttp(
    { ...request, headers: { ...trace, ...request.headers } },
    {
      signal: context.signal,
      timeoutMs: 0,
      maxBytes: settings.max_response_bytes,
      followRedirects: settings.follow_redirects,
      secrets: secrets.credentials,
    },
  ).catch((failure: HttpFailure) => {
    context.cancelToken.check();
    throw networkError(settings, failure);
  });
  if (response.status >= 400) {
    throw response.afterWrite
      ? failedAfterWrite(settings, response)
      : refusal(settings, response, [...secrets.credentials, ...secrets.inputs()]);
  }
  const problem = redirectProblem(settings, request, response);
  if (problem) throw networkError(settings, new HttpFailure('redirect', problem, true));
  return response;
}
