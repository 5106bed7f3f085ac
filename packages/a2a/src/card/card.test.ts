import { ACL } from '@apcore/core';
import { expect, it } from 'vitest';
import { BINDINGS, bearer, connect, KEYS, moduleOf, post, sampleAgent } from '../../test/agents.js';

const CURRENT = { 'a2a-version': '1.0' };
const cardAt = async (url, headers = CURRENT, name = 'agent-card.json') =>
  (await fetch(`${url}/.well-known/${name}`, { headers })).json();
const idsOf = ({ skills }) => skills.map(({ id }) => id);

it('comes from the registry, and lists only what works', async () => {
  const { url } = await sampleAgent({ name: 'Shop', version: '2.0.0' });
  const card = await cardAt(url);
  expect(card).toMatchObject({ name: 'Shop', version: '2.0.0', description: 'apcore agent with 5 skills' });
  expect(card.capabilities).toMatchObject({ streaming: true, pushNotifications: false, extendedAgentCard: false });
  expect(card.supportedInterfaces.map((each) => Object.values(each).join(' '))).toEqual([
    `${url}/a2a JSONRPC 1.0`,
    `${url}/a2a HTTP+JSON 1.0`,
    `${url}/a2a JSONRPC 0.3`,
  ]);
  expect(card.skills[2]).toMatchObject({
    id: 'math.add',
    name: 'Math Add',
    tags: ['math', 'apcore:readonly'],
    examples: ['Add one and two'],
    inputModes: ['application/json'],
  });
  expect(card.skills[4]).toMatchObject({ id: 'text.upper', tags: [], inputModes: ['application/json', 'text/plain'] });
  expect(card.capabilities.extensions[0].params['math.add'].inputSchema.required).toEqual(['a', 'b']);
});

it('is at both names, and readable by both versions when none is named', async () => {
  const { url } = await sampleAgent();
  const card = await cardAt(url, {});
  expect(card).toMatchObject({
    url: `${url}/a2a`,
    protocolVersion: '0.3',
    preferredTransport: 'JSONRPC',
    supportedInterfaces: { length: 3 },
  });
  expect(await cardAt(url, {}, 'agent.json')).toEqual(card);
  expect(await cardAt(`${url}/a2a`, {})).toEqual(card);
});

it('names the public URL behind a proxy, never the bind address', async () => {
  const fixed = await sampleAgent({ url: 'https://agents.example.com/shop' });
  expect((await cardAt(fixed.url, {})).url).toBe('https://agents.example.com/shop/a2a');
  const proxied = await sampleAgent({ trustProxy: true, allowedHosts: ['agents.example.com'] });
  const card = await cardAt(proxied.url, {
    'x-forwarded-proto': 'https',
    'x-forwarded-host': 'agents.example.com',
    'x-forwarded-prefix': '/x',
  });
  expect(card.url).toBe('https://agents.example.com/x/a2a');
  expect(JSON.stringify(card)).not.toContain('127.0.0.1');
});

it('follows the registry, with a new ETag', async () => {
  const { url, app } = await sampleAgent();
  const address = `${url}/.well-known/agent-card.json`;
  const headers = { 'if-none-match': (await fetch(address)).headers.get('etag') };
  expect((await fetch(address, { headers })).status).toBe(304);
  await app.register(
    'zoo.feed',
    moduleOf({ type: 'object' }, () => ({}), { display: { a2a: { alias: 'Feeding time' } } }),
  );
  expect((await (await fetch(address, { headers })).json()).skills.at(-1).name).toBe('Feeding time');
});

it.each(BINDINGS)('keeps for the extended card what only signed-in callers may see, over %s', async (binding) => {
  const rules = [
    { callers: ['*'], targets: ['math.*', 'bank.*'], effect: 'allow' },
    { callers: ['*'], targets: ['job.*'], effect: 'allow', conditions: { roles: ['clerk'] } },
  ];
  const { url } = await sampleAgent({ apiKeys: KEYS }, { acl: new ACL(rules, 'deny') });
  const card = await cardAt(url);
  expect(idsOf(card)).toEqual(['math.add']);
  expect(card.capabilities.extensions).toBeUndefined();
  expect(card.securityRequirements.flatMap(({ schemes }) => Object.keys(schemes))).toEqual(
    Object.keys(card.securitySchemes),
  );
  expect(Object.values(card.securitySchemes)).toContainEqual({
    apiKeySecurityScheme: expect.objectContaining({ location: 'header' }),
  });
  expect(idsOf(await (await connect(url, binding, bearer(0))).sdk.getAgentCard())).toEqual([
    'bank.pay',
    'job.wait',
    'math.add',
  ]);
});

it('asks an anonymous caller to sign in for the extended card', async () => {
  const { url } = await sampleAgent({ apiKeys: KEYS, requireAuth: false });
  const { status, headers } = await post(`${url}/a2a`, { jsonrpc: '2.0', id: 1, method: 'GetExtendedAgentCard' });
  expect([status, headers.has('www-authenticate')]).toEqual([401, true]);
});
