import { expect, it, vi } from 'vitest';
import { APCore } from '../../../app/apcore.js';
import { ACL } from '../../../governance/acl/acl.js';
import { Context } from '../../../model/context/context.js';
import { createIdentity } from '../../../model/context/identity.js';
import { ToolCatalog } from '../catalog.js';
import { ToolSearch } from './tool-search.js';

const as = (...roles) => Context.create(createIdentity('someone', 'user', roles));
const rule = (effect, targets, conditions) => ({ callers: ['*'], targets: [targets], effect, conditions });

function setUp(rules = [rule('allow', 'admin.*', { roles: ['admin'] }), rule('deny', 'admin.*')]) {
  const app = new APCore({ acl: new ACL(rules, 'allow') });
  const add = (id, description) => app.register(id, { description, inputSchema: {}, outputSchema: {}, execute() {} });
  add('admin.purge', 'Purge every invoice of the tenant');
  add('billing.send', 'Send an invoice');
  add('house.rent', 'Find a tenent');
  const search = new ToolSearch(app.executor, new ToolCatalog(app.executor));
  const found = async (query, context = as(), ranker = undefined) =>
    (await search.search({ query, limit: 2 }, context, ranker)).tools.map(({ name }) => name);
  return { app, add, search, found };
}

it('gives each caller their own results from one index, unaffected by what they may not see', async () => {
  const { found, search } = setUp();
  expect(await found('tenant', as('admin'))).toEqual(['admin-purge']);
  expect(await found('tenant')).toEqual(['house-rent']);
  expect(await found('admin.purge')).toEqual([]);
  expect((await search.search({}, as())).available).toBe(2);
});

it('follows the modules, their switches and the rules', async () => {
  const { app, add, found } = setUp();
  expect(await found('invoice')).toEqual(['billing-send']);
  add('invoice.void', 'Void one');
  expect(await found('invoice')).toEqual(['invoice-void', 'billing-send']);
  app.registry.toggles.disable('invoice.void');
  expect(await found('invoice')).toEqual(['billing-send']);
  app.executor.acl.addRule(rule('deny', 'billing.*'));
  expect(await found('invoice')).toEqual([]);
  app.executor.setAcl(null);
  await app.registry.unregister('billing.send');
  expect(await found('invoice')).toEqual(['admin-purge']);
});

it('offers a ranker only what the caller may use, and keeps its order within the limit', async () => {
  const ranker = vi.fn(async (_, modules) => ['admin.purge', 'house.rent', 'house.rent', 'gone', ...modules]);
  expect(await setUp().found('flat', as(), ranker)).toEqual(['house-rent', 'billing-send']);
  expect(ranker.mock.calls[0][1].map(({ moduleId }) => moduleId)).toEqual(['billing.send', 'house.rent']);
});

it.each([() => Promise.reject(new Error('The model is down')), () => undefined])(
  'ranks by words, with a warning, when the ranker fails',
  async (ranker) => {
    const { app, found } = setUp();
    const warn = vi.spyOn(app.logger, 'warn').mockImplementation(() => {});
    expect(await found('invoice', as(), ranker)).toEqual(['billing-send']);
    expect(warn).toHaveBeenCalledOnce();
  },
);

it('asks a custom condition again for each query', async () => {
  let open = false;
  ACL.registerCondition('office_hours', { evaluate: () => open });
  const { found } = setUp([rule('allow', 'billing.*', { office_hours: true }), rule('deny', '*')]);
  expect(await found('invoice')).toEqual([]);
  open = true;
  expect(await found('invoice')).toEqual(['billing-send']);
});
