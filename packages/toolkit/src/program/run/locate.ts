import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fail } from '@apcore/core/kit';
import { searchPath } from './environment.js';

const WINDOWS_EXTENSIONS = ['.exe', '.com', '.cmd', '.bat', ''];

/**
 * The absolute path of a program given by name or path. Links are not followed, because programs such as `cargo` and
 * `busybox` act on the name they are started by.
 */
export function locateProgram(program: string): string | undefined {
  const places = /[\\/]/.test(program) ? [resolve(program)] : searchPath().map((folder) => join(folder, program));
  const extensions = process.platform === 'win32' ? WINDOWS_EXTENSIONS : [''];
  return places.flatMap((place) => extensions.map((extension) => place + extension)).find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The start of the argv that runs `program`. A `.cmd` shim needs a shell, so what it points at is run in its place. */
export function launchArgv(program: string): string[] {
  if (!/\.(?:cmd|bat)$/i.test(program)) return [program];
  const targets = [...readFileSync(program, 'utf8').matchAll(/%~?dp0%?\\?([^"%\r\n]+\.(?:[cm]?js|exe))"/gi)];
  const target = targets
    .map((match) => match[1] ?? '')
    .findLast((path) => !/(?:node\.exe|npm-prefix\.js)$/i.test(path));
  if (!target) {
    throw fail('GENERAL_INVALID_INPUT', `${program} is a batch file, which only a shell can run`, {
      suggestion: 'Give the path of the executable that it starts.',
    });
  }
  const path = join(dirname(program), ...target.split('\\'));
  return /\.exe$/i.test(path) ? [path] : [process.execPath, path];
}
