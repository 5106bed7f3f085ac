export { type McpClientFile, readMcpClientFile } from './scan/client-file.js';
export { type McpScanResult, type ScanMcpOptions, scanMcp } from './scan/scan-mcp.js';
export type { McpServerAddress } from './settings.js';
