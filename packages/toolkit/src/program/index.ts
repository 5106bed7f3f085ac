export type { CommandOverride } from './overrides.js';
export type { CommandEffect } from './safety/effect.js';
export { type ProbeRequest, type ProgramScanOptions, scanProgram } from './scan-program.js';
