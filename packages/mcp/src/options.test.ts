import { APCore, Config } from '@apcore/core';
import { InMemoryTransport } from '@modelcontextprotocol/server';
import { expect, onTestFinished, test, vi } from 'vitest';
import { add, apiKeys, appOf, start } from '../test/servers.js';
import { mcpSurface, serve } from './index.js';
import { resolveSettings } from './settings.js';

const warnings = ({ logs }) => logs.filter(({ level }) => level === 'warn').map(({ message }) => message);

test('an unknown option is named once, and known ones not at all', async () => {
  expect(warnings(await start({ add }, { apiKeys, dynamic: true, validateInputs: true, tags: [] }))).toEqual([]);
  expect(warnings(await start({ add }, { authenticater: {}, tag: ['a'] }))).toEqual([
    expect.stringMatching(/"authenticater".*"authenticator"/),
    expect.stringMatching(/"tag".*"tags"/),
  ]);
});

test('options of another transport, or of the gateway, are named', async () => {
  const [transport] = InMemoryTransport.createLinkedPair();
  const { app, logs } = await appOf({ add });
  const server = await serve(app, { transport, apiKeys });
  await server.close();
  await mcpSurface(app, { apiKeys }).close();
  expect(warnings({ logs })).toEqual([
    expect.stringMatching(/without transport 'streamable-http': apiKeys/),
    expect.stringContaining('"apiKeys"'),
  ]);
});

test('a key of the http section under mcp is named', async () => {
  const started = await start({ add }, {}, { config: { mcp: { jwt: { secret: 's' }, colour: 1 } } });
  expect(warnings(started)).toEqual([
    'The configuration key mcp.jwt has no effect. Did you mean http.jwt?',
    'The configuration key mcp.colour has no effect.',
  ]);
});

test('a variable sets a key of several words', () => {
  vi.stubEnv('APCORE_MCP_MAX_WAIT_MS', '7');
  onTestFinished(() => vi.unstubAllEnvs());
  const logger = { warn: vi.fn() };
  const { executor } = new APCore({ config: Config.fromDefaults(), logger });
  expect(resolveSettings(executor, {}).maxWaitMs).toBe(7);
  expect(logger.warn).not.toHaveBeenCalled();
});

test("logLevel sets the level of the executor's logger", () => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  const { executor } = new APCore();
  resolveSettings(executor, { logLevel: 'CRITICAL' });
  executor.logger.error('unseen');
  resolveSettings(executor, { logLevel: 'DEBUG' });
  executor.logger.debug('seen');
  expect(write.mock.calls.map(([line]) => JSON.parse(line).message)).toEqual(['seen']);
});
