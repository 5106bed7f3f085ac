import type { ErrorCode } from '../base/errors/codes.js';
import { fail } from '../base/errors/module-error.js';

function parseVersion(
  version: string,
): { major: number; minor: number; patch: number; prerelease: boolean } | undefined {
  const match = /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(-[\w.-]+)?(?:\+[\w.-]+)?$/.exec(version.trim());
  if (!match) return undefined;
  return {
    major: Number(match[1]),
    minor: Number(match[2] ?? 0),
    patch: Number(match[3] ?? 0),
    prerelease: !!match[4],
  };
}

/**
 * The version to work in, given the one that a file declares and the one that is supported.
 * Another major or a newer minor is `VERSION_INCOMPATIBLE`.
 */
export function negotiateVersion(declared: string, supported: string): string {
  const [theirs, ours] = [declared, supported].map(parseVersion);
  const details = { declared, sdk: supported };
  if (!theirs || !ours) {
    const message = `"${theirs ? supported : declared}" is not a version. Write it as "1.0.0".`;
    throw fail('VERSION_CONSTRAINT_INVALID', message, { details });
  }
  if (theirs.major !== ours.major || theirs.minor > ours.minor) {
    throw fail('VERSION_INCOMPATIBLE', `Version ${declared} is not compatible with ${supported}.`, { details });
  }
  if (theirs.minor < ours.minor) return declared;
  return theirs.patch > ours.patch || (theirs.patch === ours.patch && ours.prerelease) ? declared : supported;
}

const NEWEST_FORMAT = '2.1';

/** Refuses a configuration or schema file written for a later format. Every 0.x and 1.x is read. */
export function checkFormatVersion(declared: unknown, where: () => string, invalidCode: ErrorCode): void {
  if (declared === undefined || declared === null) return;
  const version = parseVersion(String(declared));
  if (!version) throw fail(invalidCode, `${where()}: \`version\` must be a version such as "1.0.0".`);
  try {
    if (version.major >= 2) negotiateVersion(String(declared), NEWEST_FORMAT);
  } catch (cause) {
    const message = `${where()}: version ${declared} is newer than this release reads (up to ${NEWEST_FORMAT}). Upgrade @apcore/core.`;
    throw fail('VERSION_INCOMPATIBLE', message, { details: { declared, sdk: NEWEST_FORMAT }, cause });
  }
}
