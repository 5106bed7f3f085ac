import { expect, it } from 'vitest';
import { loopbackServer } from '../../../test-support/loopback.js';
import { tempProject } from '../../../test-support/project.js';
import { apcore } from './harness.js';

const ANSWERS = {
  initialize: {
    protocolVersion: '2025-06-18',
    capabilities: { tools: {} },
    serverInfo: { name: 'shop', version: '1' },
  },
  'tools/list': {
    tools: [
      { name: 'pay', inputSchema: { type: 'object' } },
      { name: 'look', inputSchema: { type: 'object' }, annotations: { readOnlyHint: true } },
    ],
  },
};
const FAILURES = {
  'is cut off': (response) => response.destroy(),
  'ends its stream early': (response) =>
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write(': working\n\n', () => response.destroy()),
  'is refused': (response) => response.writeHead(429).end(),
};

it.each([
  ['pay', 'is cut off', true],
  ['pay', 'ends its stream early', true],
  ['pay', 'is refused', undefined],
  ['look', 'is cut off', undefined],
])(
  'says whether %s may have run when the call %s',
  async (id, failure, mayHaveRun) => {
    const { url } = await loopbackServer(({ method, text }, response) => {
      if (method !== 'POST') return response.writeHead(405).end();
      const request = JSON.parse(text);
      if (request.method === 'tools/call') return FAILURES[failure](response);
      if (request.id === undefined) return response.writeHead(202).end();
      response.writeHead(200, { 'content-type': 'application/json' });
      response.end(JSON.stringify({ jsonrpc: '2.0', id: request.id, result: ANSWERS[request.method] }));
    });
    const env = { APCORE_AUTH_API_KEY: 'a-key' };
    const { error } = await apcore(tempProject({}), `--remote-url ${url} ${id} --format json`, { env });
    expect(error.code).toBe('REMOTE_UNAVAILABLE');
    expect(error.details?.may_have_run).toBe(mayHaveRun);
    expect(error.message.includes('may have run')).toBe(mayHaveRun === true);
  },
  30_000,
);
