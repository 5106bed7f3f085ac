import { expect, it } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { connect, documentOf } from '../../test/upstream.js';
import { formatScanReport, writeBindings } from '../bindings/index.js';
import { scanOpenApi } from './scan-openapi.js';

const scanned = async (path, get) => (await scanOpenApi(documentOf({ [path]: { get } }))).modules[0];
const action = (...values) => ({ parameters: [{ name: 'action', in: 'query', schema: { enum: values } }] });

it.each([
  ['/auth.revoke', {}, 'path says "revoke"'],
  ['/pods/{name}/exec', { summary: 'connect GET requests to exec of Pod' }, 'path says "exec"'],
  ['/users/delete/{id}', {}, 'path says "delete"'],
  ['/cache/clear/all', {}, 'path says "clear"'],
  ['/sendMessage.php', {}, 'path says "send"'],
  ['/session/sign-out', { summary: 'Returns to the home page' }, 'path says "signout"'],
  ['/v1/{name}:stop', {}, 'path says "stop"'],
  ['/mail/{id}', { description: '<p>This endpoint will send the draft.</p>' }, 'description says "send"'],
  ['/doors/{id}/front', { summary: 'Unlatches the door' }, 'description says "unlatches"'],
  ['/carts/mine', { summary: 'Get or create the cart' }, 'description says "create"'],
  ['/lamp', { operationId: 'lights.toggleLamp' }, 'operationId says "toggle"'],
  ['/api.cgi', action('list', 'reboot'), 'parameter action says "reboot"'],
  ['/shell', { responses: { 101: {} } }, 'two-way connection'],
  ['/workflows.stepCompleted', {}, 'nothing says that this only reads'],
])('GET %s needs approval, and its binding says why', async (path, get, reason) => {
  const { annotations, metadata } = await scanned(path, get);
  expect(annotations).toEqual({
    readonly: false,
    idempotent: false,
    requiresApproval: true,
    destructive: expect.any(Boolean),
  });
  expect(metadata['x-effect-reason']).toContain(reason);
});

it.each([
  ['/orders/{id}', {}],
  ['/refunds', { summary: 'Refund history' }],
  ['/pulls/{n}/merge', { summary: 'Check if a pull request has been merged' }],
  ['/exec/{id}/json', { summary: 'Inspect an exec instance' }],
  ['/delete-requests', {}],
  ['/sync/status', {}],
  ['/chat.scheduledMessages.list', {}],
  ['/installation', { description: 'Enables an authenticated app to find its installation.' }],
  ['/rates', { description: 'For a given day, the rates.' }],
  ['/report.pdf', {}],
  ['/audit', { summary: 'List events', ...action('create', 'delete') }],
])('GET %s is read-only', async (path, get) => {
  expect((await scanned(path, get)).annotations).toMatchObject({ readonly: true, cacheable: true });
});

it('names a GET that acts in the report, gates it in the ACL, and sends nothing unapproved', async () => {
  const { scan, call, requests, app } = await connect(documentOf({ '/auth.revoke': { get: {} } }));
  await expect(call()).rejects.toMatchObject({ code: 'APPROVAL_DENIED' });
  expect((await app.executor.validate('auth_revoke.get', {})).predictedChanges).toMatchObject([
    { target: '/auth.revoke' },
  ]);
  expect(requests).toEqual([]);
  const report = await writeBindings(scan, { projectDir: tempProject() });
  expect(formatScanReport(report)).toContain('auth_revoke.get: it is not read-only');
  expect(report.acl.text).not.toContain('Anyone may read');
});
