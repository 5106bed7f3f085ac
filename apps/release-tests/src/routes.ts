import type { Command } from './command.js';

const A2A_TASK = '/a2a/tasks/none';
const ROUTES = [
  ...['GET /health', 'GET /metrics', 'POST /mcp', 'DELETE /mcp', 'GET /sse', 'POST /messages'],
  ...['GET /.well-known/agent-card.json', 'GET /.well-known/agent.json', 'GET /a2a/.well-known/agent-card.json'],
  ...['POST /a2a', 'POST /a2a/message:send', 'POST /a2a/message:stream', 'GET /a2a/extendedAgentCard'],
  ...['GET /a2a/tasks', `GET ${A2A_TASK}`, `POST ${A2A_TASK}:cancel`, `GET ${A2A_TASK}:subscribe`],
  ...['GET', 'POST'].map((method) => `${method} ${A2A_TASK}/pushNotificationConfigs`),
  ...['GET', 'DELETE'].map((method) => `${method} ${A2A_TASK}/pushNotificationConfigs/none`),
  ...['GET /explorer/', 'GET /explorer/api/session', 'GET /explorer/api/activity'],
  ...['GET /explorer/api/modules', 'GET /explorer/api/modules/math.add'],
  ...['preview', 'call', 'stream'].map((action) => `POST /explorer/api/modules/math.add/${action}`),
  ...['GET /explorer/api/approvals', 'POST /explorer/api/approvals/none'],
];

/**
 * What each route answers to an empty request: its status and, for a 404, whether a thing is missing or the route is.
 * Add to `ROUTES` before you record a release that has more.
 */
export function routesOf(command: Command): Promise<Record<string, string[]>> {
  return command.whileServing(async (origin) => {
    const answers: Record<string, string[]> = {};
    for (const route of ROUTES) {
      const [method, path] = route.split(' ');
      const response = await fetch(origin + path, {
        method,
        headers: {
          accept: 'application/json, text/event-stream',
          'content-type': 'application/json',
          'a2a-version': '1.0',
        },
        body: method === 'POST' ? '{}' : undefined,
      });
      const missing = response.status === 404 && /session|TASK_NOT_FOUND/i.exec(await response.text());
      answers[route] = [String(response.status), ...(missing ? [missing[0].toLowerCase()] : [])];
      if (!response.bodyUsed) await response.body?.cancel();
    }
    return answers;
  });
}
