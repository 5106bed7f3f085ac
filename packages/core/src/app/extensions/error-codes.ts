import { ErrorCodes } from '../../base/errors/codes.js';
import { fail } from '../../base/errors/module-error.js';

const RESERVED =
  /^(ACL|APPROVAL|BINDING|CALL|CIRCULAR|CONFIG|DEPENDENCY|ERROR_CODE|FUNC|GENERAL|MIDDLEWARE|MODULE|SCHEMA|VERSION)_/;

/** Records which module owns each custom error code, so that no code has two meanings. */
export class ErrorCodeRegistry {
  private readonly owners = new Map<string, string>();

  /** The standard's codes and the registered ones. */
  get allCodes(): ReadonlySet<string> {
    return new Set([...Object.keys(ErrorCodes), ...this.owners.keys()]);
  }

  /** Claims codes for a module: all of them, or none and `ERROR_CODE_COLLISION`. */
  register(moduleId: string, codes: Iterable<string>): void {
    const wanted = typeof codes === 'string' ? [codes] : [...codes];
    for (const code of wanted) {
      const owner = Object.hasOwn(ErrorCodes, code) || RESERVED.test(code) ? 'the standard' : this.owners.get(code);
      if (owner === undefined || owner === moduleId) continue;
      throw fail('ERROR_CODE_COLLISION', `${moduleId} cannot use the error code ${code}: it is reserved by ${owner}.`, {
        details: { error_code: code, module_id: moduleId, conflict_source: this.owners.get(code) ?? 'framework' },
        suggestion: 'Start the code with a word of your own domain, such as ORDER_.',
      });
    }
    for (const code of wanted) this.owners.set(code, moduleId);
  }

  /** Frees a module's codes. */
  unregister(moduleId: string): void {
    for (const [code, owner] of this.owners) if (owner === moduleId) this.owners.delete(code);
  }
}
