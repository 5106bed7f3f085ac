import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { tempProject } from '../../../../../test-support/project.js';
import { appWith } from '../../../test/modules.js';
import { module } from '../../index.js';

const link = fileURLToPath(new URL('../../..', import.meta.url));
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

/** Compiles a program with the real compiler, runs it, and gives what either printed. */
function compileAndRun(source, options = {}) {
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    skipLibCheck: true,
    types: [],
    ...options,
  };
  const folder = tempProject({ 'main.mts': source, 'tsconfig.json': JSON.stringify({ compilerOptions }) }, { link });
  const run = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  const compiled = run(tsc);
  const { stdout, stderr } = compiled.status === 0 ? run(join(folder, 'main.mjs')) : compiled;
  return (stdout + stderr).trim();
}

describe('module()', () => {
  it.each([
    [3, { result: 3 }],
    [[1], { result: [1] }],
    [undefined, {}],
    [{ a: 1 }, { a: 1 }],
  ])('turns the result %j into %j', async (result, output) => {
    const app = appWith({});
    module(async () => result, { id: 'f', inputSchema: {}, outputSchema: {}, registry: app.registry });
    expect(await app.call('f')).toEqual(output);
  });

  it('needs an ID', () => {
    expect(() => module({ inputSchema: {}, outputSchema: {}, execute: () => 1 })).toThrow(/needs an id/);
  });

  it.each([false, true])('decorates methods, with experimentalDecorators %s', (experimentalDecorators) => {
    const source = `
      import { APCore, module } from '@apcore/core';
      const inputSchema = { type: 'object', properties: { n: { type: 'number' } }, required: ['n'] } as const;
      class Tax {
        constructor(private rate: number) {}
        @module({ id: 'tax.add', inputSchema, outputSchema: {} })
        add({ n }: { n: number }) { return n * this.rate; }
      }
      console.log(JSON.stringify(await new APCore().registerMethods(new Tax(2)).call('tax.add', { n: 4 })));`;
    expect(compileAndRun(source, { experimentalDecorators })).toBe('{"result":8}');
  });
});

it('types execute and call from each kind of schema', () => {
  const source = `
    import { APCore, defineModule } from '@apcore/core';
    import { Type as Old } from '@sinclair/typebox';
    import { Type } from 'typebox';
    import { z } from 'zod';
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    const same = <A, B>(..._: Same<A, B> extends true ? [] : [never]) => {};

    const zod = defineModule({
      description: '',
      inputSchema: z.object({ a: z.number(), b: z.string().default('x').transform((s) => s.length) }),
      outputSchema: z.object({ sum: z.number(), kind: z.enum(['odd', 'even']) }),
      execute: ({ a, b }) => ({ sum: a + b, kind: 'odd' }),
    });
    const json = defineModule({
      description: '',
      inputSchema: {
        type: 'object',
        properties: { tags: { type: 'array', items: { enum: ['a', 'b'] } }, n: { type: 'integer', default: 1 }, s: { type: ['string', 'null'] } },
        required: ['tags'],
      },
      outputSchema: { type: 'object' },
      async execute(inputs) {
        same<typeof inputs, { tags: ('a' | 'b')[]; n: number; s?: string | null }>();
        return inputs;
      },
    });
    defineModule({ description: '', inputSchema: Old.Object({ a: Old.Number() }), outputSchema: {}, execute: ({ a }) => ({ a: a.toFixed() }) });
    defineModule({
      description: '',
      inputSchema: Type.Object({ a: Type.Number(), b: Type.Optional(Type.String()) }),
      outputSchema: Type.Object({ a: Type.Number() }),
      // @ts-expect-error the output is wrong
      execute: ({ a, b }) => ({ a: a.toFixed() + b?.length }),
    });

    const app = new APCore().register('zod', zod).register('json', json);
    const untyped: APCore = app;
    const output = await app.call('zod', { a: 1 });
    same<typeof output, { sum: number; kind: 'odd' | 'even' }>();
    // @ts-expect-error a is a number
    await app.call('zod', { a: '1' }).catch(() => {});
    console.log(output.sum, (await untyped.call('json', { tags: [] })).n);`;
  expect(compileAndRun(source)).toBe('2 1');
});
