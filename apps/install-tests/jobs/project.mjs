import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

const ADD = `import { defineModule } from '@apcore/core';

export default defineModule({
  description: 'Add two numbers',
  inputSchema: { type: 'object', properties: { a: { type: 'number' }, b: { type: 'number' } }, required: ['a', 'b'] },
  outputSchema: { type: 'object', properties: { sum: { type: 'number' } } },
  execute: ({ a, b }: { a: number; b: number }) => ({ sum: a + b }),
});
`;

/** A new folder with the TypeScript module `math.add`, and these files. */
export function writeProject(files = {}) {
  const folder = resolve(mkdtempSync('project-'));
  for (const [path, text] of Object.entries({ 'extensions/math/add.ts': ADD, ...files })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

export async function loadProject(load, options) {
  return (await load('@apcore/core')).APCore.load(writeProject(), options);
}
