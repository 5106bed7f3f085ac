import { HttpError } from './http-error.js';

const MAX_STALL_MS = 30_000;
/** Less than this in {@link MAX_STALL_MS} is a stall too, or a byte now and then would hold a request open. */
const MIN_PROGRESS_BYTES = 16 * 1024;

/** A request body that is still arriving. */
export class Upload {
  /** Counted by whoever reads the body. */
  newBytes = 0;
  private stalledMs = 0;

  constructor(private readonly refuse: (error: HttpError) => void) {}

  /** Refuses the request if its body has stalled. `elapsedMs` is the time since the last check. */
  check(elapsedMs: number): void {
    this.stalledMs += elapsedMs;
    if (this.newBytes >= MIN_PROGRESS_BYTES) this.newBytes = this.stalledMs = 0;
    if (this.stalledMs <= MAX_STALL_MS) return;
    const message = `The request body stalled: less than ${MIN_PROGRESS_BYTES} bytes arrived in ${MAX_STALL_MS / 1000} s.`;
    this.refuse(new HttpError(408, 'body_stalled', message, { connection: 'close' }));
  }
}
