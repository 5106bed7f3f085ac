import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Context, createIdentity } from '@apcore/core';
import { openStore } from '@apcore/store';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { loginUpstream, logoutUpstream, scanOpenApi, writeBindings } from '../../src/index.js';
import { clientOf, load, notes, scanInto, served, textOf, tool } from '../mcp/servers.js';
import { documentOf, json, startUpstream } from '../upstream.js';
import { browse, CLIENT_SECRET, EXCHANGE, guardedBy, startIssuer } from './issuer.js';

beforeEach(() => {
  vi.stubEnv('GATEWAY_SECRET', CLIENT_SECRET);
  vi.stubEnv('APCORE_STORE_KEY', 'the key of the store in these tests');
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

const replica = (dir) => load(dir, { store: (config) => openStore({ dir, config }) });
const project = (up, more = {}) =>
  tempProject({
    'apcore.yaml': JSON.stringify({
      approval: { when_unavailable: 'allow' },
      ...(up && { upstreams: { up } }),
      ...more,
    }),
  });
const confidential = (issuer, grant) => ({
  grant,
  issuer: issuer.url,
  client_id: 'gateway',
  client_secret_env: 'GATEWAY_SECRET',
  scope: 'notes',
});
const asAnn = { openUrl: async (url) => fetch(await browse(url, 'ann')) };
const later = (seconds) =>
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + seconds * 1000, shouldAdvanceTime: true });
const storedBytes = (dir) =>
  readdirSync(join(dir, '.apcore'))
    .filter((name) => name.startsWith('state.db'))
    .map((name) => readFileSync(join(dir, '.apcore', name), 'latin1'))
    .join();

/** A service of each kind that answers with the caller's name, and the way to scan it. */
const SERVICES = {
  async 'an MCP server'(issuer, seen) {
    const { address } = await notes('http', [tool('who')], guardedBy(issuer, seen));
    return {
      settings: {},
      url: address.url,
      scan: async (dir) => scanInto(dir, address, { app: await replica(dir) }),
      who: async (app, context) => textOf(await app.call('up.who', { action: 'caller' }, context)),
    };
  },
  async 'an OpenAPI service'(issuer, seen) {
    const api = await startUpstream(async (request, response) => {
      const caller = await guardedBy(issuer, seen)(request, response);
      if (caller) json(response, 200, { caller });
    });
    const document = documentOf(
      { '/who': { post: { operationId: 'who', security: [{ key: [] }, { oauth: [] }] } } },
      {
        components: {
          securitySchemes: { key: { type: 'apiKey', in: 'query', name: 'key' }, oauth: { type: 'oauth2', flows: {} } },
        },
      },
    );
    return {
      settings: { resource: `${api.url}/mcp` },
      scan: async (projectDir) =>
        writeBindings(await scanOpenApi(document, { prefix: 'up', baseUrl: api.url }), { projectDir, acl: 'none' }),
      who: async (app, context) => (await app.call(app.listModules()[0], {}, context)).caller,
    };
  },
};

describe.each(Object.keys(SERVICES))('signing in to %s', (kind) => {
  async function setUp(settingsFor) {
    const issuer = await startIssuer();
    const seen = { tokens: [], revoked: new Set() };
    const service = await SERVICES[kind](issuer, seen);
    const dir = project({ ...settingsFor(issuer), ...service.settings });
    const fromAll = async (apps) =>
      new Set(await Promise.all(apps.flatMap((app) => [1, 2, 3, 4].map(() => service.who(app)))));
    return { ...service, issuer, seen, dir, fromAll };
  }

  it('gets one token by client credentials for all calls and replicas, and one more when it is refused or expires', async () => {
    const { issuer, seen, dir, scan, fromAll } = await setUp((issuer) => confidential(issuer, 'client_credentials'));
    await scan(dir);
    const apps = [await replica(dir), await replica(dir)];
    expect(await fromAll(apps)).toEqual(new Set(['gateway']));
    expect(issuer.grants).toEqual(['client_credentials']);

    seen.revoked.add(seen.tokens.at(-1));
    expect(await fromAll(apps)).toEqual(new Set(['gateway']));
    expect(issuer.grants).toHaveLength(2);
    later(590);
    expect(await fromAll(apps)).toEqual(new Set(['gateway']));
    expect(issuer.grants).toHaveLength(3);
    expect(storedBytes(dir)).not.toContain(seen.tokens.at(-1).slice(-40));
  });

  it("exchanges each caller's token for one in their name, and never sends their own", async () => {
    const { issuer, seen, dir, scan, who } = await setUp((issuer) => confidential(issuer, 'token_exchange'));
    await scan(dir);
    const app = await replica(dir);
    const own = {
      ann: await issuer.tokenFor('ann', 'urn:gateway'),
      bob: await issuer.tokenFor('bob', 'urn:gateway'),
      eve: 'forged',
    };
    const as = (name) =>
      Context.from({ identity: createIdentity(name), channel: { header: () => `Bearer ${own[name]}` } });
    expect(await Promise.all(['ann', 'bob', 'ann', 'bob'].map((name) => who(app, as(name))))).toEqual([
      'ann',
      'bob',
      'ann',
      'bob',
    ]);
    expect(issuer.grants.filter((grant) => grant === EXCHANGE)).toHaveLength(2);
    expect(seen.tokens.filter((token) => Object.values(own).includes(token))).toEqual([]);

    const requests = seen.tokens.length;
    await expect(who(app, as('eve'))).rejects.toMatchObject({
      code: 'UPSTREAM_UNAUTHORIZED',
      message: expect.stringContaining('invalid_grant'),
    });
    await expect(who(app)).rejects.toMatchObject({ code: 'UPSTREAM_UNAUTHORIZED' });
    expect(seen.tokens).toHaveLength(requests);
  });

  it('keeps a login, refreshes it once across replicas, and ends it', async () => {
    const settingsFor = ({ url }) => ({
      grant: 'authorization_code',
      issuer: url,
      client_id: 'terminal',
      scope: 'notes',
    });
    const { issuer, dir, url, scan, who, fromAll } = await setUp(settingsFor);
    await loginUpstream(await replica(dir), 'up', { ...asAnn, url });
    await scan(dir);
    const apps = [await replica(dir), await replica(dir), await replica(dir)];
    expect(await fromAll(apps)).toEqual(new Set(['ann']));
    // The issuer rotates refresh tokens, and would end the login if it saw one twice.
    later(590);
    expect(await fromAll(apps)).toEqual(new Set(['ann']));
    expect(issuer.grants).toEqual(['authorization_code', 'refresh_token']);

    expect(await logoutUpstream(apps[0], 'up')).toBe(true);
    expect(issuer.grants.at(-1)).toBe('revocation');
    await expect(who(await replica(dir))).rejects.toMatchObject({
      code: 'UPSTREAM_UNAUTHORIZED',
      aiGuidance: expect.stringContaining('apcore login up'),
    });
  });
});

