import { join } from 'node:path';
import { Policy } from '@apcore/core';
import { expect, test } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { add, start } from '../../test/servers.js';
import { LEGACY, openSession, post } from '../../test/wire.js';

test('the same ID in another tenant cannot use a session', async () => {
  const dir = tempProject({ 'policy.yaml': 'version: 1\ntenant: identity.attrs.tenant\n' });
  const apiKeys = ['acme', 'beta'].map((tenant) => ({
    id: 'a1',
    key: `${tenant}-0123456789abcdef`,
    attrs: { tenant },
  }));
  const { url } = await start({ add }, { apiKeys }, { policy: Policy.load(join(dir, 'policy.yaml')) });
  const [acme, beta] = apiKeys.map(({ key }) => ({ authorization: `Bearer ${key}` }));
  const session = await openSession(url, acme);
  const ping = async (who) => (await post(url, LEGACY, 'ping', {}, { headers: { ...session, ...who } })).status;
  expect([await ping(acme), await ping(beta)]).toEqual([200, 404]);
});
