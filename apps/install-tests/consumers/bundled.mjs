import { ACL, APCore, getEngineInfo } from '@apcore/core';

async function main() {
  const app = new APCore({ acl: ACL.load('acl.yaml') });
  for (const id of ['math.add', 'vault.add']) {
    app.module({
      id,
      description: 'Add two numbers',
      inputSchema: { type: 'object', properties: { a: { type: 'number' }, b: { type: 'number' } } },
      outputSchema: { type: 'object' },
      execute: ({ a, b }) => ({ sum: a + b }),
    });
  }
  const outcome = (id, a) =>
    app.call(id, { a, b: 3 }).then(
      ({ sum }) => sum,
      ({ code }) => code,
    );
  const outcomes = [await outcome('math.add', 2), await outcome('math.add', 'x'), await outcome('vault.add', 2)];
  console.log([...outcomes, getEngineInfo().name].join(' '));
}
main();
