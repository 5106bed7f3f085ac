import { relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { decodeText, fail, messageOf, parseYaml, readTextFile, sendHttp } from '@apcore/core/kit';
import { asRecord, isRecord, type JsonRecord } from '../json/records.js';

const INVALID = 'SCHEMA_PARSE_ERROR';
const MAX_BYTES = 64 * 1024 * 1024;
const MAX_FILES = 5000;

export interface ReadOptions {
  allowRemoteRefs?: boolean;
  /** Sent only to the origin of the document itself. */
  headers?: Record<string, string>;
  signal?: AbortSignal;
  onFile?(name: string, count: number): void;
}

/** A document and the files it refers to. Every `$ref` in them has been made an absolute URL. */
export interface Documents {
  root: JsonRecord;
  url: URL;
  /** Content by URL, including schemas with an `$id` or `$anchor`. An `Error` says why a file is unavailable. */
  byUrl: Map<string, unknown>;
}

/** A location for messages. A query may hold a token, so it is left out. */
export function nameOf(url: URL): string {
  if (url.protocol !== 'file:') return url.origin + url.pathname;
  const near = relative('.', fileURLToPath(url));
  return near.startsWith('..') ? fileURLToPath(url) : near;
}

const withoutFragment = (url: URL): string => url.href.split('#')[0] ?? '';

function parse(text: string, name: string): unknown {
  if (/^\s*<(!doctype|html)/i.test(text)) {
    throw fail(INVALID, `${name} is a web page. Give the address of the JSON or YAML document that it shows.`);
  }
  try {
    return JSON.parse(text);
  } catch {
    return parseYaml(text, name, INVALID).data;
  }
}

async function read(
  url: URL,
  headers: Record<string, string>,
  signal?: AbortSignal,
): Promise<{ data: unknown; url: URL }> {
  const name = nameOf(url);
  if (url.protocol === 'file:')
    return { data: parse(readTextFile(fileURLToPath(url), INVALID, 'SCHEMA_NOT_FOUND'), name), url };
  const accept = 'application/vnd.oai.openapi+json, application/json, application/yaml;q=0.9, */*;q=0.5';
  const response = await sendHttp(
    { method: 'GET', url, headers: { accept, ...headers } },
    { maxBytes: MAX_BYTES, signal },
  ).catch((error) => {
    signal?.throwIfAborted();
    throw fail('SCHEMA_NOT_FOUND', `Cannot fetch ${name}: ${messageOf(error)}.`);
  });
  if (response.status >= 300) throw fail('SCHEMA_NOT_FOUND', `Cannot fetch ${name}: it answered ${response.status}.`);
  return { data: parse(decodeText(response.bytes, name, INVALID), name), url: response.url };
}

/** Makes each `$ref` absolute, notes identified schemas, and returns the files referred to. */
function link(data: unknown, url: URL, byUrl: Map<string, unknown>): Set<string> {
  const referred = new Set<string>();
  const seen = new Set<unknown>();
  const pending: [unknown, string][] = [[data, url.href]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    let [node, base] = next;
    if (typeof node !== 'object' || node === null || seen.has(node)) continue;
    seen.add(node);
    if (isRecord(node)) {
      const absolute = (ref: unknown) =>
        typeof ref === 'string' && URL.canParse(ref, base) ? new URL(ref, base) : undefined;
      const id = absolute(node.$id);
      // Bundlers leave `$id` on schemas whose pointers mean the whole document, so only a real resource rebases.
      if (id && !id.hash && !byUrl.has(id.href)) {
        byUrl.set(id.href, node);
        if (!JSON.stringify(node).includes('"#/components/')) base = id.href;
      }
      if (typeof node.$anchor === 'string') byUrl.set(`${withoutFragment(new URL(base))}#${node.$anchor}`, node);
      const linkAt = (holder: JsonRecord, key: string) => {
        const target = absolute(holder[key]);
        if (!target) return;
        holder[key] = target.href;
        referred.add(withoutFragment(target));
      };
      linkAt(node, '$ref');
      // A discriminator maps each value to a reference, or to the bare name of a schema.
      const mapping = asRecord(asRecord(node.discriminator).mapping);
      for (const [value, ref] of Object.entries(mapping))
        if (/[#/]|\.(json|ya?ml)$/.test(`${ref}`)) linkAt(mapping, value);
    }
    for (const child of Object.values(node)) pending.push([child, base]);
  }
  return referred;
}

function whyNotRead(url: URL, root: URL, options: ReadOptions): string | undefined {
  if (url.protocol === 'file:') {
    if (root.protocol !== 'file:') return 'a fetched document may not refer to local files';
    return /\.(json|ya?ml)$/i.test(url.pathname) ? undefined : `${nameOf(url)} is not a .json or .yaml file`;
  }
  if (!/^https?:$/.test(url.protocol)) return `${url.href} is neither a file nor a web address`;
  if (url.origin === root.origin || options.allowRemoteRefs) return undefined;
  return `${nameOf(url)} was not fetched, as remote references are not allowed`;
}

/** Reads a document from a file, a URL or memory, and every file that it refers to and may be read. */
export async function readDocuments(source: string | URL | object, options: ReadOptions = {}): Promise<Documents> {
  const { headers = {}, signal } = options;
  const inMemory = typeof source === 'object' && !(source instanceof URL);
  const text = inMemory ? 'document' : String(source);
  const given = /^(https?|file):\/\//i.test(text) && URL.canParse(text) ? new URL(text) : pathToFileURL(resolve(text));
  const { data: root, url } = inMemory
    ? { data: JSON.parse(JSON.stringify(source)), url: given }
    : await read(given, headers, signal);
  url.username = url.password = '';
  if (!isRecord(root)) throw fail(INVALID, `${nameOf(url)} is not an OpenAPI document: it holds no map of keys.`);

  const byUrl = new Map<string, unknown>([[withoutFragment(url), root]]);
  const wanted = link(root, url, byUrl);
  let count = 1;
  options.onFile?.(nameOf(url), count);
  for (const href of wanted) {
    if (byUrl.has(href)) continue;
    const file = new URL(href);
    try {
      const refusal =
        count >= MAX_FILES ? `the document refers to more than ${MAX_FILES} files` : whyNotRead(file, url, options);
      if (refusal) throw new Error(refusal);
      count++;
      const { data } = await read(file, file.origin === given.origin ? headers : {}, signal);
      byUrl.set(href, data);
      // Whatever the root is, a fetched file never reaches the disk.
      for (const more of link(data, file, byUrl))
        if (file.protocol === 'file:' || !more.startsWith('file:')) wanted.add(more);
      options.onFile?.(nameOf(file), count);
    } catch (error) {
      signal?.throwIfAborted();
      byUrl.set(href, new Error(messageOf(error)));
    }
  }
  return { root, url, byUrl };
}
