export * from './typescript/index.js';
