import { FILTER_FLAGS } from '../command/flags.js';
import type { Command } from '../command/types.js';
import { ADAPTER_FLAGS, applyAdapterFlags } from '../serve/adapter-flags.js';

export default {
  details:
    'Over stdio the client calls as you: see --as and --role. Over HTTP each request brings its own identity, and one port has /mcp, /a2a, /explorer, /health and /metrics. What no flag sets comes from the mcp, a2a and http sections of apcore.yaml.',
  flags: [
    {
      name: 'transport',
      short: 't',
      value: 'name',
      choices: ['stdio', 'streamable-http', 'sse'],
      description: 'stdio, unless a flag needs HTTP',
    },
    { name: 'host', value: 'address', description: 'The address to listen on; 127.0.0.1 by default' },
    { name: 'port', short: 'p', value: 'number', description: '8000 by default; 0 takes a free one' },
    { name: 'a2a', description: 'Also serve A2A, at /a2a' },
    { name: 'explorer', description: 'Also serve the Explorer, at /explorer' },
    { name: 'allow-execute', description: 'Let the Explorer call modules' },
    { name: 'allow-unauthenticated', description: 'Serve other machines although nobody has to sign in' },
    { name: 'watch', description: 'Reload modules, the ACL and the policy when their files change' },
    ...FILTER_FLAGS,
    { name: 'name', value: 'name', description: "The server's name; by default the project's" },
    {
      name: 'client',
      value: 'name',
      choices: ['mcp', 'openai', 'anthropic', 'gemini', 'cursor'],
      description: "Fit names and schemas to this client's limits",
    },
    { name: 'names', value: 'style', choices: ['dash', 'underscore', 'dotted'], description: 'How tools are named' },
    { name: 'search', description: 'List a few tools that search for, describe and call the others' },
    {
      name: 'show-config',
      value: 'client',
      choices: ['claude-desktop', 'claude-code', 'cursor', 'vscode'],
      description: "Print this server's entry for a client, and exit",
    },
    ...ADAPTER_FLAGS,
  ],
  examples: ['serve', 'serve --show-config claude-desktop', 'serve --port 8000 --explorer --watch'],
  async run(session) {
    applyAdapterFlags(session);
    if (session.flags.text('show-config')) return (await import('../serve/client-config.js')).showConfig(session);
    return (await import('../serve/run-server.js')).runServer(session);
  },
} satisfies Command;
