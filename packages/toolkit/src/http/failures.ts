import { ModuleError } from '@apcore/core';
import { isRecord, mapValues } from '../json/records.js';
import { readContent } from './response.js';
import type { HttpSettings } from './settings.js';
import { type Incoming, isRepeatable, TransportFault } from './transport.js';

const MAX_EXPLANATION = 2000;
const REDACTED = '***REDACTED***';
const MAY_HAVE_RUN = 'The request may have taken effect: check before sending it again.';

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
function explanationOf(response: Incoming, secrets: readonly string[]): string | undefined {
  if (/html/i.test(response.headers['content-type'] ?? '') || response.bytes.length === 0) return undefined;
  const content = readContent(response);
  if ('base64' in content) return undefined;
  const longestFirst = secrets.filter((secret) => secret.length >= 4).sort((a, b) => b.length - a.length);
  const said = scrub('result' in content && Object.keys(content).length === 1 ? content.result : content, longestFirst);
  const text = typeof said === 'string' ? said.trim() : JSON.stringify(said);
  return text.length > MAX_EXPLANATION ? `${text.slice(0, MAX_EXPLANATION)}…` : text;
}

function retryAfterSeconds(header: string | undefined): number | undefined {
  const seconds = /^\d+$/.test(header ?? '') ? Number(header) : (Date.parse(header ?? '') - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, Math.ceil(seconds));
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
  const repeatable = isRepeatable(settings.method.toUpperCase());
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
  if (status === 408 || status === 503) return ['UPSTREAM_UNAVAILABLE', later, true, false];
  if (status < 500)
    return ['UPSTREAM_REJECTED', 'Correct the arguments as the message says, then call again.', false, true];
  const passing = status === 502 || status === 504;
  const guidance = !repeatable ? MAY_HAVE_RUN : passing ? later : 'The fault is in the API, not in the arguments.';
  return [passing ? 'UPSTREAM_UNAVAILABLE' : 'UPSTREAM_ERROR', guidance, passing && repeatable, false];
}

/** The error for a status of 400 or more. A server fault's text may hold its internals, so only the log gets it. */
export function refusal(settings: HttpSettings, response: Incoming, secrets: readonly string[]): ModuleError {
  const { status } = response;
  const wait = retryAfterSeconds(response.headers['retry-after']);
  const [code, aiGuidance, retryable, userFixable] = judge(status, settings, wait);
  const explanation = explanationOf(response, secrets);
  const facts = { status, ...(wait === undefined ? {} : { retry_after_seconds: wait }) };
  const message = `${settings.method} ${settings.path} answered ${status}`;
  return ModuleError.of(code, status < 500 && explanation ? `${message}: ${explanation}` : `${message}.`, {
    details: { ...facts, public: facts },
    cause: status >= 500 && explanation ? new Error(explanation) : undefined,
    aiGuidance,
    retryable,
    userFixable,
  });
}

const NEVER_SENT: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ENOTFOUND: 'its host name is not known',
  EAI_AGAIN: 'its host name could not be looked up',
  EHOSTUNREACH: 'its host cannot be reached',
  ENETUNREACH: 'its network cannot be reached',
};

/** Why a request got no answer, in words that hold no address or secret. */
export function describeFault(error: unknown): string {
  if (error instanceof TransportFault) return error.message;
  const { code = 'unknown cause' } = error as NodeJS.ErrnoException;
  return (
    NEVER_SENT[code] ?? `the ${/CERT|TLS|SSL|SIGNATURE|EPROTO/.test(code) ? 'TLS ' : ''}connection failed (${code})`
  );
}

/** The error for a request that got no usable answer. */
export function breakdown(settings: HttpSettings, cause: unknown): ModuleError {
  const message = `${settings.method} ${settings.path} failed: ${describeFault(cause)}.`;
  const repeatable = isRepeatable(settings.method.toUpperCase());
  const address = `Whoever runs this server should check ${settings.base_url_env ?? 'the base URL'} and that the API is up.`;
  if (cause instanceof TransportFault) {
    const advice = cause.code === 'REDIRECT' ? address : 'Ask for less, with a filter or a smaller page.';
    return ModuleError.of(`UPSTREAM_${cause.code}`, message, {
      retryable: false,
      aiGuidance: repeatable ? advice : MAY_HAVE_RUN,
    });
  }
  const retryable = repeatable || String((cause as NodeJS.ErrnoException).code) in NEVER_SENT;
  return ModuleError.of('UPSTREAM_UNREACHABLE', message, {
    cause,
    retryable,
    userFixable: false,
    aiGuidance: retryable ? address : MAY_HAVE_RUN,
  });
}
