import type { Logger } from '@apcore/core';
import type { Surface } from '../gateway/surface.js';

/** Lets anonymous callers reach the routes at exactly these paths. Wrong credentials are still refused there. */
export function exempting(surfaces: Surface[], paths: readonly string[], logger: Logger): Surface[] {
  if (paths.length === 0) return surfaces;
  const served = surfaces.flatMap(({ routes }) => routes.map(({ path }) => path));
  for (const path of paths) {
    if (!served.includes(path)) logger.warn(`exemptPaths names ${path}, which is not a route of this server.`);
  }
  return surfaces.map((surface) => ({
    errorBody: surface.errorBody?.bind(surface),
    routes: surface.routes.map((route) =>
      paths.includes(route.path) && route.auth !== 'none'
        ? Object.create(route, { auth: { value: 'optional' } })
        : route,
    ),
  }));
}
