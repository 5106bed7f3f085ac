import assert from 'node:assert/strict';
import { writeProject } from './project.mjs';

const ACL = 'default_effect: deny\nrules:\n  - { callers: ["*"], targets: ["math.*"], effect: allow }\n';

export default async function core(load) {
  const { APCore, ModuleError } = await load('@apcore/core');
  const app = await APCore.load(writeProject({ 'acl/global_acl.yaml': ACL }));
  app.module({
    id: 'vault.open',
    description: 'Opens the vault',
    inputSchema: {},
    outputSchema: {},
    execute: () => ({}),
  });
  assert.equal((await app.call('math.add', { a: 2, b: 3 })).sum, 5);
  await assert.rejects(app.call('math.add', { a: 'two', b: 3 }), { code: 'SCHEMA_VALIDATION_ERROR' });
  await assert.rejects(
    app.call('vault.open', {}),
    (error) => error instanceof ModuleError && error.code === 'ACL_DENIED',
  );
  await app.close();
}
