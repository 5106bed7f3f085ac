import { compareLoads } from '../load/generator.js';
import { addCall, ERAS } from '../load/mcp-calls.js';
import { startServer } from '../load/server-process.js';
import type { Row } from '../measure.js';

const CASES = [
  { tools: 1, target: 4 },
  { tools: 200, target: 10 },
];

const perSecond = (rate: number): string => `${Math.round(rate).toLocaleString('en-US')}/s`;

/** `tools/call` over HTTP on 16 connections, beside the official SDK's `createMcpHandler` with `McpServer`. */
export default async function mcp(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const { tools, target } of CASES) {
    const [mine, sdk] = await Promise.all([
      startServer('mcp-server', `${tools}`),
      startServer('mcp-sdk-server', `${tools}`),
    ]);
    try {
      for (const era of ERAS) {
        const { ours, peer } = await compareLoads({
          ours: addCall(mine.url, era, tools),
          peer: addCall(sdk.url, era, tools),
        });
        rows.push({
          case: `tools/call, ${tools} ${tools === 1 ? 'tool' : 'tools'}, ${era}`,
          ours: perSecond(ours),
          peer: perSecond(peer),
          ratio: `${(ours / peer).toFixed(1)}× faster`,
          target: `${target}×`,
          met: ours / peer >= target,
        });
      }
    } finally {
      await Promise.all([mine.stop(), sdk.stop()]);
    }
  }
  return rows;
}
