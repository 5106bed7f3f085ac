import { defineConfig } from 'vitest/config';
import shared from '../../vitest.config.mjs';

// The AI SDK's tests run a second time with its version 7. The install tests run that version under Node 22.
export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      { test: { ...shared.test, name: 'agents' } },
      {
        resolve: { alias: [{ find: /^ai(\/test)?$/, replacement: 'ai-7$1' }] },
        test: { ...shared.test, name: 'ai 7', include: ['test/ai-sdk.test.ts'] },
      },
    ],
  },
});
