import { describe, expect, it, vi } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { appWith, as, echo, eventsOf, failure } from '../../test/modules.js';
import { ACL, APCore, Config, ExecutionStrategy, registerStepType } from '../index.js';

const standard = () => ExecutionStrategy.preset('standard');
const step = (name, execute = () => {}, more = {}) => ({ name, execute, ...more });

describe('strategies', () => {
  it.each([
    ['standard', 11],
    ['internal', 9],
    ['testing', 8],
    ['performance', 9],
    ['minimal', 4],
  ])('%s has %i steps and runs', async (strategy, stepCount) => {
    const app = appWith({ a: {} }, { strategy });
    expect([app.executor.describePipeline().stepCount, await app.call('a', { x: 1 })]).toEqual([stepCount, { x: 1 }]);
  });

  it.each([
    ['STRATEGY_NOT_FOUND', () => ExecutionStrategy.preset('fast')],
    ['STEP_NOT_REMOVABLE', () => standard().remove('execute')],
    ['STEP_NOT_REPLACEABLE', () => standard().replace('module_lookup', step('x'))],
    ['STEP_NOT_FOUND', () => standard().insertAfter('acl', step('x'))],
    ['STEP_NAME_DUPLICATE', () => standard().insertAfter('execute', step('execute'))],
    ['PIPELINE_CONFIGURATION_ERROR', () => standard().configure('acl_check', { ignoreErrors: true })],
    ['PIPELINE_CONFIGURATION_ERROR', () => standard().configure('approval_gate', { pure: true })],
  ])('refuses with %s', (code, change) => {
    expect(change).toThrow(expect.objectContaining({ code }));
  });

  it('traces steps that match, are passed over, or fail harmlessly', async () => {
    const strategy = standard()
      .insertBefore(
        'execute',
        step('other', () => ({ action: 'abort' }), { matchModules: ['b.*'] }),
      )
      .insertBefore(
        'execute',
        step('slow', () => new Promise(() => {}), { timeoutMs: 5, ignoreErrors: true }),
      );
    const app = appWith({ a: {}, 'b.c': {} }, { strategy });
    const [output, trace] = await app.executor.callWithTrace('a', { x: 1 });
    expect([output, trace.success, trace.steps.length]).toEqual([{ x: 1 }, true, 13]);
    expect(trace.steps.flatMap(({ skipReason }) => skipReason ?? [])).toEqual(['no_match', 'error_ignored']);
    expect((await failure(app.call('b.c'))).code).toBe('PIPELINE_ABORT');
  });

  it('lets a step skip ahead, but not past the ACL', async () => {
    const cache = step('cache', (call) => {
      call.output = { cached: true };
      return { action: 'skip_to', skipTo: 'return_result' };
    });
    const app = appWith({ a: {} }, { strategy: standard().insertAfter('context_creation', cache) });
    expect(await app.call('a')).toEqual({ cached: true });
    app.executor.setAcl(new ACL([]));
    expect((await failure(app.call('a'))).code).toBe('ACL_DENIED');
  });

  it('runs step middleware around each step', async () => {
    const log = [];
    const app = appWith({ a: { inputSchema: { required: ['x'] } } }, { strategy: 'performance' });
    app.executor.useStepMiddleware({
      afterStep: (name) => log.push(name),
      onStepError: (name) => log.push(`${name}!`),
    });
    await failure(app.call('a'));
    expect(log.slice(-3)).toEqual(['acl_check', 'approval_gate', 'input_validation!']);
  });
});

