export { BaseScanner } from './base-scanner.js';
export type { ScannedModule, ScanProgress, ScanResult, Skipped } from './scanned-module.js';
