import { delimiter, dirname, isAbsolute } from 'node:path';

/** Variables that locate the user's files and language. None holds a credential. */
const INHERITED =
  /^(?:HOME|USER|LOGNAME|LANG|LANGUAGE|LC_\w+|TZ|TMPDIR|XDG_(?:CONFIG|DATA|CACHE)_HOME|SYSTEMROOT|WINDIR|COMSPEC|PATHEXT|TEMP|TMP|USERPROFILE|(?:LOCAL)?APPDATA|PROGRAMDATA)$/i;
/** There is no terminal, so nothing may page, colour or prompt. */
const NON_INTERACTIVE = { TERM: 'dumb', NO_COLOR: '1', PAGER: 'cat' };
const SYSTEM_FOLDERS = ['/usr/local/bin', '/opt/homebrew/bin', '/usr/bin', '/bin'];

/** The folders in which programs are looked for. A desktop client starts servers with a short PATH, so more follow it. */
export function searchPath(program?: string): string[] {
  const folders = [
    ...(process.env.PATH ?? '').split(delimiter),
    ...(program ? [dirname(program)] : []),
    dirname(process.execPath),
    ...(process.platform === 'win32' ? [] : SYSTEM_FOLDERS),
  ];
  // A relative entry would let a file in the working folder pose as a program.
  return [...new Set(folders.filter((folder) => isAbsolute(folder)))];
}

/** The whole environment of a child: the harmless variables, those named in `pass`, and the `fixed` ones. */
export function childEnvironment(
  program: string,
  pass: readonly string[] = [],
  fixed: Record<string, string> = {},
): Record<string, string> {
  const env: Record<string, string> = { ...NON_INTERACTIVE };
  for (const [name, value] of Object.entries(process.env)) {
    if (value !== undefined && (INHERITED.test(name) || pass.includes(name))) env[name] = value;
  }
  return { ...env, PATH: searchPath(program).join(delimiter), ...fixed };
}
