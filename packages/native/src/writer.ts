// Code made for one layout writes the same tape as `Tape.value`, but V8 can specialise each of its reads and stores.
// It handles plain objects, arrays and scalars itself, and hands every other value to `Tape.value`.
import { Cell, Head } from './cells.js';
import type { Layout } from './layout.js';
import type { Writer } from './tape.js';

/** A member is found by comparing its key with each name in turn. */
const MAX_MEMBERS = 32;
const MAX_FUNCTIONS = 64;

const RESERVE = (cells: string | number) =>
  `tape.reserve(next + ${cells}); words = tape.words; numbers = tape.numbers;`;

class Generator {
  /** The code refers to a layout by its place here, and names its function after that place. */
  readonly layouts: Layout[] = [];
  readonly functions: string[] = [];

  /** An expression that writes `item` at `tape.cells`, and is false if JSON leaves it out. */
  call(layout: Layout, head: number, name: number, key: string): string {
    const rest = `${head}, ${name}, ${key}, room - 1`;
    const isKnown = this.layouts.includes(layout);
    const place = isKnown ? this.layouts.indexOf(layout) : this.layouts.push(layout) - 1;
    if (!isKnown && place < MAX_FUNCTIONS) this.define(layout, place);
    return place in this.functions
      ? `write${place}(tape, item, ${rest})`
      : `tape.value(item, layouts[${place}], ${rest})`;
  }

  private define(layout: Layout, place: number): void {
    const { members, others, prefix, items } = layout;
    const isObject = members.length > 0 && members.length <= MAX_MEMBERS;
    if (!isObject && !(items && prefix.length === 0)) return;
    // Set first, so that a layout which contains itself calls its own function.
    this.functions[place] = '';
    const [test, tag, body] = isObject
      ? ['value.constructor === Object && !Array.isArray(value)', Head.Object, this.members(layout, others && place)]
      : ['Array.isArray(value)', Head.Array, this.elements(items as Layout)];
    this.functions[place] = `function write${place}(tape, value, head, name, key, room) {
      if (!(typeof value === 'object' && value !== null && value.toJSON === undefined && ${test} && room > 0))
        return tape.value(value, layouts[${place}], head, name, key, room);
      const cell = tape.cells;
      let next = cell + 1, count = 0, words, numbers;
      ${body}
      const at = cell * ${Cell.Words};
      words[at] = head | ${tag}; words[at + 1] = name; words[at + 2] = count; words[at + 3] = next - cell;
      tape.cells = next;
      return true;
    }`;
  }

  private members({ members }: Layout, placeWithOthers: number | undefined): string {
    const reserve = RESERVE(members.length);
    const cases = members.map(({ key, name, layout }) => {
      const other = `tape.cells = next; if (!${this.call(layout, Head.Named, name, 'member')}) break; next = tape.cells; ${reserve}`;
      return `case ${JSON.stringify(key)}: { const item = value[member]; ${scalarOr(layout, Head.Named, name, other)} count++; break; }`;
    });
    const unnamed = `default: tape.cells = next;
      if (tape.entry(value, member, layouts[${placeWithOthers}].others, room - 1)) count++;
      next = tape.cells; ${reserve}`;
    return `${reserve}
      for (const member in value) {
        if (!Object.prototype.hasOwnProperty.call(value, member)) continue;
        switch (member) { ${cases.join('\n')} ${placeWithOthers === undefined ? '' : unnamed} }
      }`;
  }

  private elements(items: Layout): string {
    const reserve = RESERVE('count - index');
    const other = `tape.cells = next;
      if (!${this.call(items, 0, 0, 'index')}) tape.value(null, layouts[0], 0, 0, index, room);
      next = tape.cells; ${RESERVE('count - index - 1')}`;
    return `count = value.length;
      let index = 0;
      ${reserve}
      for (; index < count; index++) { const item = value[index]; ${scalarOr(items, 0, 0, other)} }`;
  }
}

/** Statements that write `item` at `next` if it is a string, a finite number or a boolean, and else run `other`. */
function scalarOr({ shortest, longest }: Layout, head: number, name: number, other: string): string {
  const start = (tag: string | number) =>
    `const at = next++ * ${Cell.Words}; words[at] = ${head} | ${tag}; ${head ? `words[at + 1] = ${name};` : ''}`;
  return `if (typeof item === 'string') {
      ${start(Head.String)}
      if (item.length < ${shortest} || item.length > ${longest}) {
        words[at + 2] = tape.text.length; words[at + 3] = tape.text.append(item);
      } else { words[at + 2] = ${Cell.NotCopied}; words[at + 3] = item.length; }
    } else if (typeof item === 'number' && item - item === 0) { numbers[next * 2 + 1] = item; ${start(Head.Number)} }
    else if (typeof item === 'boolean') { ${start(`(item ? ${Head.True} : ${Head.False})`)} }
    else { ${other} }`;
}

/** Undefined if the layout has no container to write, or if this process may not generate code. */
export function generateWriter(layout: Layout): Writer | undefined {
  const generator = new Generator();
  generator.call(layout, 0, 0, 'key');
  if (!(0 in generator.functions)) return undefined;
  try {
    return new Function('layouts', `${generator.functions.join('\n')}\nreturn write0;`)(generator.layouts);
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}
