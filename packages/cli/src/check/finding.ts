/** One thing that `check` has to say. An error fails it, a warning fails it under `--strict`, and a note never does. */
export interface Finding {
  severity: 'error' | 'warning' | 'note';
  kind:
    | 'load'
    | 'config'
    | 'schema'
    | 'example'
    | 'description'
    | 'approval'
    | 'acl'
    | 'policy'
    | 'client'
    | 'breaking';
  module_id: string | null;
  /** A file, with its line where that is known. */
  where: string | null;
  message: string;
}
