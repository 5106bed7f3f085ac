import { defineConfig } from 'vitest/config';

// Nx sets this, and it would colour what the programs that tests start print into a pipe.
delete process.env.FORCE_COLOR;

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
