import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { needs, pythonWith } from '../../../test-support/extras.js';
import { A2AClient } from '../src/index.js';
import { bearer, KEYS, moduleOf, outputOf, sampleAgent, stateOf, summary } from './agents.js';

const python = pythonWith('a2a');

needs('the Python package a2a-sdk', python)('the official Python client', () => {
  it('works over every interface on the card', async () => {
    const { app, url } = await sampleAgent({ apiKeys: KEYS });
    const file = { type: 'object', properties: { base64: {}, filename: {}, content_type: {} } };
    await app.register(
      'file.copy',
      moduleOf({ type: 'object', properties: { file } }, (inputs) => inputs.file),
    );
    await app.register(
      'text.odd',
      moduleOf({}, () => ({ text: `${'hi😀'.slice(0, 3)}\u2028\u0085` })),
    );
    const script = fileURLToPath(new URL('client.py', import.meta.url));
    const { seen, schemes } = JSON.parse(
      (await promisify(execFile)(python, [script, url, bearer(0).authorization])).stdout,
    );
    expect(schemes).toContain('api_key_security_scheme');
    expect(Object.keys(seen)).toEqual(['JSONRPC 1.0', 'HTTP+JSON 1.0', 'JSONRPC 0.3']);
    for (const { added, streamed, held, canceled, odd, copied, skills, missing } of Object.values(seen)) {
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
      expect(await summary(odd)).toEqual(['task WORKING', { text: 'hi\ufffd\u2028\u0085' }, 'COMPLETED']);
      expect(copied[0].task.artifacts[0].parts[1]).toMatchObject({
        raw: 'AP/+',
        filename: 'a.png',
        mediaType: 'image/png',
      });
      expect(skills).toContain('bank.pay');
    }
  });
});

const pythonServer = pythonWith('a2a', 'starlette', 'sse_starlette', 'uvicorn');

needs('the server of the Python package a2a-sdk', pythonServer)('an agent on the official Python server', () => {
  it('gives our client its answer, wherever it puts it', { timeout: 90_000 }, async () => {
    const script = fileURLToPath(new URL('agent.py', import.meta.url));
    const agent = spawn(pythonServer, [script], { stdio: ['ignore', 'pipe', 'inherit'] });
    onTestFinished(() => agent.kill('SIGKILL'));
    const client = new A2AClient(String((await once(agent.stdout, 'data'))[0]).trim());
    const files = [
      { base64: 'AP/+', filename: 'a.png', content_type: 'image/png' },
      { url: 'https://files.example/b' },
    ];
    expect(await client.call('status')).toEqual({ text: 'Forty-two' });
    expect(await client.call('echo', {}, { files })).toEqual({ files });
    expect(await client.call('echo', { n: 1 }, { files })).toEqual({ n: 1, files });
    const outputs = [];
    for (const skillId of ['status', 'echo'])
      for await (const event of client.stream('Hello', { skillId }))
        if (event.type === 'output') outputs.push(event.output);
    expect(outputs).toEqual([{ text: 'Forty-two' }, { text: 'Hello' }]);
  });
});
