import { inspect } from 'node:util';
import { createIdentity, getEngineInfo } from '@apcore/core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { needs } from '../../test-support/extras.js';
import { tempProject } from '../../test-support/project.js';
import { loadProject } from './driver.js';
import { drivers } from './drivers/index.js';
import { readFixtures } from './fixture.js';
import { projectFiles } from './project-files.js';

function judge(answer, expected, surface) {
  const received = inspect(answer.raw, { depth: 12, maxStringLength: null });
  expect(answer.error?.code, received).toBe(expected.error);
  if (!expected.error) expect(answer.output).toEqual((surface !== 'code' && expected.shown) || expected.output);
  if (expected.issues)
    expect(answer.error.details.errors.map(({ path, keyword }) => `${path} ${keyword}`)).toEqual(expected.issues);
  if (expected.says) expect(received).toContain(expected.says);
  if (expected.hides) expect(received).not.toContain(expected.hides);
}

async function decide(dir, approvalId, decision, by) {
  const app = await loadProject(dir);
  await app.executor.approvals.decide(approvalId, { approve: decision === 'approve', by });
  await app.close();
}

const engine = process.env.WANTED_ENGINE;

needs('the Rust addon', getEngineInfo().name === engine)(`on the ${engine} engine`, () => {
  describe.each(Object.entries(drivers))('%s', (surface, driver) => {
    describe.each(readFixtures())('%s', (_, fixture) => {
      const identity = (name) => {
        const { type, roles, attrs } = fixture.identities[name];
        return createIdentity(name, type, roles, attrs);
      };
      let dir;
      let session;
      beforeAll(async () => {
        dir = tempProject(projectFiles(fixture));
        session = await driver(dir);
      });
      afterAll(() => session?.close());

      it.each(Object.entries(fixture.listings ?? {}))('shows %s what they could call', async (name, ids) => {
        expect((await session.list(identity(name))).sort()).toEqual(ids);
      });

      it.each(fixture.cases.map((each) => [each.name, each]))('%s', async (_, each) => {
        for (const earlier of each.after ?? []) {
          const { call, inputs, as } = { ...each, ...earlier };
          judge(await session.call(call, inputs, identity(as)), earlier.expect, surface);
        }
        const answer = await session.call(each.call, each.inputs, identity(each.as));
        judge(answer, each.expect, surface);
        const token = answer.error?.details?.approval_id;
        if (each.decision)
          await decide(dir, token, each.decision, each.by ? identity(each.by) : createIdentity('approver'));
        for (const resume of each.resumes ?? []) {
          const { call, inputs, as } = { ...each, ...resume };
          judge(await session.call(call, { ...inputs, _approval_token: token }, identity(as)), resume.expect, surface);
        }
      });
    });
  });
});
