import { APCore, Config } from '@apcore/core';
import { expect, it } from 'vitest';
import { ask, bearer, echo, recordingLogger, SECRET, serve, token } from '../../test/fixtures/serving.js';

async function identify(claims, mapping) {
  const config = new Config({ http: { jwt: { secret: SECRET, claims: mapping } } });
  const url = await serve({}, [echo], new APCore({ config, logger: recordingLogger() }));
  const { json } = await ask(`${url}/echo`, bearer(await token(claims)));
  return json.identity ?? json.error.message;
}

const EXCHANGED = {
  iss: 'idp',
  roles: ['clerk'],
  scope: 'read pay',
  act: { sub: 'last', act: { client_id: 'first' } },
};
const shared = { attrs: {}, issuer: 'idp', scopes: ['read', 'pay'] };

it('makes the outermost actor the caller, and the subject the end of its chain', async () => {
  const subject = { id: 'clerk-1', type: 'user', roles: ['clerk'], ...shared };
  const first = { id: 'first', type: 'agent', roles: [], ...shared, on_behalf_of: subject };
  expect(await identify(EXCHANGED, { act: true })).toEqual({ ...first, id: 'last', on_behalf_of: first });
  expect(await identify({ ...EXCHANGED, act: undefined }, { act: 'act' })).toEqual(subject);
});

it('takes such a token as its subject unless the configuration asks for the chain', async () => {
  expect(await identify(EXCHANGED)).toEqual({
    id: 'clerk-1',
    type: 'user',
    roles: ['clerk'],
    attrs: {},
    scopes: ['read', 'pay'],
  });
});

it.each([
  ['bot', 'is not an object'],
  [{ name: 'bot' }, 'to name the actor'],
  [Array.from({ length: 9 }).reduce((act) => ({ sub: 'bot', act }), undefined), 'more than 8 actors'],
])('refuses the act claim %j', async (act, problem) => {
  expect(await identify({ act }, { act: true })).toContain(problem);
});

it("keeps the scopes of an API key, and the chain from a program's own authenticator", async () => {
  const authenticator = {
    authenticate: () => ({ id: 'bot', scopes: [], onBehalfOf: { id: 'ann', scopes: ['read'] } }),
  };
  expect((await ask(`${await serve({ authenticator })}/echo`)).json.identity.on_behalf_of.id).toBe('ann');
  const url = await serve({ apiKeys: [{ id: 'job', key: 'k', scopes: ['read'] }] });
  expect((await ask(`${url}/echo`, bearer('k'))).json.identity.scopes).toEqual(['read']);
});
