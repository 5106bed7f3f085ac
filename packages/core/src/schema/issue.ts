/** One reason why a value does not match its schema. It never holds the value. */
export interface ValidationIssue {
  /** A JSON Pointer to the value at fault, `""` for the root. A missing property is reported at its parent. */
  path: string;
  /** The JSON Schema keyword that failed, `refinement` for a library's own check, or `json` or `limit`. */
  keyword: string;
  /** What was expected, worded so that the caller can correct the call. */
  message: string;
}

/** How many issues one check reports. */
export const MAX_ISSUES = 20;
const MAX_STEP = 200;

/** Escapes one step of a JSON Pointer. */
export function escapeStep(step: PropertyKey): string {
  return String(step).replaceAll('~', '~0').replaceAll('/', '~1');
}

/** The JSON Pointer for a list of keys and indexes. */
export function toPointer(steps: readonly PropertyKey[]): string {
  return steps.map((step) => `/${escapeStep(step)}`).join('');
}

/** The path of an issue. A key is the caller's text, so only so much of it is repeated. */
export function issuePath(steps: readonly PropertyKey[]): string {
  return toPointer(steps.map(String).map((step) => (step.length > MAX_STEP ? `${step.slice(0, MAX_STEP)}…` : step)));
}

/** The keys of a JSON Pointer. */
export function fromPointer(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** Ends a check at once, whatever `not` or union it is in: the value cannot be judged, so it is refused. */
export class Unjudgeable extends Error {
  /** The way from the root to the value at fault, filled in while the stack unwinds. */
  readonly steps: PropertyKey[] = [];

  constructor(
    readonly keyword: string,
    message: string,
  ) {
    super(message);
  }

  toIssue(): ValidationIssue {
    return { path: issuePath(this.steps), keyword: this.keyword, message: this.message };
  }
}
