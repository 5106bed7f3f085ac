import { baseUrlProblem } from '../http/settings.js';
import { asList, asRecord, asText, own } from '../json/records.js';

/** An operation's first usable server, as far as the document says. */
export interface Server {
  /** The absolute base URL, if the document gives or implies a host. */
  url?: string;
  /** The base path, without a closing slash. */
  path: string;
}

const trimmed = (text: string) => text.replace(/\/+$/, '');

function fill(server: unknown): string | undefined {
  const { url, variables } = asRecord(server);
  const filled = asText(url)?.replace(/\{([^{}]+)\}/g, (template, name: string) => {
    const variable = asRecord(own(asRecord(variables), name));
    return String(variable.default ?? asList(variable.enum)[0] ?? template);
  });
  return filled?.includes('{') ? undefined : filled;
}

export function serverOf(servers: unknown, documentUrl: URL): Server {
  const written = asList(servers).length === 0 ? '/' : asList(servers).map(fill).find(Boolean);
  if (written === undefined) return { path: '' };
  const isFetched = documentUrl.protocol !== 'file:';
  const hasHost = isFetched || /^(https?:)?\/\//i.test(written);
  // `.invalid` names no host; it only lets a relative URL be read for its path.
  const base = isFetched ? documentUrl.href : 'https://unknown.invalid';
  const url = URL.canParse(written, base) ? new URL(written, base) : undefined;
  if (!url || baseUrlProblem(url.origin)) return { path: '' };
  return { url: hasHost ? trimmed(url.origin + url.pathname) : undefined, path: trimmed(url.pathname) };
}

/** An explicit base URL wins whole. Only a bare host, given for a document that names none, keeps its base path. */
export function baseUrlFor(server: Server, explicit: string | undefined): string | undefined {
  if (explicit === undefined) return server.url;
  const isBareHost = /^https?:\/\/[^/]+$/i.test(explicit);
  return isBareHost && server.url === undefined ? explicit + server.path : trimmed(explicit);
}