it('finds the issuer from a 401 and registers itself, with nothing configured', async () => {
  const issuer = await startIssuer();
  const { address } = await notes('http', [tool('who')], guardedBy(issuer));
  const dir = project();
  const app = await replica(dir);
  await expect(scanInto(dir, address, { app })).rejects.toMatchObject({ code: 'UPSTREAM_UNAUTHORIZED' });
  const denying = { openUrl: async (url) => fetch(await browse(url, 'ann', { deny: true })), url: address.url };
  await expect(loginUpstream(app, 'up', denying)).rejects.toThrow('the issuer refused with access_denied');

  await loginUpstream(app, 'up', {
    url: address.url,
    async openUrl(url) {
      expect(new URL(url).searchParams.get('code_challenge_method')).toBe('S256');
      const back = await browse(url, 'ann');
      expect((await fetch(back.href.replace(/state=[^&]+/, 'state=other'))).status).toBe(404);
      await fetch(back);
    },
  });
  await scanInto(dir, address, { app });
  const running = await replica(dir);
  expect(textOf(await running.call('up.who', { action: 'caller' }))).toBe('ann');

  // The login is for this server, and does not follow the prefix to another.
  const seen = { tokens: [], revoked: new Set() };
  const other = await notes('http', [tool('who')], guardedBy(issuer, seen));
  await expect(scanInto(dir, other.address, { app })).rejects.toMatchObject({ code: 'UPSTREAM_UNAUTHORIZED' });
  expect(new Set(seen.tokens)).toEqual(new Set([undefined]));

  // An issuer that is unreachable does not cost the login.
  const { port } = issuer.http.address();
  issuer.http.close().closeAllConnections();
  later(590);
  await expect(running.call('up.who', {})).rejects.toMatchObject({ code: 'UPSTREAM_UNAVAILABLE', retryable: true });
  issuer.http.listen(port, '127.0.0.1');
  expect(textOf(await running.call('up.who', { action: 'caller' }))).toBe('ann');
});

it("acts as a client that signed in to us, and passes on nobody's token by default", async () => {
  const issuer = await startIssuer();
  const { address } = await notes('http', [tool('who')], guardedBy(issuer));
  const headers = [];
  const open = await notes('http', [tool('who')], (request) => void headers.push(request.headers.authorization));
  const jwt = { jwks_url: `${issuer.url}/jwks`, issuer: issuer.url, audience: 'urn:gateway' };
  const dir = project(confidential(issuer, 'token_exchange'), { http: { jwt } });
  await scanInto(dir, address, { app: await replica(dir) });
  await scanInto(dir, open.address, { prefix: 'open' });
  const client = await clientOf(await served(await replica(dir)), {
    token: await issuer.tokenFor('ann', 'urn:gateway'),
  });
  expect(textOf(await client.callTool({ name: 'up-who', arguments: { action: 'caller' } }))).toBe('ann');
  expect(textOf(await client.callTool({ name: 'open-who', arguments: {} }))).toBe('{}');
  expect(new Set(headers)).toEqual(new Set([undefined]));
});

it('names what is wrong with the settings, the secret or the key', async () => {
  const issuer = await startIssuer();
  const { address } = await notes('http', [tool('who')], guardedBy(issuer));
  const scanWith = async (changes) => {
    const dir = project({ ...confidential(issuer, 'client_credentials'), ...changes });
    return scanInto(dir, address, { app: await replica(dir) });
  };
  await expect(scanWith({ grant: 'client_credential' })).rejects.toThrow(
    /apcore.yaml:1.*Did you mean .?client_credentials/,
  );
  await expect(scanWith({ issuer: 'http://issuer.example' })).rejects.toThrow('needs an https:// URL as issuer');
  await expect(scanWith({ issuer: undefined })).rejects.toThrow('needs client_id, and issuer or token_endpoint');
  await expect(scanWith({ client_secret_env: 'UNSET' })).rejects.toThrow('needs a value in UNSET');
  await expect(scanWith({ client_id: 'nobody' })).rejects.toThrow('the issuer refused with invalid_client');
  expect((await scanWith({ issuer: undefined, token_endpoint: `${issuer.url}/token` })).ok).toBe(true);
  vi.stubEnv('APCORE_STORE_KEY', '');
  await expect(scanWith({})).rejects.toThrow('Tokens are only stored encrypted, and APCORE_STORE_KEY is not set');
});
