import type { Layout } from './layout.js';
import { TapeText } from './tape-text.js';

// The format is described in crates/engine/src/tape/mod.rs.
const NULL = 0;
const FALSE = 1;
const TRUE = 2;
const NUMBER = 3;
const STRING = 4;
const ARRAY = 5;
const OBJECT = 6;
const NAMED = 8;
const NAME_LENGTH_SHIFT = 4;
const CELL_WORDS = 4;

const USUAL_CELLS = 1024;
const MAX_CELLS = 2 ** 23;
const hasOwn = Object.prototype.hasOwnProperty;

/** What `JSON.stringify` would write in place of an object. */
function standIn(object: object, key: string | number): unknown {
  const { toJSON } = object as { toJSON?: unknown };
  const value: unknown = typeof toJSON === 'function' ? toJSON.call(object, String(key)) : object;
  if (typeof value !== 'object' || value === null || value.constructor === Object) return value;
  if (value instanceof Number) return Number(value);
  if (value instanceof String) return String(value);
  return value instanceof Boolean || value instanceof BigInt ? value.valueOf() : value;
}

/** Reusable buffers that hold one value at a time, flattened for the addon. */
export class Tape {
  words = new Uint32Array(USUAL_CELLS * CELL_WORDS);
  cells = 0;
  readonly text = new TapeText();
  #numbers = new Float64Array(this.words.buffer);

  /** The memory that the buffers take. */
  get byteLength(): number {
    return this.words.byteLength + this.text.bytes.length;
  }

  /** Writes the parts of `value` that `layout` covers. False if they are not JSON, cannot be read or are too large. */
  write(value: unknown, layout: Layout, maxDepth: number): boolean {
    this.cells = 0;
    this.text.length = 0;
    try {
      return this.#value(value, layout, 0, 0, '', maxDepth);
    } catch {
      return false;
    }
  }

  /**
   * Writes a cell whose first two words start from `head` and `name`. False, with nothing written, for a value that
   * JSON leaves out. `room` is how many more containers may open.
   */
  #value(value: unknown, layout: Layout, head: number, name: number, key: string | number, room: number): boolean {
    const cell = this.cells;
    const at = cell * CELL_WORDS;
    if (at >= this.words.length) this.#grow();
    const { words } = this;
    words[at + 1] = name;
    if (typeof value === 'string') {
      words[at] = head | STRING;
      words[at + 2] = this.text.length;
      words[at + 3] = layout.text ? this.text.append(value) : 0;
    } else if (typeof value === 'number' && Number.isFinite(value)) {
      words[at] = head | NUMBER;
      this.#numbers[cell * 2 + 1] = value;
    } else if (typeof value === 'boolean') {
      words[at] = head | (value ? TRUE : FALSE);
    } else {
      return this.#other(value, layout, head, name, key, room);
    }
    this.cells = cell + 1;
    return true;
  }

  #other(given: unknown, layout: Layout, head: number, name: number, key: string | number, room: number): boolean {
    const value = typeof given === 'object' && given !== null ? standIn(given, key) : given;
    if (typeof value !== 'object') {
      if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) {
        throw new TypeError('The value is not JSON');
      }
      const absent = value === undefined || typeof value === 'function' || typeof value === 'symbol';
      return !absent && this.#value(value, layout, head, name, key, room);
    }
    const cell = this.cells++;
    const at = cell * CELL_WORDS;
    if (value === null) {
      this.words[at] = head | NULL;
      return true;
    }
    if (room <= 0) throw new RangeError('The value is nested too deeply');
    const isArray = Array.isArray(value);
    const count = isArray ? this.#elements(value, layout, room - 1) : this.#members(value, layout, room - 1);
    const { words } = this;
    words[at] = head | (isArray ? ARRAY : OBJECT);
    words[at + 2] = count;
    words[at + 3] = this.cells - cell;
    return true;
  }

  #elements(array: readonly unknown[], { prefix, items }: Layout, room: number): number {
    const { length } = array;
    if (items && length > MAX_CELLS) throw new RangeError('The value has too many parts');
    for (let index = 0; index < length; index++) {
      const layout = index < prefix.length ? prefix[index] : items;
      if (layout === undefined) break;
      if (!this.#value(array[index], layout, 0, 0, index, room)) this.#value(null, layout, 0, 0, index, room);
    }
    return length;
  }

  /** V8 compiles this `for…in`, with its own-key test and its read, to direct field loads. */
  #members(object: object, layout: Layout, room: number): number {
    if (layout.members === undefined && layout.others === undefined) return 0;
    const { lastKeys, lastMembers } = layout;
    let position = 0;
    let count = 0;
    for (const key in object) {
      if (!hasOwn.call(object, key)) continue;
      const expected = position < lastKeys.length && lastKeys[position] === key;
      const member = expected ? lastMembers[position] : layout.lookUp(key, position);
      position++;
      if (member === undefined) continue;
      let head = NAMED;
      let { name } = member;
      if (name < 0) {
        name = this.text.length;
        head = this.text.append(key) << NAME_LENGTH_SHIFT;
      }
      if (this.#value((object as Record<string, unknown>)[key], member.layout, head, name, key, room)) count++;
    }
    return count;
  }

  #grow(): void {
    if (this.cells >= MAX_CELLS) throw new RangeError('The value has too many parts');
    const larger = new Uint32Array(this.words.length * 2);
    larger.set(this.words);
    this.words = larger;
    this.#numbers = new Float64Array(larger.buffer);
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