describe('the pipeline section', () => {
  const handlers = `
    export class Stamp { constructor(private config: object) {} execute(call: any) { call.inputs = { ...call.inputs, ...this.config }; } }
    export const counter = () => ({ beforeStep(_: string, call: any) { call.context.data.steps = (call.context.data.steps ?? 0) + 1; } });`;
  const load = (pipeline) =>
    APCore.load(tempProject({ 'apcore.yaml': `pipeline:\n${pipeline}`, 'steps.ts': handlers }));

  it('removes, configures and adds steps and step middleware', async () => {
    const app = await load(`  remove: [output_validation]
  configure: {input_validation: {match_modules: [b]}}
  steps: [{name: stamp, handler: ./steps.ts:Stamp, config: {by: yaml}, before: execute}]
  step_middleware: [{handler: ./steps.ts:counter}]`);
    const execute = (inputs, { data }) => ({ ...inputs, ...data });
    app.register('a', echo({ inputSchema: { required: ['x'] }, outputSchema: { required: ['x'] }, execute }));
    expect(await app.call('a')).toEqual({ by: 'yaml', steps: 8 });
  });

  it.each([
    ['  remov: [acl_check]', /apcore\.yaml:2: .*remove/],
    ['  configure:\n    acl_check: {match_modules: [a]}', /apcore\.yaml:3: .*guards every call/],
    ['  steps:\n    - {name: s, handler: ./steps.ts:Stamp, after: acl}', /apcore\.yaml:3: No step is called "acl"/],
    ['  steps:\n    - {name: s, handler: ./steps.ts:Stomp, after: execute}', /apcore\.yaml:3: .*Did you mean "Stamp"/],
  ])('refuses %j with its line', async (pipeline, message) => {
    expect(await failure(load(pipeline))).toMatchObject({
      code: 'PIPELINE_CONFIGURATION_ERROR',
      message: expect.stringMatching(message),
    });
  });

  it('applies to an executor built by hand', async () => {
    registerStepType('closed', ({ why }) => ({ execute: () => ({ action: 'abort', explanation: why }) }));
    const config = new Config({
      pipeline: { steps: [{ name: 'hours', type: 'closed', config: { why: 'night' }, after: 'acl_check' }] },
    });
    expect((await failure(appWith({ a: {} }, { config }).call('a'))).message).toMatch(
      /"hours" stopped the call: night/,
    );
  });
});

describe('validate', () => {
  const change = { action: 'delete', target: 'order', summary: 'Deletes it', 'x-rows': 1 };
  const wipe = () => ({
    inputSchema: { required: ['id'] },
    annotations: { requiresApproval: true },
    execute: vi.fn(),
    preflight: vi.fn(() => ['It is late.']),
    preview: vi.fn(() => ({ changes: [change, { ...change, rows: 1 }] })),
  });
  const names = ({ checks }) => checks.map(({ check, passed }) => (passed ? check : `${check}!`));

  it('collects every check and the predicted changes, and runs nothing', async () => {
    const module = wipe();
    const before = vi.fn();
    const app = appWith({ wipe: module }).useBefore(before);
    const result = await app.validate('wipe', {});
    expect(names(result)).toEqual([
      ...['module_id', 'executor_binding', 'context', 'call_chain', 'module_lookup', 'acl', 'approval', 'schema!'],
      ...['output_validation', 'return_result', 'module_preflight', 'module_preview'],
    ]);
    expect(result).toMatchObject({
      valid: false,
      requiresApproval: true,
      predictedChanges: [change],
      errors: [{ code: 'SCHEMA_VALIDATION_ERROR' }],
    });
    expect(result.checks.at(-1).warnings).toEqual([expect.stringContaining('"rows"')]);
    expect([module.execute.mock.calls, before.mock.calls]).toEqual([[], []]);
  });

  it('keeps a refused caller from the hooks, and emits no event', async () => {
    const module = wipe();
    const app = appWith({ wipe: module }, { acl: new ACL([]) });
    const events = eventsOf(app, 'apcore.acl.*');
    expect(names(await app.validate('wipe', {}))).toEqual(expect.arrayContaining(['acl!', 'schema!']));
    expect([module.preview.mock.calls, module.preflight.mock.calls, await events()]).toEqual([[], [], []]);
  });

  it('tells a refused remote caller nothing of the schema', async () => {
    const app = appWith({ wipe: wipe() }, { acl: new ACL([]) });
    expect(names(await app.validate('wipe', {}, as('guest', [], { surface: 'mcp' }))).at(-1)).toBe('acl!');
  });

  it('turns a throwing hook into a warning, and stops early for an unknown module', async () => {
    const app = appWith({ a: { preview: () => Promise.reject(new Error('no database')) } });
    const result = await app.validate('a');
    expect([result.valid, result.checks.at(-1).warnings]).toEqual([true, [expect.stringContaining('no database')]]);
    expect(names(await app.validate('b')).slice(-2)).toEqual(['module_lookup!', 'acl']);
    expect(names(await app.validate('B'))).toEqual(['module_id!']);
  });
});
