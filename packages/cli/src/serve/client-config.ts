import { realpathSync } from 'node:fs';
import { usageError } from '../command/flags.js';
import type { Session } from '../session/session.js';
import { userName } from '../session/settings.js';
import { jsonText, shellWord } from '../terminal/text.js';
import { transportOf } from './transport.js';

const KEY = 'APCORE_AUTH_API_KEY';
const CLIENTS: Record<string, { file: string; section: string; variable?: string }> = {
  'claude-desktop': { file: 'claude_desktop_config.json (Settings > Developer > Edit Config)', section: 'mcpServers' },
  'claude-code': {
    file: '.mcp.json in the folder where you run claude',
    section: 'mcpServers',
    variable: `\${${KEY}}`,
  },
  cursor: { file: '.cursor/mcp.json or ~/.cursor/mcp.json', section: 'mcpServers', variable: `\${env:${KEY}}` },
  vscode: { file: '.vscode/mcp.json', section: 'servers', variable: `\${env:${KEY}}` },
};

/** A client starts the server in some other folder, with little of the environment, so all is spelled out. */
async function stdioEntry(session: Session, client: string): Promise<object> {
  const { flags, options } = session;
  const { dir, configFile, extensionsDir } = session.place;
  const { id, type, roles } = await session.identity();
  const { config } = await session.app();
  const namesCaller = flags.on('as') || (id !== userName() && process.env.APCORE_CLI_AS);
  const valued: Record<string, string | undefined | false | readonly string[]> = {
    project: !(options.project ?? options.app) && dir,
    'config-file': configFile,
    'extensions-dir': extensionsDir,
    as: Boolean(namesCaller) && id,
    role: flags.on('role') || process.env.APCORE_CLI_ROLES || process.env.APCORE_CLI_ROLE ? roles : undefined,
    'identity-type': (flags.on('identity-type') || process.env.APCORE_CLI_IDENTITY_TYPE) && type,
    transport: config.has('mcp.transport') && 'stdio',
    client: flags.text('client') ?? (client === 'cursor' && 'cursor'),
    ...Object.fromEntries(
      ['attr', 'tag', 'prefix', 'name', 'names', 'server-version', 'log-level'].map((name) => [name, flags.list(name)]),
    ),
  };
  const args = [
    realpathSync(process.argv[1] ?? ''),
    'serve',
    ...Object.entries(valued).flatMap(([name, values]) =>
      [values || []].flat().flatMap((value) => [`--${name}`, value]),
    ),
    ...['watch', 'search'].flatMap((name) => (flags.on(name) ? `--${name}` : [])),
  ];
  const needed = Object.keys(process.env).filter((name) => /^(APCORE_STORE_(URL|KEY)$|UPSTREAM_)/.test(name));
  if (needed.length > 0) session.note(`Left out, as they may be secret: ${needed.join(', ')}. Add them under "env".`);
  return { ...(client !== 'claude-desktop' && { type: 'stdio' }), command: process.execPath, args };
}

async function httpEntry(session: Session, client: string, sse: boolean): Promise<object> {
  const { flags } = session;
  const { config } = await session.app();
  const variable = CLIENTS[client]?.variable;
  if (!variable) {
    throw usageError(
      "Claude Desktop's configuration file takes only stdio servers.",
      'Leave out the HTTP flags, or pass --transport stdio.',
    );
  }
  const port = flags.number('port', { min: 1, max: 65535 }) ?? config.get('http.port', 8000);
  const host = (flags.text('host') ?? config.get<string>('http.host', '127.0.0.1')).replace(
    /^(0\.0\.0\.0|::)$/,
    '127.0.0.1',
  );
  const base =
    config.get<string>('http.public_url') ??
    `http://${host.includes(':') ? `[${host}]` : host}:${port}${config.get('http.base_path', '')}`;
  const signsIn =
    config.has('http.api_keys') ||
    config.has('http.jwt') ||
    Object.keys(process.env).some((name) => name.startsWith('APCORE_JWT_'));
  if (signsIn) session.note(`The client reads its key or token from ${KEY}.`);
  return {
    type: sse ? 'sse' : 'http',
    url: base.replace(/\/$/, '') + (sse ? '/sse' : config.get('mcp.path', '/mcp')),
    ...(signsIn && { headers: { Authorization: `Bearer ${variable}` } }),
  };
}

/** Prints the entry that connects a client to this server, and says on stderr where it goes. */
export async function showConfig(session: Session): Promise<void> {
  const client = session.flags.text('show-config') ?? '';
  const { file = '', section = '' } = CLIENTS[client] ?? {};
  const { config } = await session.app({ store: false });
  if (!session.place.exists && !session.options.app) {
    throw usageError(
      `There is no project in ${session.place.dir}.`,
      `Name one with --project, or make one with \`${session.name} init\`.`,
    );
  }
  const transport = transportOf(session.flags, config);
  const entry = await (transport === 'stdio'
    ? stdioEntry(session, client)
    : httpEntry(session, client, transport === 'sse'));
  const given =
    session.flags.text('name') ??
    session.options.name ??
    config.get('mcp.name') ??
    config.get('project.name', 'apcore');
  const name =
    String(given)
      .replace(/[^\w-]+/g, '-')
      .replace(/^-+|-+$/g, '') || 'apcore';
  await session.write(`${jsonText({ [section]: { [name]: entry } }, 2)}\n`);
  session.note(`Merge this into ${file}.`);
  if (client === 'claude-code') session.note(`Or run: claude mcp add-json ${name} ${shellWord(jsonText(entry))}`);
}
