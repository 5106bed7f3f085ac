import type { Context, JsonSchema, Preview } from '@apcore/core';
import type { JsonRecord } from '../json/records.js';
import { gatherProof, type Proof } from './credentials.js';
import { breakdown, refusal } from './failures.js';
import { buildRequest, fillPath } from './request.js';
import { Contradictions, readContent } from './response.js';
import { hiddenStrings } from './sensitive-values.js';
import type { HttpSettings } from './settings.js';
import { type Incoming, send, TransportFault } from './transport.js';

const MAX_RESPONSE_BYTES = 16 * 1024 * 1024;

export interface HttpOperation {
  fillDefaults: false;
  execute(inputs: JsonRecord, context: Context): Promise<JsonRecord>;
  preview(inputs: JsonRecord, context: Context): Preview;
  onUnload(): void;
}

/** The documented headers, and the two that lead to a next page or a new resource. */
function headersOf({ headers }: Incoming, settings: HttpSettings, proof: Proof): JsonRecord {
  const found = ['link', 'location', ...(settings.response_headers ?? [])].flatMap((name) => {
    const value = headers[name.toLowerCase()];
    if (value === undefined) return [];
    // A link to the next page repeats the query, and with it any key that was sent there.
    const keys = proof.query.map((pair) => pair.slice(pair.indexOf('=')));
    return [[name.toLowerCase(), keys.reduce((text, key) => text.replaceAll(key, '=REDACTED'), String(value))]];
  });
  return found.length > 0 ? { _headers: Object.fromEntries(found) } : {};
}

/** The behaviour of a module that makes one HTTP request. The executor's timeout and cancellation abort it. */
export function httpOperation(
  settings: HttpSettings,
  schemas: { input: JsonSchema; output: JsonSchema },
  prove: typeof gatherProof = gatherProof,
): HttpOperation {
  const contradictions = new Contradictions(schemas.output);
  const { max_response_bytes: maxBytes = MAX_RESPONSE_BYTES, follow_redirects: followRedirects } = settings;
  const method = settings.method.toUpperCase();

  return {
    // A default filled into a PATCH would overwrite data.
    fillDefaults: false,

    async execute(inputs, context) {
      const proof = await prove(settings, context);
      const request = buildRequest(settings, schemas.input, inputs, proof);
      const { signal } = context;
      const response = await send(request, { signal, maxBytes, followRedirects, secrets: proof.secrets }).catch(
        (error) => {
          context.cancelToken.check();
          throw breakdown(settings, error);
        },
      );
      if (response.status >= 400) {
        throw refusal(settings, response, [...proof.secrets, ...hiddenStrings(inputs, context.redactedInputs)]);
      }
      if (
        response.url !== request.url &&
        /html/i.test(response.headers['content-type'] ?? '') &&
        !/html/i.test(settings.accept ?? '')
      ) {
        throw breakdown(settings, new TransportFault('REDIRECT', 'it redirects to a web page, probably to sign in'));
      }
      const output = { ...readContent(response), ...headersOf(response, settings, proof) };
      return contradictions.mark(output);
    },

    preview(inputs, context) {
      if (['GET', 'HEAD', 'OPTIONS'].includes(method)) return { changes: [] };
      const target = fillPath(settings, context.redactedInputs ?? inputs);
      const action = method === 'DELETE' ? 'delete' : method === 'POST' ? 'send' : 'update';
      return { changes: [{ action, target, summary: `Sends ${method} ${target} to ${settings.api ?? 'the API'}` }] };
    },

    onUnload: () => contradictions.dispose(),
  };
}
