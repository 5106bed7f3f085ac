import { tempProject } from '../../../test-support/project.js';

/** The text of a module file. `fields` is TypeScript. */
export const moduleFile = (fields: string, head = '') => `${head}
export default { description: 'A module for the tests', inputSchema: { type: 'object' }, outputSchema: { type: 'object' }, ...{ ${fields} } };`;

const input = (properties: object, required: string[] = []) =>
  `inputSchema: ${JSON.stringify({ type: 'object', properties, required })}`;

const FILES = {
  'apcore.yaml': 'project: { name: shop }\n',
  'acl/global_acl.yaml': `default_effect: deny
rules:
  - { callers: ["*"], targets: ["admin.*"], effect: allow, conditions: { roles: [admin] } }
  - description: Only admins
    callers: ["*"]
    targets: ["admin.*"]
    effect: deny
  - { callers: ["*"], targets: ["*"], effect: allow }
`,
  'extensions/math/add.ts': `import { defineModule } from '@apcore/core';
import { z } from 'zod';
console.log('noise while loading');
export default defineModule({
  description: 'Add two numbers',
  tags: ['math', 'core'],
  display: { cli: { alias: 'plus' } },
  inputSchema: z.object({ a: z.number().describe('The first'), b: z.number().max(1000) }),
  outputSchema: z.object({ sum: z.number() }),
  annotations: { readonly: true },
  metadata: { 'x-owner': 'finance' },
  examples: [{ title: 'Below zero', inputs: { a: -5, b: 2 } }],
  execute: ({ a, b }) => { console.log('noise while running'); return { sum: a + b }; },
});`,
  'extensions/text/echo.ts':
    moduleFile(`description: 'Echo \\u001b]0;owned\\u0007 ${'long '.repeat(30)}\\n.so /etc/passwd', tags: ['core'],
    ${input({ text: { type: 'string' }, format: { enum: ['short', 'long'] }, role: { type: 'string' }, project: { type: 'string' }, loud: { type: 'boolean' } })},
    execute: (inputs) => inputs`),
  'extensions/order/search.ts': moduleFile(
    `execute: ({ count = 2 }) => ({ total: count, rows: Array.from({ length: count }, (_, id) => ({ id, name: id ? '=1+1, "x"' : '日本語' })) })`,
  ),
  'extensions/order/refund.ts':
    moduleFile(`description: 'Refund an order', annotations: { requiresApproval: true, destructive: true },
    ${input({ id: { type: 'integer' }, card: { type: 'string', 'x-sensitive': true } }, ['id'])},
    outputSchema: { type: 'object', properties: { receipt: { type: 'string', 'x-sensitive': true } } },
    preview: ({ id }) => ({ changes: [{ action: 'refund', target: 'order ' + id, summary: 'Pays it back', before: 'paid', after: 'refunded' }] }),
    execute: ({ id }) => ({ refunded: id, receipt: 'r-secret' })`),
  'extensions/order/report.ts': moduleFile(`annotations: { streaming: true }, execute: () => ({ a: 1, b: 2 }),
    async *stream({ endless }) { yield { a: 1 }; yield { b: 2 }; while (endless) yield { more: 'x'.repeat(1000) }; }`),
  'extensions/order/slow.ts': moduleFile(`execute: async (_inputs, context) => {
    setInterval(() => {}, 1000);
    await context.reportProgress(1, 4, 'counting');
    console.error('started');
    await new Promise((resolve) => context.signal.addEventListener('abort', resolve));
    console.error('cleaned up');
    return {};
  }`),
  'extensions/order/fail.ts': moduleFile(`execute: () => { throw new Error('out of paper'); }`),
  'extensions/admin/whoami.ts': moduleFile(
    `${input({ verbose: { type: 'boolean' } })}, execute: (_inputs, { identity }) => ({ ...identity })`,
  ),
};

/** A small project with one module for each way that a call can go. */
export const shop = (more: Record<string, string | Uint8Array> = {}) => tempProject({ ...FILES, ...more });
