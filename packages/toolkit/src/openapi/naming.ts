import { templateNames } from '../http/settings.js';
import { shortHash, toIdSegment, toModuleId, withSuffix } from '../scan/module-ids.js';
import { labelOf, type Route } from './operations.js';

const VERBS: Record<string, string> = { PUT: 'update' };

const bareOf = (path: string) => path.replace(/\/+$/, '');

/** Plurals, but not `status`, `address` or `analysis`. */
const looksPlural = (word: string) => /[^siu]s$/i.test(word);

function wordsOf({ method, path }: Route, parents: Set<string>): string[] {
  const segments = path.split('/').filter(Boolean);
  const nouns = segments
    .map((segment) => segment.replace(/\{[^{}]+\}/g, ''))
    .filter((noun) => /[\p{L}\p{N}]/u.test(noun));
  if (nouns[0] === 'api' && nouns.length > 1) nouns.shift();
  const last = segments.at(-1) ?? '';
  const isCollection = !last.includes('{') && (looksPlural(last) || parents.has(bareOf(path)));
  const onCollection = isCollection ? { GET: 'list', POST: 'create' }[method] : undefined;
  return [...(nouns.length > 0 ? nouns : ['root']), onCollection ?? VERBS[method] ?? method];
}

/**
 * Names routes by path and method: `GET /pets` is `pets.list` and `DELETE /pets/{id}` is `pets.delete`.
 * An `operationId` plays no part, as generators change, repeat and omit them. Nor does the order of the routes.
 */
export function nameRoutes(routes: readonly Route[], prefix: readonly string[]): Map<Route, string> {
  const parents = new Set(routes.flatMap(({ path }) => /^(.*)\/\{[^{}]+\}$/.exec(bareOf(path))?.[1] ?? []));
  const ids = new Map(routes.map((route) => [route, toModuleId([...prefix, ...wordsOf(route, parents)])]));
  const tellApart = (suffixOf: (route: Route) => string | undefined) => {
    const counts = new Map<string, number>();
    for (const id of ids.values()) counts.set(id, (counts.get(id) ?? 0) + 1);
    for (const [route, id] of ids) {
      const suffix = counts.get(id) === 1 ? undefined : suffixOf(route);
      if (suffix) ids.set(route, withSuffix(id, suffix.slice(0, 64)));
    }
  };
  tellApart(({ path }) => {
    const name = bareOf(path).endsWith('}') ? templateNames(path).at(-1) : undefined;
    return name && `by_${toIdSegment(name)}`;
  });
  tellApart((route) => shortHash(labelOf(route)));
  return ids;
}

/** A short name for an API from its title: `Swagger Petstore - OpenAPI 3.0` gives `swagger_petstore`. */
export function apiNameOf(title: string | undefined, url: URL): string {
  const words = (title?.split(/ [-–—|(]|:/)[0] ?? '')
    .split(/\s+/)
    .filter((word) => /[a-z]/i.test(word) && !/^(the|rest|open ?api|apis?|v?\d[\d.]*)$/i.test(word));
  const place = url.protocol === 'file:' ? decodeURIComponent(url.pathname).replace(/^.*\/|\.\w+$/g, '') : url.hostname;
  const fallback = /^(\d|\[|localhost$)/.test(place) ? 'api' : place;
  return toIdSegment(words.slice(0, 3).join(' ') || fallback);
}
