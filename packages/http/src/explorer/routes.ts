import type { Executor } from '@apcore/core';
import type { Route } from '../gateway/surface.js';
import type { Settings } from '../options/settings.js';

/** The Explorer's routes. Its code and page load with the first request for them. */
export function explorerRoutes(executor: Executor, settings: Settings): Route[] {
  const root = settings.explorerPrefix;
  return [
    {
      path: `${root}/api/*`,
      methods: ['GET', 'POST'],
      handle: async (exchange) => {
        const { serveApi } = await import('./api.js');
        await serveApi(executor, settings, exchange, exchange.path.slice(`${root}/api/`.length));
      },
    },
    {
      // The page holds no data, and has to load before anyone can enter a token.
      path: `${root}/*`,
      methods: ['GET', 'HEAD'],
      auth: 'none',
      handle: async (exchange) => (await import('./page.js')).servePage(exchange, root),
    },
  ];
}
