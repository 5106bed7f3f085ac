import type { Context, JsonSchema, Preview } from '@apcore/core';
import type { JsonRecord } from '../json/records.js';
import { type Credentials, gatherCredentials } from './credentials.js';
import { buildRequest, fillPath } from './request.js';
import { Contradictions, readContent } from './response.js';
import { hiddenStrings } from './sensitive-values.js';
import type { HttpSettings } from './settings.js';
import { type Incoming, sendForCall } from './transport.js';

export interface HttpOperation {
  fillDefaults: false;
  execute(inputs: JsonRecord, context: Context): Promise<JsonRecord>;
  preview(inputs: JsonRecord, context: Context): Preview;
  onUnload(): void;
}

/** The documented headers, and the two that lead to a next page or a new resource. */
function headersOf({ headers }: Incoming, settings: HttpSettings, credentials: Credentials): JsonRecord {
  const found = ['link', 'location', ...(settings.response_headers ?? [])].flatMap((name) => {
    const value = headers[name.toLowerCase()];
    if (value === undefined) return [];
    // A link to the next page repeats the query, and with it any key that was sent there.
    const keys = credentials.query.map((pair) => pair.slice(pair.indexOf('=')));
    return [[name.toLowerCase(), keys.reduce((text, key) => text.replaceAll(key, '=REDACTED'), String(value))]];
  });
  return found.length > 0 ? { _headers: Object.fromEntries(found) } : {};
}

/** The behaviour of a module that makes one HTTP request. The executor's timeout and cancellation abort it. */
export function httpOperation(
  settings: HttpSettings,
  module: { input: JsonSchema; output: JsonSchema; readonly?: boolean },
  authorize: typeof gatherCredentials = gatherCredentials,
): HttpOperation {
  const contradictions = new Contradictions(module.output);
  const method = settings.method.toUpperCase();
  const isRead = ['GET', 'HEAD', 'OPTIONS'].includes(method);
  const acts = isRead && module.readonly === false;
  const send = async (inputs: JsonRecord, context: Context, credentials: Credentials) =>
    sendForCall(settings, { ...buildRequest(settings, module.input, inputs, credentials), acts }, context, {
      credentials: credentials.secrets,
      inputs: () => hiddenStrings(inputs, context.redactedInputs),
    });

  return {
    // A default filled into a PATCH would overwrite data.
    fillDefaults: false,

    async execute(inputs, context) {
      let credentials = await authorize(settings, context);
      const response = await send(inputs, context, credentials).catch(async (error) => {
        // A token may be withdrawn before it expires. A 401 says that nothing was done, so a new one gets one try.
        if (error?.code !== 'UPSTREAM_UNAUTHORIZED' || !(await credentials.renew?.())) throw error;
        credentials = await authorize(settings, context);
        return send(inputs, context, credentials);
      });
      const output = { ...readContent(response, settings.downloads), ...headersOf(response, settings, credentials) };
      return contradictions.mark(output);
    },

    preview(inputs, context) {
      if (isRead && !acts) return { changes: [] };
      const target = fillPath(settings, context.redactedInputs ?? inputs);
      const action = method === 'DELETE' ? 'delete' : method === 'POST' || acts ? 'send' : 'update';
      return { changes: [{ action, target, summary: `Sends ${method} ${target} to ${settings.api ?? 'the API'}` }] };
    },

    onUnload: () => contradictions.dispose(),
  };
}
