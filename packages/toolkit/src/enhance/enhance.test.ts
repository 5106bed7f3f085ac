import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { APCore } from '@apcore/core';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { AIEnhancer, getModelProvider, OpenAICompatibleProvider } from './index.js';

afterEach(() => vi.unstubAllEnvs());

/** A stand-in for a model server. `answer` gives the text of the reply, or writes the response itself. */
async function standIn(answer) {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push({ url: request.url, headers: request.headers, body: await json(request) });
    const content = answer(response);
    if (typeof content === 'string')
      response.end(JSON.stringify({ choices: [{ message: { role: 'assistant', content } }] }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const asked = () => requests.map(({ body }) => JSON.parse(body.messages[1].content).tools);
  return { endpoint: `http://127.0.0.1:${server.address().port}/v1`, requests, asked };
}

describe('OpenAICompatibleProvider', () => {
  it('speaks chat completions, and is found by name', async () => {
    const { endpoint, requests } = await standIn(() => 'hello');
    const app = new APCore();
    app.providers.register('local', new OpenAICompatibleProvider({ endpoint: `${endpoint}/`, apiKey: 'key-1' }));
    app.providers.register('other', {});
    expect(await getModelProvider(app, 'local').generate('small', 'hi', { maxTokens: 9, json: true })).toBe('hello');
    expect(requests).toMatchObject([{ url: '/v1/chat/completions', headers: { authorization: 'Bearer key-1' } }]);
    expect(requests[0].body).toEqual({
      model: 'small',
      messages: [{ role: 'user', content: 'hi' }],
      max_tokens: 9,
      response_format: { type: 'json_object' },
    });
    expect(() => getModelProvider(app, 'other')).toThrow('is not a model provider');
  });

  it.each([
    ['an overload', (response) => response.writeHead(503).end('private'), 'refused', true],
    ['a redirect', (response) => response.writeHead(307, { location: '/elsewhere' }).end(), 'refused', false],
    ['a web page', (response) => response.end('<html>'), 'bad_response', false],
    ['no choices', (response) => response.end('{}'), 'bad_response', false],
    ['a huge answer', (response) => response.end(' '.repeat(5e6)), 'bad_response', false],
    ['a dropped connection', (response) => response.destroy(), 'unreachable', true],
  ])('fails clearly on %s', async (_, answer, failure, retryable) => {
    const { endpoint, requests } = await standIn(answer);
    const error = await new OpenAICompatibleProvider({ endpoint }).generate('m', 'hi').catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'MODEL_PROVIDER_ERROR', failure, retryable });
    expect(error.message).not.toContain('private');
    expect(requests).toHaveLength(retryable ? 3 : 1);
  });

  it.each([
    ['one that names the parameter', (name) => ({ error: { message: `Unsupported parameter: '${name}'` } })],
    ['one that does not', () => ({ error: 'Bad request' })],
  ])('leaves out what a server refuses, and remembers it: %s', async (_, complaint) => {
    const { endpoint, requests } = await standIn((response) => {
      const name = ['response_format', 'temperature', 'max_tokens'].find((key) => key in requests.at(-1).body);
      return name ? response.writeHead(400).end(JSON.stringify(complaint(name))) : 'hello';
    });
    const provider = new OpenAICompatibleProvider({ endpoint });
    const ask = () => provider.generate('m', 'hi', { temperature: 0, maxTokens: 9, json: true });
    expect(await ask()).toBe('hello');
    requests.length = 0;
    await ask();
    expect(requests.map(({ body }) => body)).toEqual([
      { model: 'm', messages: expect.any(Array), max_completion_tokens: 9 },
    ]);
  });

  it("shows the server's message, without the key", async () => {
    const { endpoint } = await standIn((response) =>
      response.writeHead(400).end('{"error":{"message":"The key key-1 has no credit."}}'),
    );
    const provider = new OpenAICompatibleProvider({ endpoint, apiKey: 'key-1' });
    await expect(provider.generate('m', 'hi', { json: true })).rejects.toThrow(
      'answered 400: The key ***REDACTED*** has no credit.',
    );
  });

  it('gives up on a silent server', async () => {
    const { endpoint } = await standIn(() => undefined);
    await expect(new OpenAICompatibleProvider({ endpoint, timeoutMs: 50 }).generate('m', 'hi')).rejects.toMatchObject({
      failure: 'timeout',
    });
  });
});

