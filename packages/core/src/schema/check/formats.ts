import { domainToASCII } from 'node:url';

type Format = [test: (text: string) => boolean, example: string];

function isDate(text: string): boolean {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return false;
  const [year = 0, month = 0, day = 0] = text.split('-').map(Number);
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day >= 1 && day <= ([31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0);
}

function isTime(text: string): boolean {
  const match = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:[zZ]|([+-])([01]\d|2[0-3]):([0-5]\d))$/.exec(text);
  if (!match) return false;
  const [, hour, minute, second, sign, zoneHour = 0, zoneMinute = 0] = match;
  const offset = (Number(zoneHour) * 60 + Number(zoneMinute)) * (sign === '-' ? -1 : 1);
  // A leap second falls only in the last minute of the day in UTC.
  return second !== '60' || (Number(hour) * 60 + Number(minute) - offset + 1440) % 1440 === 1439;
}

const DURATION = /^P(?:\d+W|(?=.)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)$/;

function isIpv4(text: string): boolean {
  return (
    /^(?:(?:0|[1-9]\d{0,2})\.){3}(?:0|[1-9]\d{0,2})$/.test(text) && text.split('.').every((part) => Number(part) < 256)
  );
}

function isIpv6(text: string): boolean {
  if (text.length > 45) return false;
  const tail = text.slice(text.lastIndexOf(':') + 1);
  const halves = (isIpv4(tail) ? `${text.slice(0, -tail.length)}0:0` : text).split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  const fits = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return fits && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

function isHostname(text: string): boolean {
  return text.length <= 253 && text.split('.').every((label) => /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i.test(label));
}

function isIdnHostname(text: string): boolean {
  // The added label keeps a name that ends in digits from being read as an address.
  if (text.length > 253 || /(?:^|\.)-|-(?:\.|$)|[^\w.\u0080-\uffff-]/.test(text)) return false;
  return isHostname(domainToASCII(`${text}.a`).slice(0, -2));
}

function isEmail(text: string, international: boolean): boolean {
  const at = text.lastIndexOf('@');
  if (at < 1 || at > 64) return false;
  const local = international ? text.slice(0, at).replace(/[\u0080-\uffff]/g, 'a') : text.slice(0, at);
  const domain = text.slice(at + 1);
  if (!/^(?:[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")$/.test(local))
    return false;
  if (domain.startsWith('[') && domain.endsWith(']'))
    return /^\[IPv6:/i.test(domain) ? isIpv6(domain.slice(6, -1)) : isIpv4(domain.slice(1, -1));
  return international ? isIdnHostname(domain) : isHostname(domain);
}

const URI_PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^#]*)(?:#(.*))?$/s;
const AUTHORITY = /^(?:[\w.~!$&'()*+,;=%:-]*@)?(?:\[([^\]]*)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?$/;
const PATH = /^[\w.~!$&'()*+,;=%:@/?-]*$/;
const BAD_ESCAPE = /%(?![\da-f]{2})/i;

function isUri(text: string, absolute: boolean): boolean {
  const [, scheme, authority = '', path = '', fragment = ''] = URI_PARTS.exec(text) ?? [];
  if (scheme === undefined ? absolute : !/^[a-z][a-z\d+.-]*$/i.test(scheme)) return false;
  const host = AUTHORITY.exec(authority);
  if (!host || (host[1] !== undefined && !isIpv6(host[1]) && !/^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i.test(host[1])))
    return false;
  return PATH.test(path) && PATH.test(fragment) && !BAD_ESCAPE.test(text);
}

function isIri(text: string, absolute: boolean): boolean {
  return isUri(text.replace(/[\u00a0-\uffef]+/g, '%41'), absolute);
}

function isUriTemplate(text: string): boolean {
  const variable = /^[\w%]+(?:\.[\w%]+)*(?::[1-9]\d{0,3}|\*)?$/;
  const literal = text.replace(/\{[+#./;?&=,!@|]?([^{}]*)\}/g, (whole, list: string) =>
    list.split(',').every((name) => variable.test(name)) ? '' : whole,
  );
  return !/[^!-~\u00a0-\uffff]|["<>\\^`{|}]/.test(literal) && !BAD_ESCAPE.test(text);
}

function isPointer(text: string): boolean {
  return (text === '' || text.startsWith('/')) && !/~(?![01])/.test(text);
}

function isRelativePointer(text: string): boolean {
  const rest = text.replace(/^(?:0|[1-9]\d*)/, '');
  return rest !== text && (rest === '#' || isPointer(rest));
}

function isRegex(text: string): boolean {
  try {
    return text.length <= 10_000 && new RegExp(text, 'u').unicode;
  } catch {
    return false;
  }
}

const FORMATS = new Map<string, Format>([
  [
    'date-time',
    [(text) => /^.{10}[tT]/.test(text) && isDate(text.slice(0, 10)) && isTime(text.slice(11)), '2030-01-31T09:30:00Z'],
  ],
  ['date', [isDate, '2030-01-31']],
  ['time', [isTime, '09:30:00Z']],
  ['duration', [(text) => DURATION.test(text), 'P1DT12H']],
  ['email', [(text) => isEmail(text, false), 'name@example.com']],
  ['idn-email', [(text) => isEmail(text, true), 'name@example.com']],
  ['hostname', [isHostname, 'www.example.com']],
  ['idn-hostname', [isIdnHostname, 'www.example.com']],
  ['ipv4', [isIpv4, '192.0.2.1']],
  ['ipv6', [isIpv6, '2001:db8::1']],
  ['uri', [(text) => isUri(text, true), 'https://example.com/page']],
  ['uri-reference', [(text) => isUri(text, false), '/page?id=1']],
  ['iri', [(text) => isIri(text, true), 'https://example.com/page']],
  ['iri-reference', [(text) => isIri(text, false), '/page?id=1']],
  ['uri-template', [isUriTemplate, '/users/{id}']],
  [
    'uuid',
    [(text) => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text), '123e4567-e89b-42d3-a456-426614174000'],
  ],
  ['json-pointer', [isPointer, '/items/0']],
  ['relative-json-pointer', [isRelativePointer, '1/name']],
  ['regex', [isRegex, '^[a-z]+$']],
]);

export function isKnownFormat(name: string): boolean {
  return FORMATS.has(name);
}

export function matchesFormat(name: string, text: string): boolean {
  return FORMATS.get(name)?.[0](text) ?? true;
}

export function formatExample(name: string): string | undefined {
  return FORMATS.get(name)?.[1];
}
