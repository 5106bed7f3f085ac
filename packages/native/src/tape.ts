import { Cell, Head, MAX_CELLS } from './cells.js';
import type { Layout, Member } from './layout.js';
import { TapeText } from './tape-text.js';

const USUAL_CELLS = 1024;

/** What `JSON.stringify` would write in place of an object. */
function standIn(object: object, key: string | number): unknown {
  const { toJSON } = object as { toJSON?: unknown };
  const value: unknown = typeof toJSON === 'function' ? toJSON.call(object, String(key)) : object;
  if (typeof value !== 'object' || value === null || value.constructor === Object) return value;
  if (value instanceof Number) return Number(value);
  if (value instanceof String) return String(value);
  return value instanceof Boolean || value instanceof BigInt ? value.valueOf() : value;
}

/** Does what {@link Tape.value} does at the top of a value, for one layout and one limit of depth. */
export type Writer = (tape: Tape, value: unknown) => boolean;

/** Reusable buffers that hold one value at a time, flattened for the addon. */
export class Tape {
  words = new Uint32Array(USUAL_CELLS * Cell.Words);
  cells = 0;
  readonly text = new TapeText();
  numbers = new Float64Array(this.words.buffer);

  /** The memory that the buffers take. */
  get byteLength(): number {
    return this.words.byteLength + this.text.bytes.length;
  }

  /** Writes the parts of `value` that `layout` covers. False if they are not JSON, cannot be read or are too large. */
  write(value: unknown, layout: Layout, maxDepth: number, writer?: Writer | null): boolean {
    this.cells = 0;
    this.text.length = 0;
    try {
      return writer ? writer(this, value) : this.value(value, layout, 0, 0, '', maxDepth);
    } catch {
      return false;
    }
  }

  /**
   * Writes a cell whose first two words start from `head` and `name`. False, with nothing written, for a value that
   * JSON leaves out. `room` is how many more containers may open.
   */
  value(value: unknown, layout: Layout, head: number, name: number, key: string | number, room: number): boolean {
    return this.scalar(value, layout, head, name) || this.other(value, layout, head, name, key, room);
  }

  /** Starts a cell, and finishes it for a string, a finite number or a boolean. It is kept small enough to inline. */
  private scalar(value: unknown, layout: Layout, head: number, name: number): boolean {
    const cell = this.cells;
    const at = cell * Cell.Words;
    if (at >= this.words.length) this.grow();
    const { words } = this;
    words[at + 1] = name;
    if (typeof value === 'string') {
      words[at] = head | Head.String;
      const copied = value.length < layout.shortest || value.length > layout.longest;
      words[at + 2] = copied ? this.text.length : Cell.NotCopied;
      words[at + 3] = copied ? this.text.append(value) : value.length;
    } else if (typeof value === 'number' && Number.isFinite(value)) {
      words[at] = head | Head.Number;
      this.numbers[cell * 2 + 1] = value;
    } else if (typeof value === 'boolean') {
      words[at] = head | (value ? Head.True : Head.False);
    } else {
      return false;
    }
    this.cells = cell + 1;
    return true;
  }

  private other(
    given: unknown,
    layout: Layout,
    head: number,
    name: number,
    key: string | number,
    room: number,
  ): boolean {
    const value = typeof given === 'object' && given !== null ? standIn(given, key) : given;
    if (typeof value !== 'object') {
      if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) {
        throw new TypeError('The value is not JSON');
      }
      const absent = value === undefined || typeof value === 'function' || typeof value === 'symbol';
      return !absent && this.scalar(value, layout, head, name);
    }
    const cell = this.cells++;
    const at = cell * Cell.Words;
    if (value === null) {
      this.words[at] = head | Head.Null;
      return true;
    }
    if (room <= 0) throw new RangeError('The value is nested too deeply');
    const isArray = Array.isArray(value);
    const count = isArray ? this.elements(value, layout, room - 1) : this.members(value, layout, room - 1);
    const { words } = this;
    words[at] = head | (isArray ? Head.Array : Head.Object);
    words[at + 2] = count;
    words[at + 3] = this.cells - cell;
    return true;
  }

  private elements(array: readonly unknown[], { prefix, items }: Layout, room: number): number {
    const { length } = array;
    if (items && length > MAX_CELLS) throw new RangeError('The value has too many parts');
    for (let index = 0; index < length; index++) {
      const layout = index < prefix.length ? prefix[index] : items;
      if (layout === undefined) break;
      if (!this.value(array[index], layout, 0, 0, index, room)) this.value(null, layout, 0, 0, index, room);
    }
    return length;
  }

  /** V8 compiles this `for…in`, with its own-key test and its read, to direct field loads. */
  private members(object: object, layout: Layout, room: number): number {
    if (layout.members.length === 0) return layout.others ? this.entries(object, layout.others, room) : 0;
    let previous: Member | undefined;
    let expected = layout.next;
    let count = 0;
    for (const key in object) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 removes the test only when it is written this way
      if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
      const member = expected !== undefined && expected.key === key ? expected : layout.find(key);
      let head: number = Head.Named;
      let name: number;
      let inner: Layout | undefined;
      if (member !== undefined) {
        if (member !== expected) (previous ?? layout).next = member;
        previous = member;
        expected = member.next;
        name = member.name;
        inner = member.layout;
      } else {
        inner = layout.others;
        if (inner === undefined) continue;
        name = this.text.length;
        head = this.text.append(key) * Head.NameByte;
      }
      const value = (object as Record<string, unknown>)[key];
      if (this.scalar(value, inner, head, name) || this.other(value, inner, head, name, key, room)) count++;
    }
    return count;
  }

  /** Open maps are often hash tables inside V8, and one of those would slow the loop of `#members` for good. */
  private entries(object: object, layout: Layout, room: number): number {
    let count = 0;
    for (const key of Object.keys(object)) if (this.entry(object, key, layout, room)) count++;
    return count;
  }

  /** Writes a member whose name is spelled out. */
  entry(object: object, key: string, layout: Layout, room: number): boolean {
    const name = this.text.length;
    const head = this.text.append(key) * Head.NameByte;
    return this.value((object as Record<string, unknown>)[key], layout, head, name, key, room);
  }

  /** Replaces `words` and `numbers` with larger ones. */
  grow(): void {
    if (this.cells >= MAX_CELLS) throw new RangeError('The value has too many parts');
    const larger = new Uint32Array(this.words.length * 2);
    larger.set(this.words);
    this.words = larger;
    this.numbers = new Float64Array(larger.buffer);
  }
}

/** A tape that has grown past this is dropped after use. */
const MAX_KEPT_BYTES = 8 * 1024 * 1024;
let idle: Tape | undefined;

/** Lends the shared tape, or a new one to a getter that validates while the shared one is being written. */
export function borrowTape(): Tape {
  const tape = idle ?? new Tape();
  idle = undefined;
  return tape;
}

/** Ends a loan from `borrowTape`. */
export function returnTape(tape: Tape): void {
  if (tape.byteLength <= MAX_KEPT_BYTES) idle = tape;
}
