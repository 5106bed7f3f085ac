import { fail, ModuleError } from '../base/errors/module-error.js';
import { fromPointer } from '../schema/issue.js';
import { reasonOf } from './import/fault.js';

/** A file whose module did not load. */
export interface LoadFailure {
  readonly path: string;
  /** Null if the file never got as far as an ID. */
  readonly moduleId: string | null;
  /** Its message names the file and, where it is known, the line. */
  readonly error: ModuleError;
}

/** For the registry's objection to a schema, the path of the fault below a file's `input_schema` or `output_schema`. */
export function schemaFaultPath({ code, message, details }: ModuleError): string[] | undefined {
  const side = code.startsWith('SCHEMA_') && /\b(in|out)putSchema\b/.exec(message)?.[1];
  return side ? [`${side}put_schema`, ...fromPointer(String(details.path ?? ''))] : undefined;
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
