import type { CommandEntry } from '../command/types.js';

/** The built-in commands, in the order of the help. */
export const COMMANDS: Readonly<Record<string, CommandEntry>> = {
  list: { summary: 'List the modules that you may call', load: () => import('./list.js') },
  describe: { summary: "Show a module's description, schemas and annotations", load: () => import('./describe.js') },
  call: { summary: 'Call a module, even one that is named like a command', load: () => import('./call.js') },
  serve: { summary: 'Serve the modules to MCP clients and A2A agents', load: () => import('./serve.js') },
  approvals: { summary: 'List and decide the calls that wait for approval', load: () => import('./approvals.js') },
  audit: { summary: 'List, export, verify and prune the audit log', load: () => import('./audit.js') },
  tasks: { summary: 'Submit and follow calls that run in the background', load: () => import('./tasks.js') },
  worker: { summary: 'Run background tasks until stopped', load: () => import('./worker.js') },
};
