import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { needs, repoRoot, sharedData } from '../../../test-support/extras.js';
import { tempProject } from '../../../test-support/project.js';
import { apcore } from './harness.js';

const PROLOGUE = `import { APCore } from '@apcore/core';
const app = await APCore.load();
`;

/** Exports the project's types, and gives what the strict compiler says of them and of a program that uses them. */
async function faults(dir, program) {
  const { stdout, stderr, code } = await apcore(dir, 'export --format types');
  expect(code, stderr).toBe(0);
  const files = [join(dir, 'apcore.d.ts'), join(dir, 'main.mts')];
  writeFileSync(files[0], stdout);
  writeFileSync(files[1], PROLOGUE + program);
  const typeRoots = [join(repoRoot, 'node_modules/@types')];
  const options = { strict: true, module: ts.ModuleKind.NodeNext, types: ['node'], typeRoots };
  const compiled = ts.createProgram(files, options);
  const found = files
    .map((file) => compiled.getSourceFile(file))
    .flatMap((file) => [...compiled.getSyntacticDiagnostics(file), ...compiled.getSemanticDiagnostics(file)]);
  return ts.formatDiagnostics(found, ts.createCompilerHost(options));
}

const moduleOf = (input, output, description = 'A module') => `import { z } from 'zod';
export default { description: ${JSON.stringify(description)}, inputSchema: ${input}, outputSchema: ${output}, execute() {} };`;

it('types the calls of discovered modules', async () => {
  const node = {
    type: 'object',
    properties: { size: { type: 'integer' }, kids: { type: 'array', items: { $ref: '#/$defs/a node' } } },
  };
  const odd = {
    type: 'object',
    properties: {
      'ids[]': { type: ['string', 'null'], description: 'Ends a comment */ export const x = 1; /*\u2028' },
      'a"\u2028b': { enum: ['`x', 1, null, { a: [1] }] },
      root: { $ref: '#/$defs/a node' },
      id: { type: 'integer' },
      name: { type: 'string' },
    },
    oneOf: [{ required: ['id'] }, { required: ['name'] }],
    $defs: { 'a node': node },
  };
  const dir = tempProject({
    'package.json': '{ "type": "module" }',
    'extensions/order/refund.js': moduleOf(
      `z.object({ amount: z.number(), speed: z.enum(['slow', 'fast']).default('slow'), at: z.tuple([z.number(), z.string()]).optional() })`,
      `z.object({ fees: z.record(z.string(), z.number()), to: z.discriminatedUnion('kind', [z.object({ kind: z.literal('card'), last4: z.string() }), z.object({ kind: z.literal('cash') })]) })`,
    ),
    'extensions/odd.js': moduleOf(JSON.stringify(odd), 'z.array(z.string())', 'Two\r\nlines */'),
    'extensions/open.js': moduleOf('{}', '{}'),
  });
  const program = `
    const { fees, to } = await app.call('order.refund', { amount: 5, at: [1, 'a'], _approval_token: 'apr_1' });
    fees.bank satisfies number;
    if (to.kind === 'card') to.last4 satisfies string;
    // @ts-expect-error
    to.last4;
    // @ts-expect-error
    app.call('order.refund', { amount: '5' });
    // @ts-expect-error
    app.call('order.refund', { amount: 5, sped: 'fast' });
    // @ts-expect-error
    app.call('order.refund', { speed: 'fast' });
    // @ts-expect-error
    app.call('order.refund', { amount: 5, at: [1, 2] });
    for await (const chunk of app.stream('order.refund', { amount: 5 })) chunk.fees?.bank satisfies number | undefined;

    (await app.call('odd', { id: 1, 'ids[]': null, root: { kids: [{ size: 1 }] } })).result satisfies string[];
    // @ts-expect-error
    app.call('odd', { id: 1, root: { kids: [{ kids: [{ size: 'big' }] }] } });
    // @ts-expect-error
    app.call('odd', {});

    interface Mine { a: number }
    const mine: Mine = { a: 1 };
    (await app.call('open', mine)).anything;
    (await app.call('not.declared', { a: 1 })).anything;
    const own = new APCore().register('odd', { description: '', inputSchema: {}, outputSchema: { type: 'number' } as const, execute: () => 1 });
    (await own.call('odd', {})).result satisfies number;`;
  expect(await faults(dir, program)).toBe('');
});

const openapi = sharedData('openapi');
needs('the OpenAPI documents', openapi)('scanned modules', () => {
  it.each([
    [
      'petstore3.yaml',
      "const pet = await app.call('api.pet.get', { petId: 1 }); if (!('_warning' in pet)) pet.name satisfies string;",
    ],
    ['ory.yaml', ''],
  ])('are typed for %s', async (document, program) => {
    const dir = tempProject({ 'apcore.yaml': 'version: "1.0"' });
    const scan = ['scan', 'openapi', join(openapi, document), '--prefix', 'api', '--base-url', 'http://127.0.0.1:1'];
    expect((await apcore(dir, scan)).code).toBe(0);
    expect(await faults(dir, program)).toBe('');
  });
});

it.each(['--profile openai', '--strict'])('refuses %s beside --format types', async (flag) => {
  expect((await apcore(tempProject(), `export --format types ${flag}`)).stderr).toContain('cannot go with');
});
