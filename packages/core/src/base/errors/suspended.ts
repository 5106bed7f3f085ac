/**
 * Thrown by a caller channel that must end the request to get its answer, as MCP does for a question to the user.
 * It passes through the executor unchanged: no `onError` hook runs, and the call's outcome is `suspended`.
 */
export class CallSuspended extends Error {
  readonly suspendsCall = true;
}

export function isSuspension(thrown: unknown): boolean {
  return (thrown as Partial<CallSuspended> | null | undefined)?.suspendsCall === true;
}
