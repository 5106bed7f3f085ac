import type { State } from './automaton.js';
import type { Budget } from './budget.js';

/** All the states that the automaton is in at once, and where each character seen so far leads from there. */
interface Position {
  readers: State[];
  accepts: boolean;
  acceptsAtEnd: boolean;
  next: Map<number, Position>;
}

/** How many states and transitions are remembered before starting afresh. */
const MAX_REMEMBERED = 10_000;

/** Runs an automaton without look-around or word edges at one look-up a character, by remembering its steps. */
export class Transitions {
  private readonly positions = new Map<string, Position>();
  private first: Position | undefined;
  private remembered = 0;

  constructor(
    private readonly start: State,
    private readonly anchored: boolean,
  ) {}

  test(text: Int32Array, budget: Budget): boolean {
    this.first ??= settle([this.start], true, budget);
    let position = this.first;
    for (let at = 0; at < text.length; at++) {
      if (position.accepts) return true;
      if (this.anchored && position.readers.length === 0) return false;
      const code = text[at] as number;
      position = position.next.get(code) ?? this.learn(position, code, budget);
    }
    return position.acceptsAtEnd;
  }

  private learn(from: Position, code: number, budget: Budget): Position {
    if (this.remembered++ > MAX_REMEMBERED) {
      this.positions.clear();
      this.first = undefined;
      this.remembered = 0;
    }
    budget.spend(from.readers.length);
    const seeds = from.readers.filter((state) => state.set?.has(code)).flatMap((state) => state.next);
    if (!this.anchored) seeds.push(this.start);
    const key = seeds
      .map(({ id }) => id)
      .sort()
      .join();
    let position = this.positions.get(key);
    if (position === undefined) {
      position = settle(seeds, false, budget);
      this.positions.set(key, position);
      this.remembered += position.readers.length;
    }
    from.next.set(code, position);
    return position;
  }
}

/** Building a position costs about this many of the automaton's steps for each state in it. */
const STATE_COST = 8;

function settle(seeds: State[], atStart: boolean, budget: Budget): Position {
  const reach = (atEnd: boolean): State[] => {
    const reached = new Set(seeds);
    for (const { set, edge, next } of reached) {
      if (!set && (edge === undefined || (edge === '^' ? atStart : atEnd)))
        for (const state of next) reached.add(state);
    }
    budget.spend(reached.size * STATE_COST);
    return [...reached];
  };
  const accepting = (state: State) => state.next.length === 0;
  const states = reach(false);
  return {
    readers: states.filter(({ set }) => set),
    accepts: states.some(accepting),
    acceptsAtEnd: reach(true).some(accepting),
    next: new Map(),
  };
}
