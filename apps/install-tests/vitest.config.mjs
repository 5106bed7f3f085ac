import { mergeConfig } from 'vitest/config';
import base from '../../vitest.config.mjs';

// Real installs wait for the registry, so they get minutes.
export default mergeConfig(base, {
  test: { globalSetup: 'test/setup.ts', testTimeout: 900_000, hookTimeout: 1_800_000 },
});
