import { HttpFailure } from './failure.js';

const LOOPBACK = ['localhost', '127.0.0.0/8', '::1', '0.0.0.0', '::'];

/** The lower-case name comes first, as in curl. */
const variable = (name: string) => (process.env[name.toLowerCase()] || process.env[name] || '').trim();
const bare = (host: string) => host.replace(/^\[|\]$|\.$/g, '');

/** Whether an entry of `NO_PROXY` names a URL: `*`, a domain with its subdomains, an address or a CIDR range. */
function covers(entry: string, url: URL): boolean {
  if (entry === '*') return true;
  const { BlockList, isIP } = process.getBuiltinModule('node:net');
  const [, name = entry, port] = /^([^:]+|\[.+\]):(\d+)$/.exec(entry) ?? [];
  if (port && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  const host = bare(url.hostname);
  if (!isIP(host)) return `.${host}`.endsWith(`.${bare(name).replace(/^\*?\./, '')}`);

  const [address = '', prefix] = bare(name).split('/');
  const width = isIP(address) === 4 ? 32 : 128;
  const bits = prefix ? Number(prefix) : width;
  if (!isIP(address) || !Number.isInteger(bits) || bits < 0 || bits > width) return false;
  const range = new BlockList();
  range.addSubnet(address, bits, width === 32 ? 'ipv4' : 'ipv6');
  return range.check(host, isIP(host) === 4 ? 'ipv4' : 'ipv6');
}

/** The proxy that `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY` choose for a URL. Loopback never has one. */
export function proxyFor(url: URL): URL | undefined {
  const name = url.protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY';
  const value = variable(name);
  if (!value) return undefined;
  const exceptions =
    variable('NO_PROXY')
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  if ([...LOOPBACK, ...exceptions].some((entry) => covers(entry, url))) return undefined;
  const address = value.includes('://') ? value : `http://${value}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return new URL(address);
  throw new HttpFailure('invalid', `${name} is not an http:// or https:// URL`, false);
}
