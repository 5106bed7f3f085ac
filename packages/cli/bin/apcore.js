#!/usr/bin/env node
const { createRequire, enableCompileCache } = process.getBuiltinModule('node:module');
// On Node 22 and later this keeps compiled code between runs.
enableCompileCache?.();
// `require` reads the program's files without a turn of the event loop for each, so it starts sooner than `import`.
const { createCli } = process.features.require_module
  ? createRequire(import.meta.url)('../dist/js/index.js')
  : await import('../dist/js/index.js');
await createCli().main();
