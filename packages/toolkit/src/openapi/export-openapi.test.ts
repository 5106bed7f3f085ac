import { ACL, APCore } from '@apcore/core';
import { expect, it } from 'vitest';
import { connect } from '../../test/upstream.js';
import { exportOpenApi } from './export-openapi.js';

function appWith(acl?) {
  const app = new APCore({ acl });
  const add = (id, rest = {}) =>
    app.register(id, { description: id, inputSchema: {}, outputSchema: {}, execute: () => ({}), ...rest });
  add('tree.plant', {
    tags: ['garden'],
    annotations: { requiresApproval: true },
    examples: [{ title: 'An oak', inputs: { name: 'oak' } }],
    inputSchema: {
      type: 'object',
      properties: { name: { $ref: '#/$defs/Name' }, children: { type: 'array', items: { $ref: '#' } } },
      $defs: { Name: { type: 'string', maxLength: 5 } },
    },
  });
  add('tree.hidden', { annotations: { discoverable: false } });
  add('bank.pay');
  return app;
}

it('describes each module as a POST', () => {
  expect(exportOpenApi(appWith(), { title: 'Garden', tags: ['garden'] })).toMatchObject({
    openapi: '3.1.0',
    info: { title: 'Garden' },
    paths: {
      '/tree.plant': {
        post: {
          operationId: 'tree.plant',
          'x-apcore-annotations': { requires_approval: true },
          requestBody: { content: { 'application/json': { examples: { example_1: { value: { name: 'oak' } } } } } },
        },
      },
    },
  });
});

it('leaves out what is hidden or denied', () => {
  const acl = new ACL([{ callers: ['*'], targets: ['tree.*'], effect: 'allow' }]);
  expect(Object.keys(exportOpenApi(appWith(acl)).paths)).toEqual(['/tree.plant']);
});

it('gives a document whose recursive schemas still hold when scanned', async () => {
  const api = await connect(exportOpenApi(appWith(), { prefix: 'tree', path: (id) => `/rpc/${id}` }));
  expect(await api.sent({ children: [{ name: 'oak' }] })).toMatchObject({
    url: '/rpc/tree.plant',
    text: '{"children":[{"name":"oak"}]}',
  });
  await expect(api.call({ children: [{ children: [{ name: 'sycamore' }] }] })).rejects.toMatchObject({
    code: 'SCHEMA_VALIDATION_ERROR',
  });
});
