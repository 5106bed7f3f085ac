import type { Executor } from '@apcore/core';
import type { Route } from '../gateway/surface.js';
import { isLoopback } from '../network/addresses.js';
import { publicBaseUrl } from '../network/public-url.js';
import type { Settings } from '../options/settings.js';
import { OperatorSignIn } from './operator.js';

/** The Explorer's part of a gateway. */
export interface Explorer {
  readonly routes: readonly Route[];
  /** Called once the gateway has a port of its own. */
  listening(url: string): void;
}

/** The Explorer's code and page load with the first request for them. */
export function createExplorer(executor: Executor, settings: Settings): Explorer {
  const { explorerPrefix: root, localOperator, publicUrl } = settings;
  const isLocal = settings.authenticators.length === 0 && isLoopback(settings.host);
  const operator = localOperator && isLocal ? new OperatorSignIn(localOperator.identity) : undefined;
  if (publicUrl) executor.approvals.linkNoticesTo(publicBaseUrl(settings, {}, false, settings.basePath) + root);
  return {
    routes: [
      {
        path: `${root}/api/*`,
        methods: ['GET', 'POST'],
        handle: async (exchange) => {
          const { serveApi } = await import('./api.js');
          await serveApi({ executor, settings, exchange, operator }, exchange.path.slice(`${root}/api/`.length));
        },
      },
      {
        // The page holds no data, and has to load before anyone can enter a token.
        path: `${root}/*`,
        methods: ['GET', 'HEAD'],
        auth: 'none',
        handle: async (exchange) => (await import('./page.js')).servePage(exchange, root),
      },
    ],
    listening(url) {
      if (!publicUrl) executor.approvals.linkNoticesTo(url + root);
      if (!publicUrl && !isLoopback(settings.host) && executor.config.get<unknown[]>('approval.notify')?.length)
        executor.logger.warn(
          `Notices of held calls will link to ${url}${root}. Set http.public_url to the address that approvers use.`,
        );
      // A browser sends no fragment, so the code is in no access log, and a link preview cannot use it up.
      if (operator && !operator.offered) localOperator?.onLink(`${url}${root}#/sign-in/${operator.newCode()}`);
    },
  };
}
