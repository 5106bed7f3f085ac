import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { moduleFile, recordingLogger } from '../../../../test-support/module-files.js';
import { tempProject } from '../../../../test-support/project.js';
import { APCore, SchemaValidator } from '../index.js';
import { fileSchemas } from '../loading/formats.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe('APCore.load', () => {
  it("reads only the given folder's configuration, and leaves no state", async () => {
    const other = tempProject({ 'apcore.yaml': 'project: {name: other}\nextensions: {root: ./elsewhere}' });
    vi.stubEnv('APCORE_CONFIG_FILE', join(other, 'apcore.yaml'));
    vi.spyOn(process, 'cwd').mockReturnValue(other);
    const dir = tempProject({ 'extensions/a.ts': moduleFile() });
    const app = await APCore.load(dir);
    expect([app.config.sourcePath, app.registry.list()]).toEqual([undefined, ['a']]);
    expect(app.config.resolvePath('acl.root')).toBe(join(dir, 'acl'));
    expect(existsSync(join(dir, '.apcore'))).toBe(false);
  });

  it("keeps the project's ACL under a configuration file from elsewhere", async () => {
    const config = join(tempProject({ 'apcore.yaml': 'project: {name: a}' }), 'apcore.yaml');
    const app = await APCore.load(
      tempProject({ 'extensions/a.ts': moduleFile(), 'acl/global_acl.yaml': 'rules: []' }),
      { config },
    );
    await expect(app.call('a', {})).rejects.toMatchObject({ code: 'ACL_DENIED' });
  });

  it('loads an empty folder, logs a misspelt key, and stops at a broken file', async () => {
    const logger = recordingLogger();
    expect((await APCore.load(tempProject({ 'apcore.yaml': 'exector: {}' }), { logger })).registry.count).toBe(0);
    expect(logger.lines).toEqual([expect.stringContaining('Did you mean "executor"')]);
    await expect(APCore.load(tempProject({ 'apcore.yaml': 'a: 1\nb: [' }))).rejects.toThrow('apcore.yaml:2');
    await expect(APCore.load(join(tempProject(), 'none'))).rejects.toMatchObject({ code: 'CONFIG_NOT_FOUND' });
  });

  it('imports the handler of a pipeline step', async () => {
    const dir = tempProject({
      'apcore.yaml': 'pipeline:\n  steps:\n  - {name: closed, handler: "./steps.ts:Closed", before: execute}',
      'steps.ts':
        "export class Closed { name = 'closed'; execute() { return { action: 'abort', explanation: 'The shop is closed' } } }",
      'extensions/a.ts': moduleFile(),
    });
    await expect((await APCore.load(dir)).call('a', {})).rejects.toThrow('The shop is closed');
  });
});

describe('plugins', () => {
  it('load in order, before the modules, with options and events', async () => {
    const dir = tempProject({
      'apcore.yaml': 'plugins:\n- ./first.ts\n- {path: second, name: two, options: {id: made}}',
      'first.ts': `export async function register(app) {
        const events = [];
        app.providers.register('events', events);
        app.events.on('apcore.plugin.*', (event) => events.push([event.eventType, event.data.plugin, event.data.modules]));
      }`,
      'node_modules/second/package.json': '{}',
      'node_modules/second/index.js': `exports.register = (app, { id }) =>
        app.register(id, { description: 'd', inputSchema: {}, outputSchema: {}, execute: () => ({ events: app.providers.get('events') }) });`,
      'extensions/a.ts': moduleFile('1', "dependencies: ['made']"),
    });
    const app = await APCore.load(dir);
    expect(app.registry.list()).toEqual(['a', 'made']);
    await expect
      .poll(async () => (await app.call('made', {})).events)
      .toEqual([
        ['apcore.plugin.loaded', 'first.ts', []],
        ['apcore.plugin.loaded', 'two', ['made']],
        ['apcore.plugin.loading_completed', undefined, undefined],
      ]);
  });

  it.each([
    ['./none.ts', '', 'is neither a file'],
    ['not-installed', '', 'nor an installed package'],
    ['./ok.ts', '', 'is listed twice'],
    ['./p.ts', 'export const setup = () => {};', 'has no register() function'],
    ['./p.ts', '\nexport const = 1', 'p.ts:2: SyntaxError'],
    ['./p.ts', 'export { register } from "./ok.ts";', 'already registered'],
  ])('stop start-up at %s holding %j', async (path, text, words) => {
    const dir = tempProject({
      'apcore.yaml': `plugins:\n- ./ok.ts\n- ${path}`,
      'ok.ts': "export const register = (app) => app.providers.register('model', {});",
      'p.ts': text,
    });
    const { message } = await APCore.load(dir).catch((error) => error);
    expect(message).toContain('apcore.yaml:3: ');
    expect(message).toContain(words);
  });
});

it.each([
  [
    'config',
    { executor: { max_call_depth: 3 }, plugins: ['a', { path: 'b' }], shop: {} },
    { executor: { max_call_depth: 0 } },
  ],
  [
    'binding',
    { bindings: [{ module_id: 'a', auto_schema: 'strict' }] },
    { bindings: [{ module_id: 'a', targt: 'x' }] },
  ],
  ['meta', { dependencies: ['a', { module_id: 'b' }] }, { dependencies: [{}] }],
  ['schema', { description: 'd', input_schema: {}, output_schema: {} }, { description: 'd' }],
  ['idMap', { mappings: [{ file: 'a.ts', id: 'a' }] }, { mappings: [{ file: 'a.ts' }] }],
])('publishes a JSON Schema for %s files', (name, good, bad) => {
  expect([good, bad].map((data) => new SchemaValidator().validate(data, fileSchemas()[name]).valid)).toEqual([
    true,
    false,
  ]);
});
