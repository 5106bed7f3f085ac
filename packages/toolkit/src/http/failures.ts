import { ModuleError } from '@apcore/core';
import type { HttpFailure, HttpResponse } from '@apcore/core/kit';
import { isRecord, mapValues } from '../json/records.js';
import { readContent } from './response.js';
import type { HttpSettings } from './settings.js';

const MAX_EXPLANATION = 2000;
const REDACTED = '***REDACTED***';
/** The executor then lets only an idempotent module's error stay retryable, and warns the caller of the others. */
const MAY_HAVE_RUN = { may_have_run: true };

function scrub(value: unknown, secrets: readonly string[], depth = 0): unknown {
  if (typeof value === 'string') return secrets.reduce((text, secret) => text.replaceAll(secret, REDACTED), value);
  if (depth > 8) return undefined;
  if (Array.isArray(value)) return value.map((item) => scrub(item, secrets, depth + 1));
  if (!isRecord(value)) return value;
  // Pydantic repeats the refused input beside each complaint.
  return mapValues(value, (member, key) =>
    key === 'input' && 'loc' in value ? undefined : scrub(member, secrets, depth + 1),
  );
}

/** What the API said, unless it is a web page or a file. */
function explanationOf(response: HttpResponse, secrets: readonly string[]): string | undefined {
  if (/html/i.test(response.headers['content-type'] ?? '') || response.bytes.length === 0) return undefined;
  const content = readContent(response);
  if ('base64' in content) return undefined;
  const longestFirst = secrets.filter((secret) => secret.length >= 4).sort((a, b) => b.length - a.length);
  const said = scrub('result' in content && Object.keys(content).length === 1 ? content.result : content, longestFirst);
  const text = typeof said === 'string' ? said.trim() : JSON.stringify(said);
  return text.length > MAX_EXPLANATION ? `${text.slice(0, MAX_EXPLANATION)}…` : text;
}

function credentialAdvice({ security = [], header_env = {} }: HttpSettings): string {
  const ways = [...security.map((set) => set.map(({ env }) => env).join(' and ')), ...Object.values(header_env)];
  const named = ways.filter(Boolean).join(', or ');
  return named
    ? `Whoever runs this server must supply a valid credential in ${named}. Other arguments will not help.`
    : "The API's document declares no credential. Whoever runs this server can name one in the binding's header_env.";
}

type Verdict = [code: string, guidance: string, retryable: boolean, userFixable: boolean];

function judge(status: number, settings: HttpSettings, wait: number | undefined): Verdict {
  const later = wait === undefined ? 'Wait, then try again.' : `Try again in ${wait} s.`;
  if (status === 401) return ['UPSTREAM_UNAUTHORIZED', credentialAdvice(settings), false, false];
  if (status === 403)
    return ['UPSTREAM_FORBIDDEN', `The API does not allow this. ${credentialAdvice(settings)}`, false, false];
  if (status === 404 || status === 410) {
    return ['UPSTREAM_NOT_FOUND', 'Check the identifiers, for example with a list call.', false, true];
  }
  if (status === 409 || status === 412) {
    return ['UPSTREAM_CONFLICT', 'Read the current state, then decide whether the change still applies.', false, true];
  }
  if (status === 429) return ['UPSTREAM_RATE_LIMITED', later, true, false];
  if ([408, 502, 503, 504].includes(status)) return ['UPSTREAM_UNAVAILABLE', later, true, false];
  if (status < 500)
    return ['UPSTREAM_REJECTED', 'Correct the arguments as the message says, then call again.', false, true];
  return ['UPSTREAM_ERROR', 'The fault is in the API, not in the arguments.', false, false];
}

/** Gateways also answer 503 when the API fails in the middle of a request. With `Retry-After`, it is a refusal. */
const wasRefused = ({ status, retryAfterMs }: HttpResponse) =>
  status < 500 || (status === 503 && retryAfterMs !== undefined);

/** The error for a status of 400 or more. A server fault's text may hold its internals, so only the log gets it. */
export function refusal(settings: HttpSettings, response: HttpResponse, secrets: readonly string[]): ModuleError {
  const { status, retryAfterMs } = response;
  const wait = retryAfterMs === undefined ? undefined : Math.ceil(retryAfterMs / 1000);
  const [code, aiGuidance, retryable, userFixable] = judge(status, settings, wait);
  const explanation = explanationOf(response, secrets);
  const facts = { status, ...(wait === undefined ? {} : { retry_after_seconds: wait, retry_after_ms: retryAfterMs }) };
  const message = `${settings.method} ${settings.path} answered ${status}`;
  return ModuleError.of(code, status < 500 && explanation ? `${message}: ${explanation}` : `${message}.`, {
    details: { ...facts, public: facts, ...(!wasRefused(response) && MAY_HAVE_RUN) },
    cause: status >= 500 && explanation ? new Error(explanation) : undefined,
    aiGuidance,
    retryable,
    userFixable,
  });
}

/** The error for a write that the API answered with a redirect to a page that then failed. */
export function failedAfterWrite({ method, path }: HttpSettings, { status }: HttpResponse): ModuleError {
  return ModuleError.of(
    'UPSTREAM_REDIRECT',
    `${method} ${path} was redirected to its result, which answered ${status}.`,
    {
      details: { status, public: { status }, ...MAY_HAVE_RUN },
      retryable: false,
      userFixable: false,
    },
  );
}

/** The error for a request that got no usable answer. */
export function networkError(settings: HttpSettings, failure: HttpFailure): ModuleError {
  const { kind, sent, cause } = failure;
  const code = kind === 'too_large' ? 'TOO_LARGE' : kind === 'redirect' ? 'REDIRECT' : 'UNREACHABLE';
  return ModuleError.of(`UPSTREAM_${code}`, `${settings.method} ${settings.path} failed: ${failure.message}.`, {
    details: sent ? MAY_HAVE_RUN : {},
    cause,
    retryable: kind === 'network',
    userFixable: kind === 'too_large',
    aiGuidance:
      kind === 'too_large'
        ? 'Ask for less, with a filter or a smaller page.'
        : `Whoever runs this server should check ${settings.base_url_env ?? 'the base URL'} and that the API is up.`,
  });
}
