import type { Exchange } from '@apcore/http';
import { EVENT_STREAM } from './accept.js';
import type { Answer } from './answer.js';

/** The data of each event. The SDK writes a message on one line. */
async function* messagesIn(response: Response, exchange: Exchange): AsyncGenerator<string> {
  const reader = response.body?.getReader();
  exchange.onAbort(() => void reader?.cancel().catch(() => {}));
  const decoder = new TextDecoder();
  let rest = '';
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    const lines = (rest + decoder.decode(part.value, { stream: true })).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) if (line.startsWith('data: {')) yield line.slice('data: '.length);
  }
}

/**
 * Passes the SDK's response on in the form that the client reads. The SDK streams every answer to a 2025 client; as
 * plain JSON, a lone result does not count against the cap on streams.
 */
export async function relay(response: Response, exchange: Exchange, answer: Answer, isBatch: boolean): Promise<void> {
  const id = response.headers.get('mcp-session-id');
  const headers = id === null ? undefined : { 'mcp-session-id': id };
  if (!response.headers.get('content-type')?.startsWith(EVENT_STREAM))
    return answer.finish(response.status, await response.text(), headers);
  const results: string[] = [];
  for await (const json of messagesIn(response, exchange)) {
    const isResult = json.startsWith('{"result":') || !('method' in JSON.parse(json));
    if (isResult && !(isBatch && answer.form !== 'json')) results.push(json);
    else await answer.ahead(json);
  }
  answer.finish(response.status, isBatch && results.length > 0 ? `[${results.join(',')}]` : results[0], headers);
}
