import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.mjs';

const { maxWorkers, ...common } = base.test;

/** Tests that change what a process shares, such as namespaces or the OpenTelemetry SDK, or that count it. */
const ISOLATED = [
  'src/config/*.test.ts',
  'src/schema/engine/select.test.ts',
  'src/loading/import/import-file.test.ts',
  'src/app/project.test.ts',
  'src/schema/compile.test.ts',
  'src/app/telemetry.test.ts',
];

/** The modules that a test loads import this package by name, and must get the source that is being tested. */
const resolve = {
  alias: [
    { find: /^@apcore\/core$/, replacement: fileURLToPath(new URL('src/index.ts', import.meta.url)) },
    { find: /^@apcore\/core\/(\w+)$/, replacement: `${fileURLToPath(new URL('src', import.meta.url))}/$1.ts` },
  ],
};

// The other files share their workers, so the package is imported once for each worker and not once for each file.
export default defineConfig({
  test: {
    maxWorkers,
    globalSetup: ['test/temp-folder.ts'],
    projects: [
      { resolve, test: { ...common, name: 'isolated', include: ISOLATED } },
      {
        resolve,
        test: {
          ...common,
          name: 'shared',
          exclude: [...common.exclude, ...ISOLATED],
          isolate: false,
          restoreMocks: true,
          unstubEnvs: true,
        },
      },
    ],
  },
});
