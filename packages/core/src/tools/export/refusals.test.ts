import { expect, it, vi } from 'vitest';
import { APCore } from '../../index.js';
import { toolView } from '../../views/view.js';
import { runToolCall } from './tool-call.js';
import { toTools } from './tools.js';

const object = (properties = {}) => ({ type: 'object', properties, required: Object.keys(properties) });

async function appWith(modules) {
  const logger = { debug() {}, info() {}, warn: vi.fn(), error() {} };
  const app = new APCore({ logger });
  const plain = { description: 'A module', inputSchema: object(), outputSchema: {}, execute: () => ({}) };
  for (const [id, module] of Object.entries(modules)) await app.register(id, { ...plain, ...module });
  return { app, warn: logger.warn };
}

it.each(['openai', 'anthropic', 'gemini', 'mcp'])(
  'describes a pattern in words that %s could not compile',
  async (format) => {
    const names = { type: 'array', items: { type: 'string', pattern: '^\\p{L}+$' } };
    const { app } = await appWith({
      greet: { inputSchema: object({ names, path: { type: 'string', pattern: '^\\\\p$' } }) },
    });
    const text = JSON.stringify(toTools(app, format));
    expect(text.match(/"pattern":"[^"]+"/g)).toEqual([JSON.stringify({ pattern: '^\\\\p$' }).slice(1, -1)]);
    expect(text).toContain('(pattern: ^\\\\p{L}+$)');
    expect(toolView(app.registry.getDefinition('greet'), format).losses).toMatchObject([
      { path: '/names/*', keyword: 'pattern' },
    ]);
    await expect(app.call('greet', { names: ['1'], path: '\\p' })).rejects.toMatchObject({
      code: 'SCHEMA_VALIDATION_ERROR',
    });
  },
);

it('leaves out an example that breaks its schema', async () => {
  const examples = [1, 'one'].map((a) => ({ title: 'An example', inputs: { a } }));
  const { app } = await appWith({ count: { inputSchema: object({ a: { type: 'number' } }), examples } });
  expect(toTools(app, 'anthropic')[0].input_examples).toEqual([{ a: 1 }]);
});

it('warns once of more tools than OpenAI takes, and drops none', async () => {
  const { app, warn } = await appWith(Object.fromEntries(Array.from({ length: 129 }, (_, at) => [`tool${at}`, {}])));
  toTools(app, 'anthropic');
  toTools(app, 'openai', { prefix: 'tool1' });
  expect(warn).not.toHaveBeenCalled();
  expect([toTools(app, 'openai').length, toTools(app, 'openai-responses').length]).toEqual([129, 129]);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/129 tools .* more than 128/)]]);
});

it('refuses a malformed filter by name, and takes null for none', async () => {
  const { app } = await appWith({ one: {} });
  expect(() => toTools(app, 'openai', { tags: 'orders' })).toThrow('option tags');
  expect(() => toTools(app, 'openai', { prefix: ['one'] })).toThrow('option prefix');
  expect(toTools(app, 'openai', { tags: null, prefix: null })).toHaveLength(1);
});

it('gives a model no half of a character', async () => {
  const { app } = await appWith({ cut: { execute: () => ({ text: 'hi😀'.slice(0, 3) }) } });
  expect((await runToolCall(app, { type: 'tool_use', id: '1', name: 'cut', input: {} })).content).toBe(
    '{"text":"hi\ufffd"}',
  );
});

it('lists _approval_token where a nested gate could ask for it', async () => {
  const tokenIn = async (modules) =>
    toTools((await appWith(modules)).app, 'anthropic')
      .filter(({ input_schema }) => '_approval_token' in input_schema.properties)
      .map(({ name }) => name);
  const ungated = { checkout: { inputSchema: { ...object(), additionalProperties: false } }, open: {} };
  expect(await tokenIn(ungated)).toEqual([]);
  expect(await tokenIn({ ...ungated, pay: { annotations: { requiresApproval: true } } })).toEqual(['checkout']);
});
