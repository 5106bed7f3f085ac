import type { Addon } from './addon.js';
import { Handle } from './handle.js';
import { type Layout, layOut } from './layout.js';
import { planFor } from './plan.js';
import { borrowTape, returnTape } from './tape.js';
import type { NativeSchema, SchemaOptions } from './types.js';

const DEFAULT_MAX_DEPTH = 128;
/** Deeper values get no verdict here, whatever the caller allows. */
const DEEPEST = 512;
const VALID = 1;
const UNDECIDED = 2;
const UNICODE_PROPERTY = /\\[pP]\{[\w=]+\}/g;

/** The addon also knows loose names, such as `\p{greek}`, that mean something else in JavaScript. */
function checkUnicodeProperties(source: string): void {
  if (!source.includes('\\')) return;
  for (const property of source.match(UNICODE_PROPERTY) ?? []) new RegExp(property, 'u');
}

/** A schema compiled by the addon. Each value crosses once, as a tape of the parts that the schema reads. */
export class TapeSchema extends Handle implements NativeSchema {
  readonly #addon: Addon;
  readonly #layout: Layout;
  readonly #maxDepth: number;

  constructor(addon: Addon, schema: unknown, options: SchemaOptions = {}) {
    const { layout, names } = layOut(planFor(schema));
    const { json = JSON.stringify(schema), resources } = options;
    const documents = `${json},${resources ? JSON.stringify(resources) : '{}'}`;
    checkUnicodeProperties(resources ? documents : json);
    super(addon.compileSchema(`[${documents},${JSON.stringify(names)}]`), addon.releaseSchema);
    this.#addon = addon;
    this.#layout = layout;
    this.#maxDepth = Math.min(options.maxDepth ?? DEFAULT_MAX_DEPTH, DEEPEST);
  }

  isValid(value: unknown): boolean | undefined {
    const tape = borrowTape();
    // A getter may have disposed this schema, so the handle is read after the value.
    const ready = tape.write(value, this.#layout, this.#maxDepth) && this.id >= 0;
    const verdict = ready
      ? this.#addon.check(this.id, tape.words, tape.cells, tape.text.bytes, tape.text.length)
      : UNDECIDED;
    returnTape(tape);
    return verdict === UNDECIDED ? undefined : verdict === VALID;
  }
}
