import type { Driver } from '../driver.js';
import { a2a } from './a2a.js';
import { aiSdk } from './ai-sdk.js';
import { cli } from './cli.js';
import { code } from './code.js';
import { langChain } from './langchain.js';
import { mcp } from './mcp.js';
import { nestjs } from './nestjs.js';
import { openAiAgents } from './openai-agents.js';

/** Every surface. Each runs every fixture. */
export const drivers: Record<string, Driver> = {
  code,
  cli,
  'mcp 2025': mcp('2025'),
  'mcp 2026': mcp('2026'),
  'a2a JSON-RPC': a2a('JSONRPC'),
  'a2a REST': a2a('HTTP+JSON'),
  'a2a 0.3': a2a('0.3'),
  'nestjs Express, MCP': nestjs('express', 'mcp'),
  'nestjs Fastify, A2A': nestjs('fastify', 'a2a'),
  'AI SDK': aiSdk,
  'OpenAI Agents': openAiAgents,
  LangChain: langChain,
};
