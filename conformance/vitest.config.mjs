import { defineConfig } from 'vitest/config';
import shared from '../vitest.config.mjs';

// The engine is chosen once per process, so each gets a run of its own.
export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      { test: { ...shared.test, name: 'native', env: { APCORE_ENGINE: '', WANTED_ENGINE: 'native' } } },
      { test: { ...shared.test, name: 'js', env: { APCORE_ENGINE: 'js', WANTED_ENGINE: 'js' } } },
    ],
  },
});
