#!/usr/bin/env node
// This file is CommonJS and uses `require`, because the first `import` costs Node a tenth of a whole call.

// On Node 22 and later this keeps compiled code between runs.
require('node:module').enableCompileCache?.();

const run = ({ createCli }) => createCli().main();
if (process.features.require_module) run(require('../dist/js/index.js'));
else import('../dist/js/index.js').then(run);
