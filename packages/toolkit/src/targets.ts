// What binding files name as their `target`. Every server that loads one imports this, so it stays light.
export { http } from './http/target.js';
export { mcp } from './mcp/target.js';
export { program } from './program/target.js';
export { typescript } from './typescript/target.js';
