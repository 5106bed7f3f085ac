import type { Addon } from './addon.js';
import { Handle } from './handle.js';
import { type Layout, layOut } from './layout.js';
import { planFor } from './plan.js';
import { borrowTape, returnTape, type Tape, type Writer } from './tape.js';
import type { NativeSchema, SchemaOptions } from './types.js';
import { generateWriter } from './writer.js';

const DEFAULT_MAX_DEPTH = 128;
/** Deeper values get no verdict here, whatever the caller allows. */
const MAX_DEPTH = 512;
/** Code is generated for a schema once this many cells were written for it, which shows that it is in regular use. */
const CELLS_BEFORE_WRITER = 5000;

enum Answer {
  Invalid = 0,
  Valid = 1,
  Undecided = 2,
  Evicted = 3,
}

const UNICODE_PROPERTY = /\\[pP]\{[\w=]+\}/g;

/** The addon also knows loose names, such as `\p{greek}`, that mean something else in JavaScript. */
function checkUnicodeProperties(source: string): void {
  if (!source.includes('\\')) return;
  for (const property of source.match(UNICODE_PROPERTY) ?? []) new RegExp(property, 'u');
}

/** A schema that is ready for the addon. It keeps its text, because the addon evicts schemas that lie unused. */
interface Prepared {
  readonly addon: Addon;
  readonly json: string;
  readonly resources: string;
  readonly names: readonly string[];
  readonly layout: Layout;
  readonly maxDepth: number;
}

function sourceOf({ json, resources, names }: Prepared): string {
  checkUnicodeProperties(json);
  checkUnicodeProperties(resources);
  return `[${json},${resources},${JSON.stringify(names)}]`;
}

/** A schema compiled by the addon. Each value crosses once, as a tape of the parts that the schema reads. */
class TapeSchema extends Handle implements NativeSchema {
  private readonly prepared: Prepared;
  /** By whether the value is known to be plain. Null where code may not be generated. */
  private writers: (Writer | null)[] | undefined;
  private cellsUntilWriter = CELLS_BEFORE_WRITER;

  constructor(prepared: Prepared) {
    super(prepared.addon.compileSchema(sourceOf(prepared)), prepared.addon.releaseSchema);
    this.prepared = prepared;
  }

  isValid(value: unknown, isPlain = false): boolean | undefined {
    const { layout, maxDepth } = this.prepared;
    const tape = borrowTape();
    const written = tape.write(value, layout, maxDepth, this.cellsUntilWriter > 0 ? null : this.writerFor(isPlain));
    // A getter may have disposed this schema, so the handle is read after the value.
    const answer = written && this.id >= 0 ? this.check(tape) : Answer.Undecided;
    if (this.cellsUntilWriter > 0) this.cellsUntilWriter -= tape.cells;
    returnTape(tape);
    return answer === Answer.Valid || (answer === Answer.Invalid ? false : undefined);
  }

  private writerFor(isPlain: boolean): Writer | null {
    const { layout, maxDepth } = this.prepared;
    const index = isPlain ? 1 : 0;
    this.writers ??= [];
    if (this.writers[index] === undefined) this.writers[index] = generateWriter(layout, maxDepth, isPlain) ?? null;
    return this.writers[index];
  }

  private check({ words, cells, text }: Tape): Answer {
    const { addon } = this.prepared;
    try {
      const answer = addon.check(this.id, words, cells, text.bytes, text.length);
      if (answer !== Answer.Evicted) return answer;
      addon.restoreSchema(this.id, sourceOf(this.prepared));
      return addon.check(this.id, words, cells, text.bytes, text.length);
    } catch {
      // Only a panic gets here. Rust has printed it, and the caller can still judge the value another way.
      return Answer.Undecided;
    }
  }
}

/** Takes what it needs from `schema`, and leaves the addon's share of the work to the function that it returns. */
export function prepareSchema(addon: Addon, schema: unknown, options: SchemaOptions = {}): () => NativeSchema {
  const { layout, names } = layOut(planFor(schema));
  const prepared = {
    addon,
    json: options.json ?? JSON.stringify(schema),
    resources: options.resources ? JSON.stringify(options.resources) : '{}',
    names,
    layout,
    maxDepth: Math.min(options.maxDepth ?? DEFAULT_MAX_DEPTH, MAX_DEPTH),
  };
  return () => new TapeSchema(prepared);
}
