import type { Command, Flag } from '../command/types.js';

const scanners = () => import('../scan/scanners.js');

const COMMON: Flag[] = [
  { name: 'prefix', value: 'id', description: 'What the module IDs start with' },
  { name: 'dir', value: 'dir', description: "Where the bindings go; by default the project's bindings folder" },
  { name: 'include', value: 'regex', description: 'Only modules whose ID matches' },
  { name: 'exclude', value: 'regex', description: 'Leave out modules whose ID matches' },
  { name: 'dry-run', description: 'Report what would be written, and write nothing' },
  { name: 'verify', description: 'Check that each written binding loads' },
  { name: 'prune', description: 'Delete bindings whose source is gone' },
  {
    name: 'acl',
    value: 'mode',
    choices: ['propose', 'activate', 'none'],
    description: 'What to do with the suggested access rules',
  },
  { name: 'enhance', negatable: true, description: 'Ask a language model to fill gaps; see APCORE_AI_ENDPOINT' },
  { name: 'provider', value: 'name', description: 'The model provider for --enhance, as a plugin registered it' },
  { name: 'format', value: 'format', choices: ['table', 'json', 'yaml'], description: 'A readable report, unless set' },
];
const NAME: Flag = { name: 'name', value: 'name', description: 'The name of the source, in place of its own' };
const HEADER_ENV: Flag = {
  name: 'header-env',
  value: 'Header=VARIABLE',
  description: 'Send a header whose value is in a variable; repeatable',
};
const TIMEOUT: Flag = { name: 'timeout', value: 'seconds', description: 'How long each call may take' };

export default {
  details: 'Each scan writes binding files that load at once. A rescan keeps IDs and your edits.',
  commands: {
    openapi: {
      summary: 'Make a module of each operation in a Swagger or OpenAPI document',
      args: ['<file|url>'],
      flags: [
        { name: 'base-url', value: 'url', description: 'Where the API runs' },
        NAME,
        { name: 'tag', value: 'tag', description: 'Only operations with this tag; repeatable' },
        HEADER_ENV,
        TIMEOUT,
        { name: 'allow-remote-refs', description: 'Fetch $refs from other URLs' },
        ...COMMON,
      ],
      examples: ['scan openapi openapi.yaml --base-url http://localhost:8000'],
      run: async (session, [source = '']) => (await scanners()).scanApi(session, source),
    },
    cli: {
      summary: 'Make a module of each command of a program, from its help and man pages',
      args: ['<program>'],
      flags: [
        {
          name: 'probe',
          negatable: true,
          description: 'Also run each subcommand with --help; --no-probe never runs the program',
        },
        { name: 'help-file', value: '[subcommand=]file', description: 'Saved help text; repeatable' },
        { name: 'command', value: 'words', description: 'Only this subcommand; repeatable' },
        { name: 'depth', value: 'number', description: 'How many levels of subcommands; 3 by default' },
        { name: 'man', negatable: true, description: 'Read man pages, as is the default' },
        { name: 'cwd', value: 'dir', description: 'Where calls run' },
        { name: 'pass-env', value: 'name', description: 'A variable that calls may see; repeatable' },
        NAME,
        TIMEOUT,
        ...COMMON,
      ],
      examples: ['scan cli git --command log --command status', 'scan cli cargo --probe'],
      run: async (session, [program = '']) => (await scanners()).scanCli(session, program),
    },
    mcp: {
      summary: 'Make a module of each tool of an MCP server, pinned to its present definition',
      details:
        "Give the server's URL, its command after --, or the .json file of Claude, Cursor or VS Code. With only --prefix, the server that was scanned under it is scanned again.",
      args: ['[url|file|command...]'],
      flags: [
        {
          name: 'trust-annotations',
          negatable: true,
          description: "Believe the server's hints about which tools are harmless",
        },
        { name: 'pass-env', value: 'name', description: 'A variable that the command may see; repeatable' },
        { name: 'cwd', value: 'dir', description: 'Where the command runs' },
        HEADER_ENV,
        {
          name: 'transport',
          value: 'kind',
          choices: ['streamable-http', 'sse'],
          description: 'By default both are tried',
        },
        { name: 'server', value: 'name', description: 'Only this server of the file; repeatable' },
        TIMEOUT,
        ...COMMON,
      ],
      examples: [
        'scan mcp --prefix files -- npx @modelcontextprotocol/server-filesystem ./docs',
        'scan mcp https://crm.example.com/mcp --prefix crm',
        'scan mcp mcp.json',
      ],
      run: async (session, words) => (await import('../scan/mcp.js')).scanMcpServers(session, words),
    },
    ts: {
      summary: 'Make a module of each exported function, with schemas from its types',
      args: ['<dir>'],
      flags: [
        { name: 'tsconfig', value: 'file', description: 'The compiler settings; by default the nearest' },
        ...COMMON,
      ],
      examples: ['scan ts src'],
      run: async (session, [dir = '']) => (await scanners()).scanTs(session, dir),
    },
  },
} satisfies Command;
