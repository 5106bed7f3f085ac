import { APCore } from '@apcore/core';
import { describe, expect, it } from 'vitest';
import { contractTests, createTestContext, mockModule } from './index.js';

function appWith(modules) {
  const app = new APCore({ logger: { debug() {}, info() {}, warn() {}, error() {} } });
  for (const [id, module] of Object.entries(modules)) app.register(id, module);
  return app;
}

describe('createTestContext', () => {
  const chatty = mockModule(
    async (_, context) => {
      context.logger.info('started', { password: 'hidden' });
      await context.reportProgress(1, 2);
      return {
        answer: await context.elicit('Sure?'),
        said: (await context.sample('Hi'))?.text,
        roles: context.identity?.roles,
      };
    },
    { annotations: { requiresApproval: true } },
  );

  it('follows its script and records what it is told', async () => {
    const context = createTestContext({
      roles: ['clerk'],
      approve: true,
      answers: [{ sure: true }],
      samples: ['Hello'],
    });
    const app = appWith({ chatty });
    expect(await app.call('chatty', {}, context)).toEqual({
      answer: { action: 'accept', content: { sure: true } },
      said: 'Hello',
      roles: ['clerk'],
    });
    expect(context.recorded).toEqual({
      logs: [{ level: 'info', message: 'started', fields: { password: '***REDACTED***' } }],
      progress: [{ progress: 1, total: 2 }],
      questions: ['Sure?'],
      approvals: ['chatty'],
    });
    await expect(app.call('chatty', {}, context)).rejects.toMatchObject({
      cause: { message: expect.stringContaining('run out of answers') },
    });
  });

  it.each([undefined, false])('approves nothing with approve: %s', async (approve) => {
    await expect(appWith({ chatty }).call('chatty', {}, createTestContext({ approve }))).rejects.toMatchObject({
      code: 'APPROVAL_DENIED',
    });
  });
});

describe('mockModule', () => {
  it('answers in order, and records who called', async () => {
    const stock = mockModule([{ left: 1 }, new Error('down'), ({ sku }) => ({ sku })]);
    const app = appWith({
      stock,
      order: mockModule((inputs, context) => context.executor.call('stock', inputs, context)),
    });
    const order = () =>
      app.call('order', { sku: 'a' }, createTestContext({ identity: 'clerk-1' })).catch((error) => error.code);
    expect([await order(), await order(), await order(), await order()]).toEqual([
      { left: 1 },
      'MODULE_EXECUTE_ERROR',
      { sku: 'a' },
      { sku: 'a' },
    ]);
    expect(stock.calls[0]).toMatchObject({ inputs: { sku: 'a' }, callerId: 'order', identity: { id: 'clerk-1' } });
  });

  it('is held to the schemas of the real module', async () => {
    const app = appWith({
      stock: mockModule({ left: 'many' }, { outputSchema: { properties: { left: { type: 'integer' } } } }),
    });
    await expect(app.call('stock')).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
  });
});

describe('contractTests', () => {
  const contract = {
    inputSchema: { properties: { n: { type: 'number' } }, required: ['n'] },
    outputSchema: { properties: { twice: { type: 'number' } }, required: ['twice', 'at'] },
  };
  const double = (examples, annotations = {}) => ({
    ...mockModule(({ n }) => ({ twice: n * 2, at: Date.now() }), { ...contract, annotations }),
    examples,
  });
  const results = async (app, options = {}) =>
    Object.fromEntries(
      await Promise.all(
        contractTests(app, options).map(async ({ name, run }) => [
          name,
          await run().then(
            () => 'passed',
            (error) => error.message,
          ),
        ]),
      ),
    );
  const good = { title: 'good', inputs: { n: 2 }, output: { twice: 4 } };

  it('passes a true example and says what is wrong with the others', async () => {
    const examples = [good, { ...good, title: 'wrong', output: { twice: 5 } }, { title: 'stale', inputs: { m: 2 } }];
    const app = appWith({ double: double(examples) });
    expect(await results(app)).toEqual({
      'double: good': 'passed',
      'double: wrong': 'output/twice is 4, but the example has 5',
      'double: stale': expect.stringContaining('does not fit the schema'),
    });
    expect((await results(app, { exact: true }))['double: good']).not.toBe('passed');
  });

  it('calls a destructive module only when told to', async () => {
    const wipe = double([good], { destructive: true, requiresApproval: true });
    const app = appWith({ wipe });
    expect(await results(app)).toEqual({ 'wipe: good (schemas only)': 'passed' });
    expect(wipe.calls).toHaveLength(0);
    expect(await results(app, { call: 'all' })).toEqual({ 'wipe: good': 'passed' });
    expect(wipe.calls).toHaveLength(1);
  });

  it('does not pass by having nothing to check', async () => {
    const app = appWith({ bare: double([]), double: double([good]) });
    expect(await results(app, { modules: ['bare'] })).toEqual({
      'contract tests': 'None of the 1 chosen modules has an example.',
    });
    expect((await results(app, { requireExamples: true }))['bare: has an example']).toBe('bare has no examples.');
  });
});
