import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, expectTypeOf, it, vi } from 'vitest';
import { z } from 'zod';
import { tempProject } from '../../../../test-support/project.js';
import { Config } from './config.js';

const HEAD = 'version: "1.0.0"\nproject: {name: shop}\n';
const fileWith = (text) => join(tempProject({ 'apcore.yaml': text }), 'apcore.yaml');
const load = (text) => Config.load(fileWith(HEAD + text));
const coded = (code) => expect.objectContaining({ code });

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe('sources', () => {
  it('ranks set, environment, file, mount and default', () => {
    vi.stubEnv('APCORE_EXECUTOR_MAX__CALL__DEPTH', '8');
    vi.stubEnv('APCORE_EXECUTOR_MAX_MODULE_REPEAT', '9');
    const config = load('executor: {max_call_depth: 5, global_timeout: 6}');
    config.mount('executor', { fromDict: { global_timeout: 1, default_timeout: 2 } });
    config.set('executor.max_module_repeat', 4);
    expect(config.get('executor')).toEqual({
      max_module_repeat: 4,
      max_call_depth: 8,
      global_timeout: 6,
      default_timeout: 2,
    });
    expect(config.get('extensions.max_depth')).toBe(8);
    expect([config.has('extensions.max_depth'), config.get('no.such', 'else')]).toEqual([false, 'else']);
  });

  it('searches the variable, the working folder, then the home folder', () => {
    const named = (name) => `version: "1.0"\nproject: {name: ${name}}`;
    const home = tempProject({ '.apcore/config.yaml': named('home') });
    vi.stubEnv('HOME', home);
    vi.stubEnv('USERPROFILE', home);
    const cwd = vi.spyOn(process, 'cwd').mockReturnValue(tempProject());
    expect(Config.discover().get('project.name')).toBe('home');
    cwd.mockReturnValue(tempProject({ 'apcore.yaml': named('apcore'), 'project.yml': named('project') }));
    expect(Config.discover().get('project.name')).toBe('project');
    vi.stubEnv('APCORE_CONFIG_FILE', fileWith(named('variable')));
    expect(Config.discover().get('project.name')).toBe('variable');
    vi.stubEnv('APCORE_CONFIG_FILE', join(home, 'none.yaml'));
    expect(() => Config.discover()).toThrow(coded('CONFIG_NOT_FOUND'));
  });

  it('converts variables by the type of their key', () => {
    const variables = {
      APCORE_PROJECT_NAME: '2024',
      APCORE_SYS_MODULES_ENABLED: 'TRUE',
      APCORE_SYS_EVENTS_ENABLED: '1',
      APCORE_EXTENSIONS_IGNORE_PATTERNS: 'a*, b?',
      APCORE_HTTP_PIN: '007',
      APCORE_HTTP_PORT: '8080',
    };
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
    expect(Config.fromDefaults().data).toMatchObject({
      project: { name: '2024' },
      sys_modules: { enabled: true, events: { enabled: true } },
      extensions: { ignore_patterns: ['a*', 'b?'] },
      http: { pin: '007', port: 8080 },
    });
  });

  it('answers to both spellings of a key in a namespaced file', () => {
    const config = Config.load(
      fileWith('apcore:\n  executor: {default_timeout: 7}\napcore-mcp: {port: 1}\nshop: {vat: 19}'),
    );
    expect(
      ['apcore.executor.default_timeout', 'executor.default_timeout', 'mcp.port', 'shop.vat'].map((key) =>
        config.get(key),
      ),
    ).toEqual([7, 7, 1, 19]);
    expect(config.where('executor.default_timeout')).toMatch(/apcore.yaml:2$/);
    expect(config.namespace('apcore')).not.toHaveProperty('shop');
  });

  it('bases acl.root on the file and other paths on the working folder', () => {
    const config = load('acl: {root: ./rules}');
    expect(config.resolvePath('acl.root')).toBe(join(config.sourcePath, '../rules'));
    expect(config.resolvePath('schema.root')).toBe(join(process.cwd(), 'schemas'));
  });

  it('reloads the file and mounts, and keeps everything when the new file is broken', () => {
    const config = load('shop: {vat: 7}');
    const mounted = join(tempProject({ 'mail.yaml': 'host: a' }), 'mail.yaml');
    config.mount('mail', { fromFile: mounted });
    writeFileSync(mounted, 'host: b');
    writeFileSync(config.sourcePath, `${HEAD}shop: {vat: 19}`);
    config.reload();
    writeFileSync(mounted, 'host: c');
    writeFileSync(config.sourcePath, `${HEAD}executor: {max_call_depth: 0}`);
    expect(() => config.reload()).toThrow(coded('CONFIG_INVALID'));
    expect([config.get('shop.vat'), config.get('mail.host')]).toEqual([19, 'b']);
  });

  it('keeps __proto__ as data', () => {
    load('__proto__: {polluted: 1}').set('__proto__.polluted', 1);
    expect({}.polluted).toBeUndefined();
  });
});

