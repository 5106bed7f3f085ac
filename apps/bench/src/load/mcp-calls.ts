import { z } from 'zod';
import type { Load } from './generator.js';

export const ERAS = ['2025-11-25', '2026-07-28'] as const;
export type Era = (typeof ERAS)[number];

/** The tool that both servers offer, `count` times over. The load calls the last. */
export const ADD = {
  description: 'Add two numbers',
  inputSchema: z.object({ a: z.number(), b: z.number() }),
  outputSchema: z.object({ sum: z.number() }),
  ids: (count: number): string[] => Array.from({ length: count }, (_, at) => `math.add${at}`),
};

/** A request with the headers and `_meta` that the official client sends in that era. */
export function mcpRequest(
  url: string,
  era: Era,
  method: string,
  params: Record<string, unknown>,
): Omit<Load, 'expect'> {
  const headers: Record<string, string> = {
    accept: 'application/json, text/event-stream',
    'mcp-protocol-version': era,
  };
  const sent = { ...params };
  if (era === '2026-07-28') {
    headers['mcp-method'] = method;
    if (typeof params.name === 'string') headers['mcp-name'] = params.name;
    sent._meta = {
      'io.modelcontextprotocol/protocolVersion': era,
      'io.modelcontextprotocol/clientInfo': { name: 'bench', version: '1.0.0' },
      'io.modelcontextprotocol/clientCapabilities': {},
    };
  }
  return { url, headers, body: JSON.stringify({ jsonrpc: '2.0', id: 1, method, params: sent }) };
}

export function addCall(url: string, era: Era, tools: number): Load {
  const params = { name: `math-add${tools - 1}`, arguments: { a: 5, b: 10 } };
  return { ...mcpRequest(url, era, 'tools/call', params), expect: '"structuredContent":{"sum":15}' };
}
