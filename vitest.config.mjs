import { defineConfig } from 'vitest/config';

// Run from a project's folder: `vitest run --config ../../vitest.config.mjs --root .`
export default defineConfig({
  test: {
    include: ['{src,test}/**/*.test.ts'],
    exclude: ['**/node_modules/**', '**/fixtures/**'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // Workspace packages are loaded by Node from their builds, as a user's program loads them.
    server: { deps: { external: [/[\\/]dist[\\/]js[\\/]/] } },
  },
});