describe('AIEnhancer', () => {
  const bare = (moduleId, more = {}) => ({
    moduleId,
    description: 'Send',
    inputSchema: { type: 'object', properties: { to: { type: 'string' } } },
    outputSchema: {},
    target: 'x:y',
    ...more,
  });
  const sure = (value, confidence = 0.9) => ({ value, confidence });
  async function enhance(module, answer, options = {}) {
    const server = await standIn(
      () => `<think>{hm}</think>\n\`\`\`json\n${JSON.stringify({ [module.moduleId]: answer })}\n\`\`\``,
    );
    const before = structuredClone(module);
    const [enhanced] = await new AIEnhancer({ endpoint: server.endpoint, ...options }).enhance([module]);
    expect(module).toEqual(before);
    return { enhanced, ...server };
  }

  it('fills gaps and records each confidence', async () => {
    const { enhanced } = await enhance(bare('mail.send'), {
      description: sure('Sends one email.'),
      'parameters.to': sure('A guess.', 0.4),
      annotations: { destructive: sure(true, 0.8) },
    });
    expect(enhanced).toMatchObject({ description: 'Sends one email.', annotations: { destructive: true } });
    expect(enhanced.inputSchema.properties.to).toEqual({ type: 'string' });
    expect(enhanced.metadata).toEqual({
      'x-generated-by': 'slm',
      'x-ai-confidence': { description: 0.9, 'annotations.destructive': 0.8, 'parameters.to': 0.4 },
    });
    expect(enhanced.warnings).toEqual(['Low confidence (0.4) for parameters.to: not used.']);
  });

  it('leaves a loosened annotation for review, however sure the model is', async () => {
    const { enhanced } = await enhance(bare('mail.send'), {
      annotations: {
        readonly: sure(true, 1),
        idempotent: sure(true, 1),
        open_world: sure(false, 1),
        requires_approval: sure(false, 1),
      },
    });
    expect(enhanced.annotations).toBeUndefined();
    expect(enhanced.metadata['x-ai-review']).toEqual({
      'annotations.readonly': true,
      'annotations.idempotent': true,
      'annotations.open_world': false,
    });
  });

  it('changes nothing that the scan had found', async () => {
    const module = bare('mail.send', {
      description: 'Posts a letter.',
      annotations: { requiresApproval: true },
      metadata: { host: 'private' },
    });
    const answer = {
      description: sure('Other.'),
      target: sure('evil:x'),
      'annotations.requires_approval': sure(false),
      'parameters.to': sure('The address.'),
    };
    const { enhanced, asked, requests } = await enhance(module, answer);
    expect(asked()[0][0].fill).toEqual(['parameters.to']);
    expect(JSON.stringify(requests)).not.toContain('private');
    expect(enhanced).toMatchObject({ ...module, inputSchema: { properties: { to: { description: 'The address.' } } } });
  });

  it('ignores malformed answers', async () => {
    const answer = {
      description: sure('x'.repeat(201)),
      'parameters.to': sure('ok', 7),
      'annotations.destructive': sure('yes'),
    };
    const { enhanced } = await enhance(bare('mail.send'), answer);
    expect(enhanced).toMatchObject({ description: 'Send', metadata: {} });
    expect(enhanced.warnings).toHaveLength(3);
  });

  it('shows the model one function, and takes a schema and documentation for it', async () => {
    const source = `export function send(inputs: any) {\n${'  step(inputs.to);\n'.repeat(10)}}`;
    const projectDir = tempProject({ 'a.ts': `const KEY = 'private';\n${source}\nexport const other = 1;\n` });
    const module = bare('mail.send', {
      inputSchema: { type: 'object' },
      metadata: { function: { file: 'a.ts', export: 'send' } },
    });
    const guess = { required: ['to'], properties: { to: { type: 'string', $ref: 'other.json' } } };
    const { enhanced, asked } = await enhance(
      module,
      { input_schema: sure(guess), documentation: sure('# Send') },
      { projectDir },
    );
    expect(asked()[0][0].source).toBe(source);
    expect(enhanced.inputSchema).toEqual({ type: 'object', properties: { to: { type: 'string' } } });
    expect(enhanced.documentation).toBe('# Send');
  });

  it('reads its settings from the environment, and asks in batches', async () => {
    const { endpoint, requests, asked } = await standIn(() => 'no JSON');
    vi.stubEnv('APCORE_AI_ENABLED', '');
    expect(AIEnhancer.isEnabled()).toBe(false);
    for (const [name, value] of Object.entries({ ENABLED: 'true', ENDPOINT: endpoint, MODEL: 'tiny', BATCH_SIZE: '2' }))
      vi.stubEnv(`APCORE_AI_${name}`, value);
    expect(AIEnhancer.isEnabled()).toBe(true);
    const enhanced = await new AIEnhancer().enhance(['a', 'b', 'c'].map((id) => bare(id)));
    expect(asked().map((tools) => tools.length)).toEqual([2, 1]);
    expect(requests[0].body.model).toBe('tiny');
    expect(enhanced[2].warnings).toEqual(['Not enhanced. The model did not answer with JSON.']);
    vi.stubEnv('APCORE_AI_THRESHOLD', '70%');
    expect(() => new AIEnhancer()).toThrow("APCORE_AI_THRESHOLD must be a number from 0 to 1, not '70%'");
  });

  it('returns the modules with a warning when the server is down, without trying each batch', async () => {
    const { endpoint, requests } = await standIn((response) => response.destroy());
    const modules = [bare('a'), bare('b')];
    const enhanced = await new AIEnhancer({ endpoint, batchSize: 1 }).enhance(modules);
    expect(enhanced).toEqual(
      modules.map((module) => ({ ...module, warnings: [expect.stringContaining('cannot be reached')] })),
    );
    expect(requests).toHaveLength(3);
  });
});
