import { Context, type Executor } from '@apcore/core';
import { metricsOf, tenantFilter } from '@apcore/core/kit';
import { credentialsNeeded } from '../auth/sign-in.js';
import type { Dispatcher } from '../gateway/dispatcher.js';
import type { Route } from '../gateway/surface.js';

const HEADERS = { 'content-type': 'text/plain; version=0.0.4; charset=utf-8', 'cache-control': 'no-store' };
const MODULE_LABEL = /[{,]module_id="([^"]*)"/;

/**
 * Series name modules, so a caller sees those they could call, and all with the right `system.metrics.read`. They count
 * the calls of all tenants together, so where there are tenants, only that right shows them.
 */
export function metricsRoute(executor: Executor, dispatcher: Dispatcher): Route {
  const { metrics, metricsCollector, authenticators } = dispatcher.settings;
  const exporter = metricsCollector ?? metricsOf(executor);
  const open = metrics === 'public' || authenticators.length === 0;
  return {
    path: '/metrics',
    methods: ['GET', 'HEAD'],
    auth: open ? 'none' : 'required',
    handle(exchange) {
      if (!open && !exchange.identity) throw credentialsNeeded();
      const context = Context.from({ identity: exchange.identity });
      const all = open || executor.grants('system.metrics.read', context);
      const scope = tenantFilter(executor, exchange.identity);
      const hasTenants = scope === null || scope.tenant !== undefined;
      const lines = exporter
        .exportPrometheus()
        .split('\n')
        .filter((line) => {
          const id = MODULE_LABEL.exec(line)?.[1];
          return line !== '' && (all || id === undefined || (!hasTenants && executor.couldCall(id, context)));
        });
      exchange.send(200, `${[...lines, ...gatewaySeries(dispatcher)].join('\n')}\n`, HEADERS);
    },
  };
}

function gatewaySeries({ traffic, refusals }: Dispatcher): string[] {
  return [
    '# HELP apcore_http_requests_in_flight Requests under way, streams included.',
    '# TYPE apcore_http_requests_in_flight gauge',
    `apcore_http_requests_in_flight ${traffic.requests.length}`,
    '# HELP apcore_http_open_streams Open event streams.',
    '# TYPE apcore_http_open_streams gauge',
    `apcore_http_open_streams ${traffic.streams.size}`,
    '# HELP apcore_http_refusals_total Requests refused at the HTTP level, by status.',
    '# TYPE apcore_http_refusals_total counter',
    ...[...refusals].map(([status, count]) => `apcore_http_refusals_total{status="${status}"} ${count}`),
  ];
}
