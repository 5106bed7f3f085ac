import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { runLoad } from '../load/generator.js';
import { mcpRequest } from '../load/mcp-calls.js';
import { BIN, hasFastMcp, NO_FASTMCP, type Served, serveProject, servePython } from '../load/served-command.js';
import { startServer } from '../load/server-process.js';
import { median, perSecond, programPath, type Row } from '../measure.js';

const IN_FLIGHT = 16;
const [WARM_UP_MS, SLICE_MS, ROUNDS] = [4000, 1000, 5];
const ARGUMENTS = { a: 5, b: 10 };

/** Makes calls for `ms`, and gives their number a second. */
type Contender = (ms: number) => Promise<number>;
type Stop = () => unknown;

/** A proxy in its own process, under the load generator. */
function proxy({ url, stop }: Served, tool: string, stops: Stop[]): Contender {
  stops.push(stop);
  const request = mcpRequest(url, '2026-07-28', 'tools/call', { name: tool, arguments: ARGUMENTS });
  return (ms) => runLoad({ ...request, expect: '"structuredContent":{"sum":15}' }, { connections: IN_FLIGHT, ms });
}

async function direct([target = '', ...args]: string[], stops: Stop[]): Promise<Contender> {
  const client = new Client({ name: 'bench', version: '1.0.0' }, { versionNegotiation: { mode: 'auto' } });
  stops.push(() => client.close());
  await client.connect(
    args.length > 0
      ? new StdioClientTransport({ command: target, args })
      : new StreamableHTTPClientTransport(new URL(target)),
  );
  await client.listTools();
  return async (ms) => {
    const start = performance.now();
    let calls = 0;
    const drive = async () => {
      for (; performance.now() - start < ms; calls++) {
        const { structuredContent } = await client.callTool({ name: 'add', arguments: ARGUMENTS });
        if ((structuredContent as { sum?: number })?.sum !== 15) throw new Error('The upstream gave a wrong sum.');
      }
    };
    await Promise.all(Array.from({ length: IN_FLIGHT }, drive));
    return (calls * 1000) / (performance.now() - start);
  };
}

/** The median rate of each. They take turns, so a busy machine slows all alike. */
async function rates(contenders: Contender[]): Promise<number[]> {
  const samples = contenders.map((): number[] => []);
  for (const run of contenders) await run(WARM_UP_MS);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, run] of contenders.entries()) samples[at]?.push(await run(SLICE_MS));
  }
  return samples.map(median);
}

async function compare(transport: 'stdio' | 'http', stops: Stop[]): Promise<Row[]> {
  const dir = mkdtempSync(join(tmpdir(), 'apcore-bench-'));
  stops.push(() => rmSync(dir, { recursive: true, force: true }));
  const server = transport === 'http' ? await startServer('upstream-server', 'http') : undefined;
  stops.push(() => server?.stop());
  const address = server ? [server.url] : [process.execPath, programPath('upstream-server'), 'stdio'];
  const scan = ['scan', 'mcp', '--prefix', 'math', '--trust-annotations', '--acl', 'activate', '--', ...address];
  execFileSync(process.execPath, [BIN, ...scan], { cwd: dir });

  const [ours = 0, alone = 0, peer] = await rates([
    proxy(await serveProject(dir), 'math-add', stops),
    await direct(address, stops),
    ...(hasFastMcp() ? [proxy(await servePython('fastmcp_proxy', ...address), 'add', stops)] : []),
  ]);
  const row = (beside: string, other: number | undefined, target: number): Row => ({
    case: `tools/call to a server on ${transport === 'http' ? 'HTTP' : 'stdio'}, beside ${beside}`,
    ours: perSecond(ours),
    peer: other ? perSecond(other) : NO_FASTMCP,
    ratio: other ? `${(ours / other).toFixed(2)}× its rate` : '',
    target: `${target}×`,
    met: other ? ours / other >= target : undefined,
  });
  return [row("FastMCP's proxy", peer, 5), row('the official client with no proxy', alone, 0.7)];
}

/**
 * Calls to another MCP server through `apcore serve`, with its ACL and audit log, with 16 in flight. Both proxies get
 * their calls over HTTP from the load generator, which is cheaper than the official client that makes the direct calls.
 */
export default async function upstream(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const transport of ['stdio', 'http'] as const) {
    const stops: Stop[] = [];
    try {
      rows.push(...(await compare(transport, stops)));
    } finally {
      for (const stop of stops.reverse()) await stop();
    }
  }
  return rows;
}
