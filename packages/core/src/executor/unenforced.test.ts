import { describe, expect, it } from 'vitest';
import { recordingLogger } from '../../../../test-support/module-files.js';
import { tempProject } from '../../../../test-support/project.js';
import { failure } from '../../test/modules.js';
import { ACL, APCore, Config, ExecutionStrategy, Executor, Registry } from '../index.js';
import { toExecutor } from '../kit.js';

const moduleWith = (more) => ({ description: 'd', inputSchema: {}, outputSchema: {}, execute: () => ({}), ...more });

function appOf(options) {
  const logger = recordingLogger();
  return { app: new APCore({ logger, ...options }), lines: logger.lines };
}

describe('the pipeline', () => {
  it('is described as it will run, before the first call', async () => {
    const steps = [{ name: 'quota', handler: './quota.ts:Quota', after: 'module_lookup' }];
    const { app, lines } = appOf({
      config: new Config({ pipeline: { remove: ['acl_check'], steps } }),
      acl: new ACL([]),
    });
    expect(app.executor.describePipeline().stepNames.slice(2, 5)).toEqual(['module_lookup', 'quota', 'approval_gate']);
    expect(lines).toEqual(['The ACL is not enforced: the pipeline "standard" has no acl_check step.']);
  });

  it.each(['internal', 'minimal'])('%s says that it skips the ACL and approval', (strategy) => {
    const { app, lines } = appOf({ strategy });
    expect(lines).toEqual([]);
    app.executor.setAcl(new ACL([]));
    app.register('open', moduleWith()).register('wipe', moduleWith({ annotations: { requiresApproval: true } }));
    expect(lines).toEqual([expect.stringMatching(/^The ACL is not/), expect.stringMatching(/^Approval of "wipe"/)]);
  });

  it('says so when it is swapped later, once', async () => {
    const { app, lines } = appOf({ acl: new ACL([]) });
    app.register('open', moduleWith()).executor.strategy = ExecutionStrategy.preset('minimal');
    await Promise.all([app.call('open'), app.call('open')]);
    expect(lines).toEqual([expect.stringMatching(/^The ACL is not enforced/)]);
  });

  it('of the configuration is named when a strategy replaces it', () => {
    const { lines } = appOf({ strategy: 'standard', config: new Config({ pipeline: { steps: [] } }) });
    expect(lines).toEqual([expect.stringContaining('`pipeline` has no effect')]);
  });
});

describe('an ACL that is left behind is named', () => {
  it('by an executor with a configuration', async () => {
    const logger = recordingLogger();
    const config = new Config({ acl: { root: `${tempProject({ 'acl/global_acl.yaml': 'rules: []' })}/acl` } });
    new Executor({ registry: new Registry(), config, logger }).setAcl(ACL.discover(config));
    new Executor({ registry: new Registry(), config, logger });
    await new Promise(setImmediate);
    expect(logger.lines).toEqual([expect.stringContaining('An Executor does not read')]);
  });

  it("by serving an app's registry", () => {
    const { app, lines } = appOf({ acl: new ACL([]) });
    toExecutor(app.registry);
    expect(lines).toEqual([expect.stringContaining('without the ACL of its app')]);
  });
});

it.each(['@External', '@user', 'Shop.*', 'a, b', 'shop/*', 'shop.(a|b)', 'shop.'])(
  '%j can match no caller',
  (caller) => {
    const acl = new ACL([]);
    acl.addRule({ callers: [caller], targets: ['*'], effect: 'deny' });
    expect(acl.validateRules([])).toEqual([expect.objectContaining({ kind: 'bad_pattern' })]);
  },
);

describe('any source may gate', () => {
  it.each([{ annotations: { requires_approval: true } }, { requiresApproval: true }])(
    'metadata %j',
    async (metadata) => {
      const { app, lines } = appOf();
      await app.registry.register('wipe', moduleWith(), null, metadata);
      expect([(await failure(app.call('wipe'))).code, lines]).toEqual(['APPROVAL_DENIED', []]);
    },
  );

  it.each([
    { requiresApproval: true },
    { needsApproval: () => true },
    { annotation: { requiresApproval: true } },
    { annotations: { requireApproval: true } },
    { annotations: { approval_required: true } },
    { annotations: { approval: 'required' } },
  ])('a module with %j, which is told the right spelling', async (more) => {
    const { app, lines } = appOf();
    expect((await failure(app.register('wipe', moduleWith(more)).call('wipe'))).code).toBe('APPROVAL_DENIED');
    expect(lines).toEqual([expect.stringMatching(/^"wipe": .* is taken as annotations.requiresApproval/)]);
  });

  it('and a limit that nothing reads is named', () => {
    const { app, lines } = appOf();
    app.register('wipe', moduleWith({ timeout: 5, roles: ['admin'] }));
    expect(lines).toEqual([expect.stringContaining('resources: { timeout }'), expect.stringContaining('an ACL rule')]);
  });

  it('and none may lift a gate', async () => {
    const { app } = appOf();
    const module = moduleWith({ annotations: { requiresApproval: true } });
    await app.registry.register('wipe', module, null, { annotations: { requires_approval: false } });
    expect((await failure(app.call('wipe'))).code).toBe('APPROVAL_DENIED');
  });
});

describe('the options of an app', () => {
  it('are named if they are unknown, or lost to an executor that is given', () => {
    expect(appOf({ acls: new ACL([]) }).lines).toEqual([expect.stringMatching(/"acls".*Did you mean "acl"/)]);
    const logger = recordingLogger();
    new APCore({ executor: new Executor({ registry: new Registry(), logger }), logger, middlewares: [] });
    expect(logger.lines).toEqual([expect.stringContaining('The option middlewares has no effect')]);
  });

  it('give an ACL to a project that has none', async () => {
    const app = await APCore.load(tempProject(), { acl: new ACL([]), lazy: false });
    expect((await failure(app.register('open', moduleWith()).call('open'))).code).toBe('ACL_DENIED');
  });
});
