export { policyFileSchema } from '../../governance/policy/format.js';
export { runPolicyTests } from './examples.js';
export { explainPolicy } from './explain.js';
export { lintPolicy } from './lint.js';
export { overviewOf } from './overview.js';
export { Replay } from './replay/replay.js';
export { forgetLabels, policyUsage } from './state.js';
