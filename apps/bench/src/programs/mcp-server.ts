// Our server with its defaults, and an ACL whose last rule is the one that matches. Argument: the number of tools.
import { ACL, APCore, defineModule } from '@apcore/core';
import { serve } from '@apcore/mcp';
import { ADD } from '../load/mcp-calls.js';
import { announce } from '../load/server-process.js';

const { ids, ...definition } = ADD;
const others = Array.from({ length: 19 }, (_, at) => ({
  callers: ['*'],
  targets: [`area${at}.*`],
  effect: 'deny' as const,
}));
const app = new APCore({ acl: new ACL([...others, { callers: ['@external'], targets: ['math.*'], effect: 'allow' }]) });
for (const id of ids(Number(process.argv[2]))) {
  await app.register(id, defineModule({ ...definition, execute: ({ a, b }) => ({ sum: a + b }) }));
}
announce((await serve(app, { transport: 'streamable-http', port: 0 })).url);
