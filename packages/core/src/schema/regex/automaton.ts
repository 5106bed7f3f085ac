import type { Budget } from './budget.js';
import { type CharacterSet, type Edge, edgeHolds, type Look, type Term } from './syntax.js';
import { Transitions } from './transitions.js';

/** A state reads one of `set`, or needs `edge` or `look` to hold, or just forks. Without `next` it accepts. */
export interface State {
  id: number;
  set: CharacterSet | undefined;
  edge: Edge | undefined;
  look: Look | undefined;
  next: State[];
  /** The last step that reached it. */
  mark: number;
}

const MAX_STATES = 20_000;
const MAX_ANALYSED_STATES = 1_000;

class Unsuitable extends Error {}

/**
 * Matches in time linear in the text, by following all paths at once. A look-around is worked out for every position
 * in one pass of its own: a look-ahead from the right end, a look-behind from the left.
 */
export class Automaton {
  private readonly states: State[] = [];
  private readonly looks = new Map<Look, State>();
  private readonly start: State;
  private readonly transitions: Transitions | undefined;
  private step = 0;
  /** Whether a match can only begin at the start of the text. */
  readonly anchored: boolean;

  /** `undefined` for a pattern with back-references, or with counts too large to write out. */
  static of(term: Term): Automaton | undefined {
    try {
      return new Automaton(term);
    } catch (error) {
      if (error instanceof Unsuitable) return undefined;
      throw error;
    }
  }

  private constructor(term: Term) {
    this.start = this.build(term, this.add([]), false);
    const reached = new Set([this.start]);
    for (const state of reached) if (!state.set && state.edge !== '^') for (const next of state.next) reached.add(next);
    this.anchored = [...reached].every((state) => !state.set && state.next.length > 0);
    const plain = this.states.every(({ edge, look }) => !look && edge !== 'b' && edge !== 'B');
    this.transitions = plain ? new Transitions(this.start, this.anchored) : undefined;
  }

  test(text: Int32Array, budget: Budget): boolean {
    if (this.transitions) return this.transitions.test(text, budget);
    const tables = new Map<Look, Uint8Array>();
    // Inner look-arounds were added first, so their tables are ready for the outer ones.
    for (const [look, start] of this.looks) {
      const table = new Uint8Array(text.length + 1);
      this.scan(start, text, !look.behind, tables, budget, table);
      tables.set(look, table);
    }
    return this.scan(this.start, text, false, tables, budget);
  }

  /** Whether the next character always leaves one way to go on. Backtracking then has nothing to retry. */
  isDeterministic(): boolean {
    if (this.looks.size > 0 || this.states.length > MAX_ANALYSED_STATES) return false;
    const masks = new Map<CharacterSet, bigint>();
    return [[this.start], ...this.states.filter((state) => state.set).map((state) => state.next)].every((from) => {
      const queue = [...from];
      const reached = new Set<State>();
      let taken = 0n;
      for (const state of queue) {
        if (reached.has(state)) return false;
        reached.add(state);
        if (state.set) {
          const mask = masks.get(state.set) ?? state.set.mask();
          masks.set(state.set, mask);
          if (taken & mask) return false;
          taken |= mask;
        } else queue.push(...state.next);
      }
      return true;
    });
  }

  /** Starts a match at every position. With `ends` it notes each position where one ends; without, it stops at the first. */
  private scan(
    start: State,
    text: Int32Array,
    backward: boolean,
    tables: Map<Look, Uint8Array>,
    budget: Budget,
    ends?: Uint8Array,
  ): boolean {
    const once = this.anchored && start === this.start;
    const pending: State[] = [];
    const readers: State[] = [];
    for (let read = 0; read <= text.length; read++) {
      const at = backward ? text.length - read : read;
      const mark = ++this.step;
      let steps = 0;
      if (read === 0 || !once) pending.push(start);
      if (pending.length === 0) break;
      for (let state = pending.pop(); state; state = pending.pop()) {
        if (state.mark === mark) continue;
        state.mark = mark;
        steps++;
        if (state.set) readers.push(state);
        else if (state.next.length === 0) {
          if (!ends) return true;
          ends[at] = 1;
        } else if (
          state.edge
            ? edgeHolds(state.edge, text, at)
            : !state.look || (tables.get(state.look)?.[at] === 1) !== state.look.negated
        ) {
          for (const next of state.next) pending.push(next);
        }
      }
      budget.spend(steps);
      const code = text[backward ? at - 1 : at];
      for (let state = readers.pop(); state; state = readers.pop()) {
        if (code !== undefined && state.set?.has(code)) pending.push(state.next[0] as State);
      }
    }
    return false;
  }

  private add(next: State[], set?: CharacterSet, edge?: Edge, look?: Look): State {
    const state = { id: this.states.length, set, edge, look, next, mark: 0 };
    if (this.states.push(state) > MAX_STATES) throw new Unsuitable();
    return state;
  }

  /** The state from which matching `term` leads to `next`. */
  private build(term: Term, next: State, backward: boolean): State {
    switch (term.kind) {
      case 'character':
        return this.add([next], term.set);
      case 'edge':
        return this.add([next], undefined, term.edge);
      case 'group':
        return this.build(term.body, next, backward);
      case 'sequence':
        return (backward ? term.terms : term.terms.toReversed()).reduce(
          (after, part) => this.build(part, after, backward),
          next,
        );
      case 'choice':
        return this.add(term.terms.map((option) => this.build(option, next, backward)));
      case 'look':
        if (!this.looks.has(term)) this.looks.set(term, this.build(term.body, this.add([]), !term.behind));
        return this.add([next], undefined, undefined, term);
      case 'reference':
        throw new Unsuitable();
      case 'repeat': {
        let state = next;
        if (term.max === Number.POSITIVE_INFINITY) {
          state = this.add([next]);
          state.next.push(this.build(term.body, state, backward));
        } else {
          for (let count = term.min; count < term.max; count++)
            state = this.add([next, this.build(term.body, state, backward)]);
        }
        for (let count = 0; count < term.min; count++) state = this.build(term.body, state, backward);
        return state;
      }
    }
  }
}
