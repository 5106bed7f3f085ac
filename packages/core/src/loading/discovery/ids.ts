import { fail } from '../../base/errors/module-error.js';

const SEGMENTS = /^[a-z][a-z0-9_]*(\.[a-z][a-z0-9_]*)*$/;

/** Puts `_` at case boundaries and lowers the case: `XMLFeed` is `xml_feed`. */
export function idCase(name: string): string {
  if (!/[A-Z]/.test(name)) return name;
  return name
    .replace(/(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_')
    .replace(/[A-Z]+/g, (run) => run.toLowerCase());
}

/**
 * Turns a name from code, with `.` or `::` between its parts, into a module ID: `Auth.LoginHandler` is
 * `auth.login_handler`. Nothing but case is repaired; what is still invalid is `INVALID_MODULE_ID`.
 */
export function normalizeId(name: string): string {
  const id = idCase(name.replaceAll('::', '.'));
  if (SEGMENTS.test(id)) return id;
  const message = `"${name}" cannot be a module ID. Each part must start with a letter and hold only letters, digits and _.`;
  throw fail('INVALID_MODULE_ID', message, { details: { module_id: name } });
}
