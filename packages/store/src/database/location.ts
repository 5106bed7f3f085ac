import { fail, holdsVariable } from '@apcore/core/kit';

/** `shown` is safe to print. */
export type Location = { kind: 'sqlite'; shown: string } | { kind: 'postgres'; shown: string; url: string };

/** Reads a store URL. `origin` names the setting in errors, which never repeat the URL: it may hold a password. */
export function locate(url: unknown, dir: string, origin: string): Location {
  const refuse = (why: string) =>
    fail('CONFIG_INVALID', `${origin} ${why}.`, {
      suggestion: 'Use postgres://user:password@host/database, sqlite:path/to/file.db or a plain path.',
    });
  if (typeof url !== 'string') throw refuse('must be a string');
  if (holdsVariable(url)) throw refuse('refers to a variable, which is not expanded');
  // One letter is a Windows drive.
  const scheme = /^([a-z][a-z0-9+.-]+):/i.exec(url)?.[1]?.toLowerCase();
  if (scheme === 'postgres' || scheme === 'postgresql') {
    // A URL for a Unix socket has no host.
    const readable = url.replace(/@\/(?=[^@]*$)/, '@localhost/');
    if (!URL.canParse(readable) || !url.startsWith('//', scheme.length + 1))
      throw refuse('is not a valid URL; percent-encode special characters in its password');
    const { host, pathname } = new URL(readable);
    return { kind: 'postgres', url, shown: `postgres://${host}${pathname}` };
  }
  if (scheme !== undefined && scheme !== 'sqlite' && scheme !== 'file')
    throw refuse(`has the scheme "${scheme}", which is not supported`);
  if (scheme === undefined && /^\s|^["']|:\/\/|\b(host|dbname|password)=/.test(url))
    throw refuse('is neither a URL nor a path');
  const path = url.startsWith('file://')
    ? process.getBuiltinModule('node:url').fileURLToPath(url)
    : url.replace(/^(sqlite|file):(\/\/)?/i, '');
  if (path === '') throw refuse('names no file');
  return {
    kind: 'sqlite',
    shown: path === ':memory:' ? path : process.getBuiltinModule('node:path').resolve(dir, path),
  };
}
