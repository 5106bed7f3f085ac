import type { Driver } from '../driver.js';
import { cli } from './cli.js';
import { code } from './code.js';
import { mcp } from './mcp.js';

/** Every surface. Each runs every fixture. */
export const drivers: Record<string, Driver> = {
  code,
  cli,
  'mcp 2025': mcp('2025'),
  'mcp 2026': mcp('2026'),
};
