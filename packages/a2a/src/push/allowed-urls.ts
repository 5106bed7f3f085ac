/** An http(s) URL with no user name or wildcard, in normal form. */
export function plainUrl(text: unknown): URL | undefined {
  const url = typeof text === 'string' && text.length <= 2048 && URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) return undefined;
  return `${url.host}${url.pathname}`.includes('*') ? undefined : url;
}

/** Whether a URL is one of the allowed, or lies below one: the same origin, and whole path segments. */
export function isAllowed(allowed: readonly URL[], text: string): boolean {
  const url = plainUrl(text);
  // The receiver may decode or strip these, and so reach a path that was not compared here.
  if (!url || /%(2f|5c|2e|25|00)|\.\.;/i.test(url.pathname)) return false;
  const folder = (path: string): string => (path.endsWith('/') ? path : `${path}/`);
  return allowed.some(
    ({ origin, pathname }) => origin === url.origin && folder(url.pathname).startsWith(folder(pathname)),
  );
}
