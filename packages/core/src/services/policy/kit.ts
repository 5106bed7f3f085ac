/** Loads what checks, explains, tests and replays a policy. No call needs any of it. */
export const loadPolicyTools = () => import('./tools.js');
