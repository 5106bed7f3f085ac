import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { appWith, failure, quietLogger } from '../../test/modules.js';
import { ACL, APCore, Config, Executor, Registry } from '../index.js';

it('reads the ACL that a configuration without a file names', async () => {
  const root = join(tempProject({ 'rules.yaml': 'rules: []' }), 'rules.yaml');
  const app = appWith({ m: {} }, { config: new Config({ acl: { root } }) });
  expect((await failure(app.call('m'))).code).toBe('ACL_DENIED');
});

it('enforces an ACL that is given beside an executor', async () => {
  const app = appWith({ m: {} }, { executor: new Executor({ registry: new Registry() }), acl: new ACL([]) });
  expect((await failure(app.call('m'))).code).toBe('ACL_DENIED');
});

it('does not run open when acl/ is a link that leads nowhere', async () => {
  const dir = tempProject();
  symlinkSync(join(dir, 'unmounted'), join(dir, 'acl'), 'junction');
  expect((await failure(APCore.load(dir))).code).toBe('CONFIG_NOT_FOUND');
});

it('refuses a function or a class as middleware', () => {
  expect(() => appWith({}).use(() => ({}))).toThrow(/useBefore/);
});

it("sends a project's warnings to the app's logger, once its plugins have added their conditions", async () => {
  const dir = tempProject({
    'apcore.yaml': 'plugins: [./shift.mjs]\npipeline: { remove: [approval_gate] }',
    'shift.mjs':
      "export const register = (app) => app.executor.acl.constructor.registerCondition('on_shift', { evaluate: () => true });",
    'acl/global_acl.yaml':
      'rules:\n  - { callers: ["*"], targets: ["a?"], effect: allow, conditions: { on_shift: true } }',
  });
  const logger = quietLogger();
  await APCore.load(dir, { logger });
  expect(logger.warn.mock.calls.flat()).toEqual([
    expect.stringContaining('"approval_gate" was removed'),
    expect.stringContaining('"a?" never matches'),
  ]);
});
