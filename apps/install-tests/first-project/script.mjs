// A user's own program. It fails unless every package loads, and shares its copy of core with the program.
import assert from 'node:assert/strict';
import { APCore, ModuleError } from '@apcore/core';
import { openStore } from '@apcore/store';

for (const name of ['a2a', 'cli', 'http', 'mcp', 'toolkit']) await import(`@apcore/${name}`);
await assert.rejects(openStore({ url: 'ftp://nowhere' }), ModuleError);

const app = await APCore.load();
assert.deepEqual(await app.call('notes.read', { title: 'draft' }), { file: 'draft.md' });
console.log((await app.call('math.add', { a: 5, b: 10 })).sum);
await app.close();
