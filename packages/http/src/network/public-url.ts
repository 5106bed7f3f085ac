import type { IncomingHttpHeaders } from 'node:http';
import type { Settings } from '../options/settings.js';
import { hostnameOf } from './addresses.js';

const SAFE_PATH = /^(?:\/[\w.~%!$&'()*+=:@-]+)*$/;

/** The absolute URL of the gateway as the caller sees it. Only well-formed header values go into it. */
export function publicBaseUrl(
  settings: Settings,
  headers: IncomingHttpHeaders,
  encrypted: boolean,
  prefix: string,
): string {
  const path = SAFE_PATH.test(prefix) ? prefix : encodeURI(prefix);
  if (settings.publicUrl) {
    const { origin, pathname } = settings.publicUrl;
    return origin + (pathname === '/' ? path : pathname.replace(/\/+$/, ''));
  }
  const proxy = settings.trustProxy ? forwarded(headers) : {};
  const scheme = proxy.proto === 'https' || proxy.proto === 'http' ? proxy.proto : encrypted ? 'https' : 'http';
  const host = [proxy.host, authorityOf(headers)].find((value) => value && hostnameOf(value)) ?? 'localhost';
  const outer = proxy.prefix?.replace(/\/+$/, '') ?? '';
  return `${scheme}://${host}${SAFE_PATH.test(outer) ? outer : ''}${path}`;
}

/** The `Host` header, or its HTTP/2 counterpart. */
export function authorityOf(headers: IncomingHttpHeaders): string {
  return headers.host ?? String(headers[':authority'] ?? '');
}

function forwarded(headers: IncomingHttpHeaders): { proto?: string; host?: string; prefix?: string } {
  const first = (name: string): string | undefined => headers[name]?.toString().split(',')[0]?.trim();
  const standard = (key: string): string | undefined =>
    new RegExp(`(?:^|;)\\s*${key}="?([^";]+)`, 'i').exec(first('forwarded') ?? '')?.[1];
  return {
    proto: (first('x-forwarded-proto') ?? standard('proto'))?.toLowerCase(),
    host: first('x-forwarded-host') ?? standard('host'),
    prefix: first('x-forwarded-prefix'),
  };
}
