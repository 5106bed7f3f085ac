import { expect, it } from 'vitest';
import { appWith, failure } from '../../../test/modules.js';
import * as compatEntry from '../../compat.js';
import * as mainEntry from '../../index.js';

const [compat, main] = [{ ...compatEntry }, { ...mainEntry }];
const chain = ['a', 'b'];
const module_id = 'desk.open';
const withReason = [[module_id, 'jammed'], { module_id, reason: 'jammed' }];
const CONSTRUCTORS = {
  ACLDeniedError: [['a', 'b'], { caller_id: 'a', target_id: 'b' }],
  ApprovalDeniedError: [[{ status: 'rejected' }, module_id], { module_id }],
  ApprovalPendingError: [[{ status: 'pending', approvalId: 'h1' }, module_id], { module_id, approval_id: 'h1' }],
  ApprovalTimeoutError: [[{ status: 'timeout' }, module_id], { module_id }],
  BindingCallableNotFoundError: [['open', './desk.js'], { callable_name: 'open', module_path: './desk.js' }],
  BindingFileInvalidError: [['a.yaml', 'empty'], { file_path: 'a.yaml', reason: 'empty' }],
  BindingInvalidTargetError: [['desk'], { target: 'desk' }],
  BindingModuleNotFoundError: [['./desk.js'], { module_path: './desk.js' }],
  BindingNotCallableError: [['desk:size'], { target: 'desk:size' }],
  CallDepthExceededError: [[2, 1, chain], { depth: 2, max_depth: 1, call_chain: chain }],
  CallFrequencyExceededError: [['a', 4, 3, chain], { module_id: 'a', count: 4, max_repeat: 3, call_chain: chain }],
  CircuitBreakerOpenError: [[module_id, 'a'], { module_id, caller_id: 'a' }],
  CircularCallError: [['a', chain], { module_id: 'a', call_chain: chain }],
  CircularDependencyError: [[chain], { cycle_path: chain }],
  ConfigNotFoundError: [['a.yaml'], { config_path: 'a.yaml' }],
  DependencyNotFoundError: [['a', 'b'], { module_id: 'a', dependency_id: 'b' }],
  ModuleDisabledError: [[module_id], { module_id }],
  ModuleExecuteError: withReason,
  ModuleLoadError: withReason,
  ModuleNotFoundError: [[module_id], { module_id }],
  ModuleTimeoutError: [[module_id, 50], { module_id, timeout_ms: 50 }],
  ReloadFailedError: withReason,
  SchemaCircularRefError: [['#/a'], { ref_path: '#/a' }],
  SchemaNotFoundError: [['desk'], { schema_id: 'desk' }],
  SchemaValidationError: [['No.', [{ path: '/a' }]], { errors: [{ path: '/a' }] }],
  TaskLimitExceededError: [[9], { max_tasks: 9 }],
};

it.each(Object.keys(main).filter((name) => name.endsWith('Error') && compat[name] !== main[name]))(
  '%s takes its own arguments and then options, and matches across entry points',
  (name) => {
    const [args, details] = CONSTRUCTORS[name];
    const error = new compat[name](...args, { aiGuidance: 'Wait.' });
    expect(error).toMatchObject({ name, details, aiGuidance: 'Wait.', code: new main[name]().code });
    expect(error.message).not.toMatch(/undefined|\[object/);
    expect(error).toBeInstanceOf(main[name]);
    expect(new main[name]()).toBeInstanceOf(compat[name]);
    expect(new main.InternalError()).not.toBeInstanceOf(compat[name]);
  },
);

it('gives the errors that the executor throws their properties', async () => {
  const acl = new compat.ACL([{ callers: ['*'], targets: ['desk.*'], effect: 'allow' }]);
  const approvalHandler = new compat.CallbackApprovalHandler(async () => ({ status: 'rejected', reason: 'too late' }));
  const app = appWith(
    { 'desk.open': { annotations: { requiresApproval: true } }, 'vault.open': {} },
    { acl, approvalHandler },
  );
  const refused = await failure(app.call('desk.open'));
  expect(refused).toBeInstanceOf(compat.ApprovalError);
  expect(refused).not.toBeInstanceOf(compat.ApprovalPendingError);
  expect([refused.moduleId, refused.reason]).toEqual(['desk.open', 'too late']);
  const denied = await failure(app.call('vault.open'));
  expect(denied).toMatchObject({
    callerId: '@external',
    targetId: 'vault.open',
    callChain: ['vault.open'],
    reason: denied.message,
  });
  expect(denied).not.toBeInstanceOf(compat.ApprovalError);
  expect(new compat.CallDepthExceededError(2, 1, chain)).toMatchObject({ currentDepth: 2, maxDepth: 1 });
});

it("leaves a program's own error classes and fields alone", () => {
  class Late extends compat.ApprovalDeniedError {}
  expect(new Late({ status: 'rejected' })).toBeInstanceOf(Late);
  expect(new main.ApprovalDeniedError()).not.toBeInstanceOf(Late);
  const error = Object.assign(main.ModuleError.of('DESK_SHUT', 'Shut.'), { reason: 7 });
  expect({ ...error }.reason).toBe(7);
});

it('keeps secrets out of the reason of an error that a module throws', async () => {
  const execute = ({ password }) => Promise.reject(new compat.ModuleExecuteError('desk.open', `${password} is wrong`));
  const error = await failure(appWith({ 'desk.open': { execute } }).call('desk.open', { password: 'swordfish' }));
  expect(error.reason).toBe('***REDACTED*** is wrong');
});
