const USUAL_BYTES = 16 * 1024;
const MAX_BYTES = 2 ** 28 - 1;
/** Up to this length, a loop beats the call into Node's encoder. */
const SHORT = 48;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** The UTF-8 half of a tape. */
export class TapeText {
  bytes = Buffer.allocUnsafeSlow(USUAL_BYTES);
  length = 0;

  /** Appends a string and returns its length in bytes. Throws if UTF-8 cannot hold it, or it does not fit. */
  append(text: string): number {
    const { bytes, length: start } = this;
    const units = text.length;
    if (units > SHORT || start + units > bytes.length) return this.encode(text);
    let seen = 0;
    for (let index = 0; index < units; index++) {
      const unit = text.charCodeAt(index);
      seen |= unit;
      bytes[start + index] = unit;
    }
    if (seen > 0x7f) return this.encode(text);
    this.length = start + units;
    return units;
  }

  private encode(text: string): number {
    if (this.length + text.length * 3 > this.bytes.length) this.reserve(this.length + Buffer.byteLength(text));
    const written = this.bytes.write(text, this.length);
    if (written !== text.length && LONE_SURROGATE.test(text)) throw new RangeError('A string has a lone surrogate');
    this.length += written;
    return written;
  }

  private reserve(needed: number): void {
    if (needed <= this.bytes.length) return;
    if (needed > MAX_BYTES) throw new RangeError('The value has too much text');
    const larger = Buffer.allocUnsafeSlow(Math.min(needed * 2, MAX_BYTES));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}
