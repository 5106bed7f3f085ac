import type { CommandEntry } from '../command/types.js';
import list from './list.js';

/** The built-in commands, in the order of the help. */
export const COMMANDS: Readonly<Record<string, CommandEntry>> = {
  list: { summary: 'List the modules that you may call', load: async () => ({ default: list }) },
  describe: { summary: "Show a module's description, schemas and annotations", load: () => import('./describe.js') },
  call: { summary: 'Call a module, even one that is named like a command', load: () => import('./call.js') },
  serve: { summary: 'Serve the modules to MCP clients and A2A agents', load: () => import('./serve.js') },
  init: { summary: 'Write a small working project', load: () => import('./init.js'), authoring: true },
  scan: {
    summary: 'Make modules of an API, a program or TypeScript',
    load: () => import('./scan.js'),
    authoring: true,
  },
  login: { summary: 'Sign in to a scanned API or MCP server', load: () => import('./login.js'), yieldsToModules: true },
  export: {
    summary: 'Print a manifest, tool definitions or OpenAPI',
    load: () => import('./export.js'),
    authoring: true,
  },
  check: { summary: 'Find faults in the project, for CI', load: () => import('./check.js'), authoring: true },
  acl: { summary: 'Explain the access rules', load: () => import('./acl.js'), authoring: true },
  policy: {
    summary: 'Test and replay the policy, and show what was spent',
    load: () => import('./policy.js'),
    yieldsToModules: true,
    authoring: true,
  },
  approvals: { summary: 'List and decide the calls that wait for approval', load: () => import('./approvals.js') },
  audit: { summary: 'List, export, verify and prune the audit log', load: () => import('./audit.js') },
  tasks: { summary: 'Submit and follow calls that run in the background', load: () => import('./tasks.js') },
  store: {
    summary: 'Back up the store, and rotate its key',
    load: () => import('./store.js'),
    yieldsToModules: true,
  },
  worker: { summary: 'Run background tasks until stopped', load: () => import('./worker.js') },
  doctor: {
    summary: 'Show the engine, the configuration and the store',
    load: () => import('./doctor.js'),
    authoring: true,
  },
  completion: { summary: 'Print a completion script for bash, zsh or fish', load: () => import('./completion.js') },
  man: { summary: 'Print the man page of the program, a command or a module', load: () => import('./man.js') },
};
