import { loadSemver } from '#libraries';
import { fail } from '../base/errors/module-error.js';

const CLAUSE = /^(==?|[<>]=?|\^|~)?\s*v?(\d+)(\.\d+)?(\.\d+(?:-[0-9A-Za-z.-]+)?)?$/;

/**
 * Whether a version meets a constraint: clauses with `=`, `>`, `>=`, `<`, `<=`, `^` or `~`, all of which must hold,
 * between commas. A bare `1` or `1.2` matches every version that starts so.
 */
export function satisfies(version: string, constraint: string): boolean {
  const clauses = constraint.split(',').map((clause) => {
    if (clause.trim() === '*') return '*';
    const [, operator = '', major, minor = '', patch = ''] = CLAUSE.exec(clause.trim()) ?? [];
    if (major === undefined) {
      const message = `"${constraint}" is not a version constraint. Write one such as "^1.2" or ">=1.0,<2.0".`;
      throw fail('VERSION_CONSTRAINT_INVALID', message, { details: { constraint } });
    }
    // To npm `>1.2` means 1.3 or later; here it means later than 1.2.0.
    if (/[<>]/.test(operator)) return `${operator}${major}${minor || '.0'}${patch || '.0'}`;
    return `${operator.replace('==', '=')}${major}${minor}${patch}`;
  });
  const semver = loadSemver();
  const actual = semver.valid(version) ?? semver.coerce(version);
  return actual !== null && semver.satisfies(actual, clauses.join(' '), { includePrerelease: true });
}
