import { ACL } from '@apcore/core';
import { expect, it } from 'vitest';
import { connect, sampleAgent, stateOf } from '../test/agents.js';

it('takes executionTimeout in seconds', async () => {
  const { url, seen } = await sampleAgent({ executionTimeout: 0.05 });
  expect(seen.logged).toEqual([]);
  expect(stateOf(await (await connect(url)).send({}, 'job.wait'))).toBe('FAILED');
});

it('names each unknown option once', async () => {
  const { seen } = await sampleAgent({ acl: new ACL([]), taskTtl: 5, corsOrigins: [] });
  expect(seen.logged).toEqual([expect.stringContaining('"acl"'), expect.stringMatching(/"taskTtl".*"taskTtlMs"/)]);
});
