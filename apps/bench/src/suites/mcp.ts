import { compareLoads } from '../load/generator.js';
import { addCall, ERAS, type Era } from '../load/mcp-calls.js';
import { hasFastMcp, NO_FASTMCP, type Served, servePython } from '../load/served-command.js';
import { startServer } from '../load/server-process.js';
import { perSecond, type Row } from '../measure.js';

interface Peer {
  name: string;
  start(): Promise<Served>;
  /** The protocol revisions that it speaks, each with how many times as fast we mean to be. */
  eras: Partial<Record<Era, number | null>>;
}

const BOTH = { '2025-11-25': null, '2026-07-28': null };
const officialSdk = (tools: number, eras: Peer['eras']): Peer => ({
  name: 'the official SDK',
  start: () => startServer('mcp-sdk-server', `${tools}`),
  eras,
});

async function compare(tools: number, peers: Peer[]): Promise<Row[]> {
  const servers = await Promise.all([startServer('mcp-server', `${tools}`), ...peers.map(({ start }) => start())]);
  const urls = new Map(['ours', ...peers.map(({ name }) => name)].map((name, at) => [name, servers[at]?.url ?? '']));
  const rows: Row[] = [];
  try {
    for (const era of ERAS) {
      const speaking = peers.filter(({ eras }) => era in eras);
      const names = ['ours', ...speaking.map(({ name }) => name)];
      const rates = await compareLoads(
        Object.fromEntries(names.map((name) => [name, addCall(urls.get(name) ?? '', era, tools)])),
      );
      for (const { name, eras } of speaking) {
        const [ours = 0, peer = 0, target] = [rates.ours, rates[name], eras[era]];
        rows.push({
          case: `tools/call, ${tools} ${tools === 1 ? 'tool' : 'tools'}, ${era}`,
          ours: perSecond(ours),
          peer: `${name}: ${perSecond(peer)}`,
          ratio: `${(ours / peer).toFixed(2)}× its rate`,
          ...(target && { target: `${target}×`, met: ours / peer >= target }),
        });
      }
    }
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
  return rows;
}

/** `tools/call` over HTTP on 16 connections, beside the official SDK, both FastMCPs, and HTTP with no MCP at all. */
export default async function mcp(): Promise<Row[]> {
  const python = { name: 'FastMCP for Python', start: () => servePython('fastmcp_server'), eras: BOTH };
  const installed = hasFastMcp();
  return [
    ...(await compare(1, [
      officialSdk(1, { '2025-11-25': 10, '2026-07-28': 9 }),
      { name: 'FastMCP for TypeScript', start: () => startServer('fastmcp-server'), eras: { '2025-11-25': null } },
      ...(installed ? [python] : []),
      { name: 'bare HTTP', start: () => startServer('bare-server'), eras: BOTH },
    ])),
    ...(installed ? [] : [{ case: python.name, ours: '', peer: NO_FASTMCP, ratio: '' }]),
    ...(await compare(200, [officialSdk(200, { '2025-11-25': 10, '2026-07-28': 10 })])),
  ];
}
