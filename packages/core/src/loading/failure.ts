import { fail, ModuleError } from '../errors/module-error.js';
import { reasonOf } from './import/fault.js';

/** A file whose module did not load. */
export interface LoadFailure {
  readonly path: string;
  /** Null if the file never got as far as an ID. */
  readonly moduleId: string | null;
  /** Its message names the file and, where it is known, the line. */
  readonly error: ModuleError;
}

/** Any thrown value as a `ModuleError` whose message names `where`, unless it names `path` or a line of a binding. */
export function placed(thrown: unknown, path: string, where: () => string = () => path): ModuleError {
  if (!(thrown instanceof ModuleError)) {
    return fail('MODULE_LOAD_ERROR', `${where()}: ${reasonOf(thrown)}`, { details: { file: path }, cause: thrown });
  }
  if (thrown.message.includes(path) || (thrown.code === 'BINDING_FILE_INVALID' && thrown.details.file)) return thrown;
  const { code, message, details, cause, suggestion, aiGuidance } = thrown;
  const error = ModuleError.of(code, `${where()}: ${message}`, {
    details: { file: path, ...details },
    cause,
    suggestion,
    aiGuidance,
  });
  error.name = thrown.name;
  return error;
}
