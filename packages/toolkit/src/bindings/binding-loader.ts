import { ModuleError } from '@apcore/core';
import type { ScannedModule } from '../scan/scanned-module.js';
import { type ReadBindingsOptions, readBindings } from './read-bindings.js';

/** A {@link BindingLoader} could not read a file. Its code is `BINDING_FILE_INVALID`. */
export class BindingLoadError extends ModuleError {
  readonly filePath: string;
  readonly moduleId: string | null;
  readonly missingFields: readonly string[];
  readonly reason: string;

  constructor(path: string, cause: ModuleError) {
    super('BINDING_FILE_INVALID', cause.message, cause.details, cause);
    const { file_path, file, module_id, missing_fields } = cause.details;
    this.filePath = String(file_path ?? file ?? path);
    this.moduleId = typeof module_id === 'string' ? module_id : null;
    this.missingFields = Array.isArray(missing_fields) ? missing_fields : [];
    this.reason = cause.message;
  }
}

/** `readBindings` as a class, for programs written for apcore-toolkit. It imports no target and registers nothing. */
export class BindingLoader {
  /** Reads a binding file, or a folder of them. */
  load(path: string, options?: ReadBindingsOptions): ScannedModule[] {
    try {
      return readBindings(path, options);
    } catch (error) {
      throw error instanceof ModuleError ? new BindingLoadError(path, error) : error;
    }
  }
}
