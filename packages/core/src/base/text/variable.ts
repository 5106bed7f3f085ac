const REFERENCE = /\$\{\{?\s*[A-Za-z_][^}]*\}|^\$[A-Z_][A-Z\d]*(_[A-Z\d]+)+$|^%[A-Z_][A-Z\d_]+%$/;

/** Whether a setting holds `${NAME}`, `$SOME_NAME` or `%NAME%`, which its author expected something to replace. */
export function holdsVariable(value: unknown): boolean {
  return typeof value === 'string' && REFERENCE.test(value);
}
