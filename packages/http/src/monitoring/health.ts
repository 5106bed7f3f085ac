import type { Route } from '../gateway/surface.js';

export const HEALTH_PATH = '/health';

/** For load balancers: 200 while serving. During shutdown the gateway answers 503 in its place. */
export function healthRoute(): Route {
  const started = performance.now();
  return {
    path: HEALTH_PATH,
    methods: ['GET', 'HEAD'],
    auth: 'none',
    handle(exchange) {
      const health = { status: 'ok', uptime_seconds: Math.floor((performance.now() - started) / 1000) };
      exchange.send(200, JSON.stringify(health), { 'cache-control': 'no-store' });
    },
  };
}
