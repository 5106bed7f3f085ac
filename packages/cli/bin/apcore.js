#!/usr/bin/env node
// On Node 22 and later this keeps compiled code between runs.
process.getBuiltinModule('node:module').enableCompileCache?.();
const { createCli } = await import('../dist/js/index.js');
await createCli().main();
