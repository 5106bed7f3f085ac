// Our MCP server with the SQLite audit on. Arguments: the database file, and `read` or `write`.
import { ACL, APCore, defineModule } from '@apcore/core';
import { serve } from '@apcore/mcp';
import { openStore } from '@apcore/store';
import { ADD } from '../load/mcp-calls.js';
import { announce } from '../load/server-process.js';

const [url, kind] = process.argv.slice(2);
const { ids, ...definition } = ADD;
const acl = new ACL([{ callers: ['@external'], targets: ['math.*'], effect: 'allow' }]);
const app = new APCore({ acl, store: await openStore({ url }) });
const annotations = { readonly: kind === 'read' };
for (const id of ids(1))
  app.register(id, defineModule({ ...definition, annotations, execute: ({ a, b }) => ({ sum: a + b }) }));
announce((await serve(app, { transport: 'streamable-http', port: 0 })).url);
