import { describe, expect, it, vi } from 'vitest';
import { MemoryApprovalStore } from '../../governance/approval/memory-store.js';
import { ACL, APCore, Context, createIdentity, runToolCall, toOpenaiTools, toTools } from '../../index.js';
import { ToolCatalog } from '../../kit.js';
import { object } from '../../views/fixtures/descriptor.js';

const number = { type: 'number' };
function shop(options) {
  const logger = { debug: vi.fn(), info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  const app = new APCore({ logger, ...options });
  const add = (id, execute, more) =>
    app.module({ id, description: 'Does it.', inputSchema: object({}), outputSchema: {}, execute, ...more });
  add('math.add', ({ a, b }) => ({ sum: a + b }), {
    inputSchema: object({ a: number, b: { ...number, default: 10 } }, ['a']),
    tags: ['safe'],
  });
  add('shop.crash', () => Promise.reject(new Error('db-7 is down')));
  return { app, add, logger };
}
const chat = (name, args = '{}') => ({ id: 'c1', type: 'function', function: { name, arguments: args } });
const namesOf = (tools) => tools.map((tool) => tool.function?.name ?? tool.name);

describe('listing', () => {
  it('gives each API its shape, from an app, executor or registry', () => {
    const { app } = shop();
    expect(toOpenaiTools(app.registry)[0]).toMatchObject({
      type: 'function',
      function: { name: 'math-add', strict: true },
    });
    expect(toOpenaiTools(app, { strict: false })[0].function).toMatchObject({
      strict: false,
      parameters: { required: ['a'] },
    });
    expect(Object.keys(toTools(app.executor, 'openai-responses')[0])).toEqual([
      'type',
      'name',
      'description',
      'parameters',
      'strict',
    ]);
    expect(Object.keys(toTools(app, 'anthropic')[0])).toEqual(['name', 'description', 'input_schema']);
    expect(Object.keys(toTools(app, 'gemini')[0])).toEqual(['name', 'description', 'parameters']);
    expect(() => toTools(app, 'other')).toThrow('Unknown tool format "other"');
  });

  it('shows a caller only what the filter and the access rules allow', () => {
    const acl = new ACL([
      { callers: ['*'], targets: ['math.*'], effect: 'allow' },
      { callers: ['*'], targets: ['*'], effect: 'allow', conditions: { roles: ['admin'] } },
    ]);
    const { app } = shop({ acl });
    const context = Context.create(createIdentity('admin-1', 'user', ['admin']));
    expect(namesOf(toOpenaiTools(app))).toEqual(['math-add']);
    expect(namesOf(toOpenaiTools(app, { context }))).toEqual(['math-add', 'shop-crash']);
    expect(namesOf(toOpenaiTools(app, { context, prefix: 'shop.' }))).toEqual(['shop-crash']);
    expect(new ToolCatalog(app.executor).suggest('shop-crush')).toBeUndefined();
  });

  it('puts guidance, advice and deprecation into the description', () => {
    const { app, add } = shop();
    add('old.tool', () => ({}), {
      display: { guidance: 'Ask first.', mcp: { alias: 'legacy', description: 'For models.' } },
      metadata: { 'x-when-to-use': ['rarely', 'at night'] },
      annotations: { destructive: true },
      deprecated: 'Use new.tool.',
    });
    expect(toOpenaiTools(app, { prefix: 'old', embedAnnotations: true })[0].function).toMatchObject({
      name: 'legacy',
      description:
        'For models.\n\nGuidance: Ask first.\n\nWhen To Use: rarely; at night\n\nDeprecated. Use new.tool.\n\n[Annotations: destructive=true]',
    });
  });

  it("follows the registry, and leaves room for Cursor's server name", () => {
    const { app, add } = shop();
    const catalog = new ToolCatalog(app.executor, {
      client: 'cursor',
      serverName: 'accounting-server',
      prefix: 'long',
    });
    expect([catalog.list(), catalog.find('math-add')]).toEqual([[], undefined]);
    const id = `long.${'x'.repeat(65)}`;
    add(id, () => ({}));
    const [tool] = catalog.list();
    expect(`accounting-server:${tool.name}`).toHaveLength(60);
    expect(catalog.find(tool.name)).toBe(tool);
    app.registry.unregister(id);
    expect(catalog.find(tool.name)).toBeUndefined();
  });
});

describe('runToolCall', () => {
  it.each([
    [chat('math-add', '{"a":1,"b":null}'), { role: 'tool', tool_call_id: 'c1', content: '{"sum":11}' }],
    [
      { type: 'function_call', call_id: 'c2', name: 'math_add', arguments: '{"a":"1","b":2}' },
      { type: 'function_call_output', call_id: 'c2', output: '{"sum":3}' },
    ],
    [
      { type: 'tool_use', id: 'c3', name: 'math.add', input: { a: 1 } },
      { type: 'tool_result', tool_use_id: 'c3', content: '{"sum":11}' },
    ],
    [
      { functionCall: { name: 'math-add', args: { a: 1 } } },
      { functionResponse: { name: 'math-add', response: { output: { sum: 11 } } } },
    ],
    [
      { id: 'c4', name: 'math-add', args: { a: 1 } },
      { functionResponse: { id: 'c4', name: 'math-add', response: { output: { sum: 11 } } } },
    ],
  ])('answers %j', async (call, answer) => {
    expect(await runToolCall(shop().app, call)).toEqual(answer);
  });

  it.each([
    [chat('math-add', '{"a":"hunter2"}'), 'SCHEMA_VALIDATION_ERROR'],
    [chat('math-add', '{"a":"hunter2'), 'not valid JSON'],
    [chat('math-ad'), 'Did you mean \\"math-add\\"?'],
  ])('tells the model what is wrong with %j', async (call, text) => {
    const { app, logger } = shop();
    const { content } = await runToolCall(app, call);
    expect(content).toContain(text);
    expect(content).not.toContain('hunter2');
    expect(logger.error).not.toHaveBeenCalled();
  });

  it.each([undefined, Context.create()])('keeps an exception from the model, and logs it once', async (context) => {
    const { app, logger } = shop();
    const answer = await runToolCall(app, { type: 'tool_use', id: 'c', name: 'shop-crash', input: {} }, { context });
    expect(answer.is_error).toBe(true);
    expect(answer.content).not.toContain('db-7');
    expect(logger.error).toHaveBeenCalledOnce();
    expect(JSON.stringify(logger.error.mock.calls)).toContain('db-7');
    expect(answer.content).toContain(logger.error.mock.calls[0][1].trace_id);
  });

  it('refuses what the filter hides', async () => {
    expect((await runToolCall(shop().app, chat('shop-crash'), { tags: ['safe'] })).content).toContain(
      'MODULE_NOT_FOUND',
    );
  });

  it('keeps every digit of a large ID, masks secret output and cuts a large result', async () => {
    const { app, add } = shop();
    add('shop.find', ({ id }) => ({ id, key: 'hunter2', rows: Array(99).fill('abcdefgh') }), {
      inputSchema: object({ id: { type: ['string', 'integer'] } }),
      outputSchema: object({ key: { type: 'string', 'x-sensitive': true } }),
    });
    const { content } = await runToolCall(app, chat('shop-find', '{"id":9007199254740993}'), { maxResultBytes: 100 });
    expect(JSON.parse(content)).toEqual({
      id: '9007199254740993',
      key: '***REDACTED***',
      rows: Array(3).fill('abcdefgh'),
      _truncated: expect.stringContaining('items 1 to 3 of 99 in /rows'),
    });
  });

  it('resumes a held call with the approval ID that the model was given', async () => {
    const { app, add } = shop({ store: { approvals: new MemoryApprovalStore(), audit: { write() {} } } });
    add('shop.refund', () => ({ done: true }), { annotations: { requiresApproval: true } });
    const held = await runToolCall(app, chat('shop-refund', '{"_approval_token":null}'));
    const { approval_id } = JSON.parse(held.content.split('\n').at(-1));
    await app.executor.approvals.decide(approval_id, { approve: true, by: createIdentity('manager-1') });
    expect(
      (await runToolCall(app, chat('shop-refund', JSON.stringify({ _approval_token: approval_id })))).content,
    ).toBe('{"done":true}');
  });

  it('refuses an impossible budget before the module runs', async () => {
    const { app, add } = shop();
    const execute = vi.fn();
    add('shop.pay', execute);
    await expect(runToolCall(app, chat('shop-pay'), { maxResultBytes: 0 })).rejects.toThrow('at least 64 bytes');
    expect(execute).not.toHaveBeenCalled();
  });

  it('rejects what is no tool call', async () => {
    await expect(runToolCall(shop().app, { name: 'math-add', arguments: '{}' })).rejects.toThrow(
      'This is not a tool call',
    );
  });
});
