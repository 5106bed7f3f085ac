export const LEGACY = '2025-11-25';
export const MODERN = '2026-07-28';

export const envelope = (capabilities = {}) => ({
  'io.modelcontextprotocol/protocolVersion': MODERN,
  'io.modelcontextprotocol/clientInfo': { name: 'test', version: '1.0.0' },
  'io.modelcontextprotocol/clientCapabilities': capabilities,
});

/** The headers and body of a correct request. */
export function requestOf(era, method, params = {}, { headers = {}, capabilities, id = 1 } = {}) {
  const name = params.name ?? params.uri ?? params.taskId;
  const modern = era === MODERN;
  return {
    headers: {
      'content-type': 'application/json',
      accept: 'application/json, text/event-stream',
      'mcp-protocol-version': era,
      ...(modern && { 'mcp-method': method, ...(name && { 'mcp-name': name }) }),
      ...headers,
    },
    body: {
      jsonrpc: '2.0',
      id,
      method,
      params: modern ? { ...params, _meta: { ...envelope(capabilities), ...params._meta } } : params,
    },
  };
}

export const eventsIn = (text) => [...text.matchAll(/^data: ([^\n]+)/gm)].map(([, data]) => JSON.parse(data));

/** Posts a request and reads the whole answer, whether it is JSON or an event stream. */
export async function send(url, { headers, body }, signal) {
  const response = await fetch(url, {
    method: 'POST',
    headers,
    body: typeof body === 'string' ? body : JSON.stringify(body),
    signal,
  });
  const text = await response.text();
  const streamed = response.headers.get('content-type')?.includes('event-stream');
  const messages = streamed ? eventsIn(text) : text === '' ? [] : [JSON.parse(text)];
  return { status: response.status, headers: response.headers, text, messages, ...messages.at(-1) };
}

export const post = (url, ...request) => send(url, requestOf(...request));

/** Shakes hands as a 2025 client, and returns the headers of its later requests. */
export async function openSession(url, headers = {}, capabilities = {}) {
  const params = { protocolVersion: LEGACY, capabilities, clientInfo: { name: 'test', version: '1.0.0' } };
  const answer = await post(url, LEGACY, 'initialize', params, { headers });
  return { ...headers, 'mcp-session-id': answer.headers.get('mcp-session-id') };
}
