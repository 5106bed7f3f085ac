// Our agent with its defaults, and an ACL whose last rule is the one that matches. Argument: a folder for an SQLite store.
import { serve } from '@apcore/a2a';
import { ACL, APCore, defineModule } from '@apcore/core';
import { openStore } from '@apcore/store';
import { ADD } from '../load/mcp-calls.js';
import { announce } from '../load/server-process.js';

const { ids: _ids, ...definition } = ADD;
const dir = process.argv[2];
const others = Array.from({ length: 19 }, (_, at) => ({
  callers: ['*'],
  targets: [`area${at}.*`],
  effect: 'deny' as const,
}));
const app = new APCore({
  acl: new ACL([...others, { callers: ['@external'], targets: ['math.*'], effect: 'allow' }]),
  store: dir ? await openStore({ dir }) : undefined,
});
await app.register(
  'math.add',
  defineModule({ ...definition, annotations: { readonly: true }, execute: ({ a, b }) => ({ sum: a + b }) }),
);
announce((await serve(app, { port: 0 })).url);
