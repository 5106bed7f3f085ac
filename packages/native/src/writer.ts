// Code made for one layout writes the same tape as `Tape.value`, but V8 can specialise each of its reads and stores.
// It is one function that handles plain objects, arrays and scalars itself, and hands all else to `Tape.value`.
import { Cell, Head, MAX_CELLS } from './cells.js';
import type { Layout } from './layout.js';
import type { Writer } from './tape.js';

/** A member is found by comparing its key with each name in turn. */
const MAX_MEMBERS = 32;
/** V8 does not optimise a function that is too long. */
const MAX_PLACES = 100;

/** Where a value stands. `key` and `absent` are code: its key, and what to do if JSON leaves it out. */
interface Place {
  readonly layout: Layout;
  readonly depth: number;
  readonly head: number;
  readonly name: number;
  readonly key: string;
  readonly absent: string;
}

// In the code, `at` is the first word of the next cell, and a variable that belongs to a container ends in its depth.
const LOAD = 'words = tape.words; numbers = tape.numbers; end = words.length;';
const SAVE = `tape.cells = at / ${Cell.Words};`;
const RESTORE = `at = tape.cells * ${Cell.Words}; ${LOAD}`;

class Generator {
  /** The code refers to a layout by its index here. */
  readonly layouts: Layout[] = [];
  private readonly open = new Set<Layout>();

  constructor(
    private readonly maxDepth: number,
    private readonly isPlain: boolean,
  ) {}

  /** Statements that write `item<depth>`. */
  value(place: Place): string {
    const { layout, depth, head, name, key, absent } = place;
    const item = `item${depth}`;
    const index = this.layouts.push(layout) - 1;
    const start = (tag: string | number) => `words[at] = ${head} | ${tag}; words[at + 1] = ${name};`;
    const next = `at += ${Cell.Words};`;
    return `if (at >= end) { ${SAVE} tape.grow(); ${LOAD} }
      if (typeof ${item} === 'string') {
        ${start(Head.String)}
        if (${item}.length < ${layout.shortest} || ${item}.length > ${layout.longest}) {
          words[at + 2] = text.length; words[at + 3] = text.append(${item});
        } else { words[at + 2] = ${Cell.NotCopied}; words[at + 3] = ${item}.length; }
        ${next}
      } else if (typeof ${item} === 'number' && ${item} - ${item} === 0) {
        ${start(Head.Number)} numbers[(at >> 1) + 1] = ${item}; ${next}
      } else if (typeof ${item} === 'boolean') {
        ${start(`(${item} ? ${Head.True} : ${Head.False})`)} ${next}
      } else if (${item} === null) {
        ${start(Head.Null)} ${next}
      } ${this.container(place, start)} else {
        ${SAVE}
        if (!tape.value(${item}, layouts[${index}], ${head}, ${name}, ${key}, ${this.maxDepth - depth})) { ${absent} }
        ${RESTORE}
      }`;
  }

  /** An `else if` for the kind of container that the layout expects, if it expects one. */
  private container({ layout, depth }: Place, start: (tag: number) => string): string {
    const { members, prefix, items } = layout;
    const isObject = members.length > 0 && members.length <= MAX_MEMBERS;
    const fits = depth < this.maxDepth && this.layouts.length + members.length < MAX_PLACES && !this.open.has(layout);
    if (!fits || !(isObject || (items && prefix.length === 0))) return '';
    this.open.add(layout);
    const item = `item${depth}`;
    const [test, tag, body] = isObject
      ? [`${item}.constructor === Object && !Array.isArray(${item})`, Head.Object, this.members(layout, depth)]
      : [`Array.isArray(${item}) && ${item}.length <= ${MAX_CELLS}`, Head.Array, this.elements(items as Layout, depth)];
    this.open.delete(layout);
    return `else if (typeof ${item} === 'object' && ${item}.toJSON === undefined && ${test}) {
      const cell = at;
      ${start(tag)} at += ${Cell.Words};
      ${body}
      words[cell + 2] = count${depth}; words[cell + 3] = (at - cell) / ${Cell.Words};
    }`;
  }

  private members({ members, others }: Layout, depth: number): string {
    const [item, count] = [`item${depth}`, `count${depth}`];
    // `for…in` is half the cost of writing an object. It is only there to tell own, enumerable keys from others.
    if (this.isPlain && !others) {
      const reads = members.map(({ key, name, layout }) => {
        const text = JSON.stringify(key);
        const value = this.value({
          layout,
          depth: depth + 1,
          head: Head.Named,
          name,
          key: text,
          absent: `${count}--;`,
        });
        const own = key in Object.prototype ? `Object.hasOwn(${item}, ${text}) && ` : '';
        return `{ const item${depth + 1} = ${item}[${text}]; if (${own}item${depth + 1} !== undefined) { ${count}++; ${value} } }`;
      });
      return `let ${count} = 0; ${reads.join('\n')}`;
    }
    const cases = members.map(({ key, name, layout }) => {
      const value = this.value({ layout, depth: depth + 1, head: Head.Named, name, key: 'key', absent: `${count}--;` });
      return `case ${JSON.stringify(key)}: { const item${depth + 1} = ${item}[key]; ${count}++; ${value} break; }`;
    });
    if (others) {
      const entry = `tape.entry(${item}, key, layouts[${this.layouts.push(others) - 1}], ${this.maxDepth - depth - 1})`;
      cases.push(`default: ${SAVE} if (${entry}) ${count}++; ${RESTORE}`);
    }
    return `let ${count} = 0;
      for (const key in ${item}) {
        if (Object.prototype.hasOwnProperty.call(${item}, key)) switch (key) { ${cases.join('\n')} }
      }`;
  }

  private elements(layout: Layout, depth: number): string {
    const absent = 'tape.value(null, layouts[0], 0, 0, index, 0);';
    return `const count${depth} = item${depth}.length;
      for (let index = 0; index < count${depth}; index++) {
        const item${depth + 1} = item${depth}[index];
        ${this.value({ layout, depth: depth + 1, head: 0, name: 0, key: 'index', absent })}
      }`;
  }
}

/** Undefined if this process may not generate code. `isPlain` is the promise that `NativeSchema.isValid` describes. */
export function generateWriter(layout: Layout, maxDepth: number, isPlain = false): Writer | undefined {
  const generator = new Generator(maxDepth, isPlain);
  const source = `return function write(tape, item0) {
    const { text } = tape;
    let at = 0, words, numbers, end;
    ${LOAD}
    ${generator.value({ layout, depth: 0, head: 0, name: 0, key: "''", absent: 'return false;' })}
    ${SAVE}
    return true;
  };`;
  try {
    return new Function('layouts', source)(generator.layouts);
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}
