import { METADATA_PATH } from '../auth/resource-metadata.js';
import type { Target } from '../exchange/base-exchange.js';
import { invalidOption } from '../options/invalid-option.js';
import type { Route, Surface } from './surface.js';

export interface Destination {
  route: Route;
  surface: Surface;
  /** The route's path without a wildcard: what OAuth calls the resource. */
  resource: string;
}

export const resourceOf = (route: Route): string => route.path.replace(/\/\*?$/, '');

export class Router {
  private readonly exact = new Map<string, Destination>();
  private readonly subtrees: Destination[] = [];

  constructor(
    surfaces: readonly Surface[],
    private readonly basePath: string,
  ) {
    const taken = new Set<string>();
    for (const surface of surfaces) {
      for (const route of surface.routes) {
        if (taken.has(route.path)) throw invalidOption('routes', `has two handlers for ${route.path}`);
        taken.add(route.path);
        const destination = { route, surface, resource: resourceOf(route) };
        if (route.path.endsWith('/*')) this.subtrees.push(destination);
        else this.exact.set(destination.resource, destination).set(`${destination.resource}/`, destination);
      }
    }
    this.subtrees.sort((a, b) => b.resource.length - a.resource.length);
  }

  /** Finds the route of a URL. `mount` is the prefix that a framework has taken off already. */
  match(url: string, mount = ''): { target: Target; destination: Destination } | undefined {
    const target = this.locate(url, mount);
    const destination = target && this.find(target.path);
    return destination && { target, destination };
  }

  private locate(url: string, mount: string): Target | undefined {
    const mark = url.indexOf('?');
    const path = mark === -1 ? url : url.slice(0, mark);
    const search = mark === -1 ? '' : url.slice(mark);
    const { basePath } = this;
    if (basePath === '' || mount.endsWith(basePath)) return { prefix: mount, path, search };
    const prefix = mount + basePath;
    if (isWithin(path, basePath)) return { prefix, path: path.slice(basePath.length), search };
    return isWithin(path, METADATA_PATH + basePath) ? { prefix, path, search } : undefined;
  }

  private find(path: string): Destination | undefined {
    return this.exact.get(path) ?? this.subtrees.find(({ resource }) => isWithin(path, resource));
  }
}

function isWithin(path: string, root: string): boolean {
  return path.startsWith(root) && (path.length === root.length || path[root.length] === '/');
}