describe('checks', () => {
  it('lists every bad value with its line or variable', () => {
    vi.stubEnv('APCORE_EXTENSIONS_MAX_DEPTH', 'deep');
    const read = () => load('executor:\n  max_call_depth: 0\nschema:\n  strategy: yaml_frist');
    expect(read).toThrow(/apcore.yaml:4: `executor.max_call_depth` must be from 1 to 1000/);
    expect(read).toThrow(/apcore.yaml:6: .*Did you mean "yaml_first"/);
    expect(read).toThrow(/APCORE_EXTENSIONS_MAX_DEPTH: .*whole number/);
  });

  it('requires version and project.name, unless validation is off', () => {
    const file = fileWith('executor: {}');
    expect(() => Config.load(file)).toThrow(/`version` is required.*`project.name` is required/s);
    expect(Config.load(file, { validate: false }).get('executor.max_call_depth')).toBe(32);
  });

  it('warns of misspelt and inert keys, and refuses the misspelt under strict', () => {
    const text = 'executor:\n  default_timout: 1\nextension: {}\nshop: {}\nacl: {default_effect: allow}\n';
    expect(load(text).warnings).toEqual([
      expect.stringMatching(/:4: unknown key `executor.default_timout`. Did you mean "default_timeout"/),
      expect.stringMatching(/:5: unknown section `extension`. Did you mean "extensions"/),
      expect.stringMatching(/:7: `acl.default_effect` has no effect/),
    ]);
    expect(() => load(`${text}_config: {strict: true}`)).toThrow(/default_timout.*`extension`.*`shop`/s);
    expect(load(`${text}_config: {allow_unknown: false}`).get('shop')).toBeUndefined();
  });

  it.each([
    ['0.16.0', true],
    ['1.64.0', true],
    ['2.1', true],
    ['2.2.0', false],
    ['3.0.0', false],
  ])('version %s is read: %s', (version, read) => {
    const open = () => Config.load(fileWith(`version: "${version}"\nproject: {name: a}`));
    if (read) expect(open().get('version')).toBe(version);
    else expect(open).toThrow(coded('VERSION_INCOMPATIBLE'));
  });
});

describe('namespaces', () => {
  it('applies defaults, variables and the schema', () => {
    Config.registerNamespace({
      name: 'billing',
      defaults: { retry_count: 1, currency: 'EUR' },
      envMap: { CARD_KEY: 'card.key' },
      schema: { type: 'object', properties: { retry_count: { type: 'integer', maximum: 5 } } },
    });
    vi.stubEnv('BILLING_RETRY_COUNT', '3');
    vi.stubEnv('CARD_KEY', 'k');
    expect(load('').namespace('billing')).toEqual({ retry_count: 3, currency: 'EUR', card: { key: 'k' } });
    vi.unstubAllEnvs();
    expect(() => load('billing:\n  retry_count: 9')).toThrow(/apcore.yaml:4: `billing.retry_count`/);
  });

  it('refuses conflicts', () => {
    Config.registerNamespace('first', { envMap: { FIRST_VARIABLE: 'a' } });
    expect(() => Config.registerNamespace('first')).toThrow(coded('CONFIG_NAMESPACE_DUPLICATE'));
    expect(() => Config.registerNamespace('_config')).toThrow(coded('CONFIG_NAMESPACE_RESERVED'));
    expect(() => Config.registerNamespace('second', { envPrefix: 'FIRST' })).toThrow(
      coded('CONFIG_ENV_PREFIX_CONFLICT'),
    );
    expect(() => Config.envMap({ FIRST_VARIABLE: 'b' })).toThrow(coded('CONFIG_ENV_MAP_CONFLICT'));
    expect(() => new Config().mount('a', { fromFile: 'no-such.yaml' })).toThrow(coded('CONFIG_MOUNT_ERROR'));
    expect(() => new Config().mount('a', {})).toThrow(coded('CONFIG_MOUNT_ERROR'));
    expect(Config.registeredNamespaces()).not.toContain('second');
  });

  it('gives typed access', () => {
    const config = new Config({ mail: { port: 25, tls: false } });
    const mail = config.bind('mail', z.object({ port: z.number() }));
    expectTypeOf(mail.port).toBeNumber();
    expect(mail).toEqual({ port: 25 });
    class Mail {
      constructor(readonly values: object) {}
    }
    expect(config.bind('mail', Mail).values).toEqual({ port: 25, tls: false });
    expect(config.getTyped('mail.port', (value) => typeof value === 'number')).toBe(25);
    expect(config.getTyped('mail.tls', (value) => typeof value === 'boolean')).toBe(false);
    expect(() => config.getTyped('mail.port', (value) => typeof value === 'string')).toThrow(
      coded('CONFIG_BIND_ERROR'),
    );
    expect(() => config.getTyped('mail.tls', (value) => typeof value === 'string')).toThrow(coded('CONFIG_BIND_ERROR'));
    expect(() => config.getTyped('mail.host', String)).toThrow('it is not set');
  });
});
