/** A refusal with an HTTP status. Its message reaches the caller, so it must hold nothing private. */
export class HttpError extends Error {
  override readonly name = 'HttpError';

  constructor(
    /** The HTTP status of the answer. */
    readonly status: number,
    /** A stable snake_case name for the cause, such as `body_too_large`. */
    readonly code: string,
    message: string,
    /** Headers to send with the answer. */
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(message);
  }
}
