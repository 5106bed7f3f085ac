import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { needs, pythonWith } from '../../../test-support/extras.js';
import { bearer, KEYS, outputOf, sampleAgent, stateOf, summary } from './agents.js';

const python = pythonWith('a2a');

needs('the Python package a2a-sdk', python)('the official Python client', () => {
  it('works over every interface on the card', async () => {
    const { url } = await sampleAgent({ apiKeys: KEYS });
    const script = fileURLToPath(new URL('client.py', import.meta.url));
    const { seen, schemes } = JSON.parse(
      (await promisify(execFile)(python, [script, url, bearer(0).authorization])).stdout,
    );
    expect(schemes).toContain('api_key_security_scheme');
    expect(Object.keys(seen)).toEqual(['JSONRPC 1.0', 'HTTP+JSON 1.0', 'JSONRPC 0.3']);
    for (const { added, streamed, held, canceled, skills, missing } of Object.values(seen)) {
      expect(outputOf(added)).toEqual({ sum: 3 });
      expect(await summary(streamed)).toEqual([
        'task WORKING',
        { first: 1 },
        { second: 2 },
        { first: 1, second: 2 },
        'COMPLETED',
      ]);
      expect(await summary(held)).toEqual(['task WORKING', 'INPUT_REQUIRED']);
      expect([stateOf(canceled), missing]).toEqual(['CANCELED', 'TaskNotFoundError']);
      expect(skills).toContain('bank.pay');
    }
  });
});
