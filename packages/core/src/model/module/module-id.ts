import { fail } from '../../base/errors/module-error.js';

/** The form of a module ID. */
export const GRAMMAR = /^[a-z][a-z0-9_]*(\.[a-z][a-z0-9_]*)*$/;
export const RESERVED = ['system', 'internal', 'core', 'apcore', 'plugin', 'schema', 'acl'];
/** The most characters that a module ID may have. */
export const MAX_ID_LENGTH = 192;

/** Whether a text has the form of a module ID: lower-case segments joined by dots, in at most 192 characters. */
export function isModuleId(id: unknown): id is string {
  return typeof id === 'string' && id.length <= MAX_ID_LENGTH && GRAMMAR.test(id);
}

export function isEphemeral(id: string): boolean {
  return id === 'ephemeral' || id.startsWith('ephemeral.');
}

export function checkIdForm(id: unknown): asserts id is string {
  if (isModuleId(id)) return;
  const rule = `An ID is lower-case segments joined by dots, such as "shop.find_order", of at most ${MAX_ID_LENGTH} characters.`;
  throw fail('INVALID_MODULE_ID', `${JSON.stringify(String(id).slice(0, 60))} is not a module ID. ${rule}`);
}

/** Checks an ID for one way in: reserved IDs are the framework's, and `ephemeral.*` comes only from running code. */
export function checkId(id: unknown, way: 'code' | 'internal' | 'file'): void {
  checkIdForm(id);
  const first = id.split('.', 1)[0] ?? '';
  if (way !== 'internal' && RESERVED.includes(first)) {
    throw fail('INVALID_MODULE_ID', `"${id}" starts with the reserved word "${first}". Choose another first segment.`);
  }
  if (way !== 'code' && isEphemeral(id)) {
    throw fail('INVALID_MODULE_ID', `"${id}" is ephemeral, so it can only be added with register().`);
  }
}
