import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Lets the modules of a project import Zod. */
function linkZod(dir: string): void {
  mkdirSync(join(dir, 'node_modules'), { recursive: true });
  const zod = fileURLToPath(new URL('.', import.meta.resolve('zod/package.json')));
  symlinkSync(zod, join(dir, 'node_modules', 'zod'), 'junction');
}

/** The text of a module file that adds two numbers, written with Zod as the README teaches. */
export const zodModule = (
  description: string,
  readonly = false,
): string => `import { defineModule } from '@apcore/core';
import { z } from 'zod';

export default defineModule({
  description: '${description}',
  inputSchema: z.object({ a: z.number(), b: z.number() }),
  outputSchema: z.object({ sum: z.number() }),
  annotations: { readonly: ${readonly} },
  execute: ({ a, b }) => ({ sum: a + b }),
});
`;

/** Writes a project with an ACL that lets every caller in, and with these module files. */
export function writeProject(dir: string, modules: Record<string, string>): string {
  const files = {
    'apcore.yaml': 'project: { name: bench }\n',
    'acl/global_acl.yaml': 'rules:\n  - { callers: ["@external"], targets: ["*"], effect: allow }\n',
    ...Object.fromEntries(Object.entries(modules).map(([path, text]) => [`extensions/${path}`, text])),
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  }
  linkZod(dir);
  return dir;
}
