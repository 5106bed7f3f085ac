import { expect, it } from 'vitest';
import { described, object } from '../../../views/fixtures/descriptor.js';
import { searchModules } from './search-index.js';

const modules = [
  ['billing.create_invoice', 'Create an invoice for a customer.'],
  ['billing.list_invoices', 'List the invoices of a customer.'],
  ['crm.create_customer', 'Add a customer.'],
  ['crm.delete_customer', 'Remove a customer and their invoices.'],
  ['mail.send', 'Send an email.', { tags: ['notification'], inputSchema: object({ replyTo: {} }) }],
  ['geo.weather', '查询天气 für München'],
].map(([moduleId, description, more]) => described({}, { moduleId, description, ...more }));

it.each([
  ['how do I create an invoice', 'billing.create_invoice'],
  ['creating customers', 'crm.create_customer'],
  ['remove', 'crm.delete_customer'],
  ['billing-list_invoices', 'billing.list_invoices'],
  ['notif', 'mail.send'],
  ['reply', 'mail.send'],
  ['waether', 'geo.weather'],
  ['天气', 'geo.weather'],
  ['munchen', 'geo.weather'],
])('%s finds %s first', (query, id) => {
  expect(searchModules(modules, query)[0].moduleId).toBe(id);
});

it('ranks a match in the ID above one in the description, and leaves out the rest', () => {
  expect(
    searchModules(modules, 'invoice')
      .map(({ moduleId }) => moduleId)
      .slice(2),
  ).toEqual(['crm.delete_customer']);
  expect(searchModules(modules, 'spaceship')).toEqual([]);
  expect(searchModules(modules, ' ', 2)).toEqual(modules.slice(0, 2));
});

it('notices that a list has changed since it was indexed', () => {
  const list = [...modules];
  expect(searchModules(list, 'weather')).toHaveLength(1);
  list[5] = described({}, { moduleId: 'space.launch', description: 'Launch a spaceship.' });
  expect([searchModules(list, 'weather'), searchModules(list, 'spaceship')]).toEqual([[], [list[5]]]);
});
