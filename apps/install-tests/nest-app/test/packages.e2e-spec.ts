import { getEngineInfo } from '@apcore/core';

// The jobs that test each installed package under Node, here with Jest's `require`.
it.each(['core', 'store', 'toolkit', 'http', 'mcp', 'a2a'])(
  '@apcore/%s does its job',
  async (id) => {
    await require(`../jobs/${id}.cjs`).default(require);
    expect(getEngineInfo().name).toBe(process.env.EXPECTED_ENGINE);
  },
  120_000,
);

it('the entry points of core share their classes', () => {
  const { Registry, VERSION } = require('@apcore/core/compat');
  expect(Registry).toBe(require('@apcore/core').Registry);
  expect(VERSION).toBe(require('@apcore/core/package.json').version);
});
