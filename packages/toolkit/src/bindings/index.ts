export type { AclProposal } from './acl-proposal.js';
export { BindingLoadError, BindingLoader } from './binding-loader.js';
export { type ReadBindingsOptions, readBindings } from './read-bindings.js';
export { type BindingOutcome, formatScanReport, type ScanReport, type StaleBinding } from './report.js';
export { type WriteBindingsOptions, writeBindings } from './write-bindings.js';
