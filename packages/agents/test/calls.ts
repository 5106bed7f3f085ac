import { Context, createIdentity } from '@apcore/core';
import { describe, expect, it, vi } from 'vitest';
import { as, PNG, shop } from './shop.js';

const names = ({ listed }) => listed.map(({ name }) => name);

/** What every framework must do with a call. `loop` drives its real agent loop with a scripted model. */
export function describeCalls({ tools, call, surface }) {
  describe('a call', () => {
    it('is listed only for a caller who may make it', async () => {
      const { app } = shop();
      const listed = async (options) => names(await call(tools(app, options), 'price-set', {}));
      expect(await listed({ context: as('clerk') })).toEqual(['math-add', 'order-refund', 'price-set']);
      expect(await listed({ context: as('root', 'admin') })).toContain('admin-wipe');
      expect(await listed({ prefix: 'price.' })).toEqual(['price-set']);
    });

    it.each([
      [{ a: '2', b: '3' }, 5],
      [{ a: 2, b: null, _continue: null, _approval_token: null }, 3],
      ['{"a": 4}', 5],
    ])('has the arguments %j repaired', async (args, sum) => {
      expect(JSON.parse((await call(tools(shop().app), 'math-add', args)).told)).toEqual({ sum });
    });

    it('tells the model which argument is wrong, and refuses an integer that was rounded', async () => {
      const made = tools(shop().app);
      expect((await call(made, 'math-add', { a: 'two' })).told).toMatch(/\/a.*SCHEMA_VALIDATION_ERROR/s);
      expect((await call(made, 'price-set', { ids: [2 ** 60] })).told).toContain('written as a string');
    });

    it("keeps an exception's text and sensitive output from the model", async () => {
      const { app, add, logged } = shop();
      add('boom', 'Fail', () => Promise.reject(new Error('password=hunter2')));
      add('card', 'Read', () => ({ pin: '1234' }), { outputSchema: { properties: { pin: { 'x-sensitive': true } } } });
      const made = tools(app, { context: as('clerk') });
      expect((await call(made, 'boom', {})).told).toMatch(/^(?!.*hunter2).*MODULE_EXECUTE_ERROR/s);
      expect(logged).toHaveLength(1);
      expect(JSON.parse((await call(made, 'card', {})).told).pin).toMatch(/REDACTED/);
    });

    it("runs in the host's context, and is audited under the framework's name", async () => {
      const { app, add } = shop();
      add('who', 'Say who', async (_, context) => {
        context.data.seen = true;
        await context.reportProgress(1);
        return { id: context.identity.id, services: context.services, trace: context.traceId };
      });
      const [progress, write] = [vi.fn(), vi.fn()];
      app.executor.addAuditSink({ write });
      const context = Context.from({ identity: createIdentity('clerk'), services: 'db', channel: { progress } });
      const { told } = await call(tools(app, { context }), 'who', {});
      expect(JSON.parse(told)).toEqual({ id: 'clerk', services: 'db', trace: context.traceId });
      expect([context.data.seen, progress.mock.calls.length]).toEqual([true, 1]);
      expect(write.mock.calls.at(-1)[0]).toMatchObject({ surface });
    });

    it('stays in the call chain of a module that runs an agent', async () => {
      const { app, add } = shop();
      add('chain', 'Give the chain', (_, context) => ({ chain: context.callChain }));
      add('agent', 'Run an agent', async (_, context) =>
        JSON.parse((await call(tools(app, { context }), 'chain', {})).told),
      );
      expect(await app.call('agent')).toEqual({ chain: ['agent', 'chain'] });
    });

    it('is cancelled with its run', async () => {
      const { app, add } = shop();
      const run = new AbortController();
      const stopped = vi.fn();
      add('slow', 'Wait', (_, { signal }) => {
        signal.addEventListener('abort', stopped);
        run.abort();
        return new Promise(() => {});
      });
      await expect(call(tools(app, { context: as('clerk') }), 'slow', {}, run.signal)).rejects.toThrow();
      expect(stopped).toHaveBeenCalledOnce();
    });

    it('gives a large result in parts, to the same caller, from one run of the module', async () => {
      const { app, add } = shop();
      const rows = Array.from({ length: 60 }, (_, n) => `row number ${n}`);
      const list = vi.fn(() => ({ rows }));
      add('rows', 'List rows', list, { inputSchema: { type: 'object', additionalProperties: false } });
      const ask = (args, id = 'clerk') => call(tools(app, { context: as(id), maxResultBytes: 400 }), 'rows', args);
      const read = [];
      for (let args = {}; args; ) {
        const turn = await ask(args);
        expect(turn.listed.at(-1).schema.properties).toHaveProperty('_continue');
        const part = JSON.parse(turn.told);
        read.push(part.rows);
        const handle = /"_continue": "(.+?)"/.exec(part._truncated)?.[1];
        args = handle && { _continue: handle };
        if (args) expect((await ask(args, 'other')).told).toContain('unknown or has expired');
      }
      expect([read.length, read.flat()]).toEqual([3, rows]);
      expect(list).toHaveBeenCalledOnce();
    });

    it('refuses content that is too large or malformed', async () => {
      const { app, add } = shop();
      const execute = ({ data = PNG }) => ({ content: [{ type: 'image', mimeType: 'image/png', data }] });
      add('chart', 'Draw', execute, { metadata: { mcp: { content: true } } });
      expect((await call(tools(app, { maxContentBytes: 50 }), 'chart', {})).told).toContain('OUTPUT_TOO_LARGE');
      expect((await call(tools(app), 'chart', { data: 'not base64' })).told).toContain('content.0');
    });
  });

  describe('search mode', () => {
    it('finds, describes and calls only what the caller may use', async () => {
      const made = tools(shop().app, { search: true, context: as('clerk') });
      const found = await call(made, 'search_tools', { query: 'an order', limit: '5' });
      expect(names(found)).toEqual(['search_tools', 'describe_tool', 'call_tool']);
      expect(JSON.parse(found.told)).toEqual({
        tools: [{ name: 'order-refund', description: 'Refund an order' }],
        available: 3,
      });
      const told = async (...args) => (await call(made, ...args)).told;
      expect(JSON.parse(await told('describe_tool', { name: 'math-add' })).inputSchema.required).toContain('a');
      expect(await told('describe_tool', { name: 'admin-wipe' })).toContain('MODULE_NOT_FOUND');
      expect(await told('call_tool', { name: 'math-add', arguments: '{"a": "2"}' })).toBe('{"sum":3}');
      expect(await told('call_tool', { name: 'admin-wipe' })).toContain('ACL_DENIED');
      expect(await told('call_tool', { name: 'math-ad' })).toMatch(/Did you mean .+math-add/);
    });

    it("uses the host's ranker", async () => {
      const made = tools(shop().app, { search: true, ranker: async () => ['admin.wipe', 'price.set'] });
      const { told } = await call(made, 'search_tools', { query: 'cheaper' });
      expect(JSON.parse(told).tools.map(({ name }) => name)).toEqual(['price-set']);
    });
  });

  it.each([
    [{ prefx: 'order.' }, 'Did you mean "prefix"'],
    [{ context: { identity: 'clerk' } }, 'context must be a Context'],
    [{ maxResultBytes: 5 }, 'maxResultBytes must be'],
    [{ ranker: () => [] }, 'needs search: true'],
  ])('refuses the options %j', (options, message) => {
    expect(() => tools(shop().app, options)).toThrow(message);
  });
}

/** Has the model call a module that returns an image, a PDF and one more field, and gives what the model gets. */
export async function contentFor({ tools, call }, search, client) {
  const { app, add } = shop();
  const content = [
    { type: 'image', mimeType: 'image/png', data: PNG },
    { type: 'resource', resource: { uri: 'files://sales.pdf', mimeType: 'application/pdf', blob: 'JVBERg==' } },
  ];
  add('chart', 'Draw', () => ({ content, week: 7 }), { metadata: { mcp: { content: true } } });
  const turn = await call(
    tools(app, { search, client }),
    ...(search ? ['call_tool', { name: 'chart' }] : ['chart', {}]),
  );
  return JSON.parse(turn.told);
}
