import type { Budget } from './budget.js';
import { edgeHolds, type Repeat, type Syntax, type Term } from './syntax.js';

type Step =
  Term | { kind: 'close'; index: number; from: number } | { kind: 'round'; repeat: Repeat; done: number; from: number };
/** What is left to match, as a list that the open choices share. */
type Rest = { step: Step; rest: Rest } | undefined;
type Captures = readonly (readonly [from: number, to: number] | undefined)[];

/** A step here costs about this many of the automaton's. */
const STEP_COST = 4;
const MAX_OPEN_CHOICES = 500_000;

/** Matches by ECMAScript's own rules, back-references included, for as long as the budget lasts. */
export function backtrack({ term, groups }: Syntax, text: Int32Array, budget: Budget): boolean {
  function run(start: Term, origin: number, inherited: Captures, backward: boolean): Captures | undefined {
    const choices: { rest: Rest; at: number; captures: Captures }[] = [];
    let rest: Rest = { step: start, rest: undefined };
    let at = origin;
    let captures = inherited;

    function advance(step: Step): boolean {
      switch (step.kind) {
        case 'character': {
          const code = text[backward ? --at : at++];
          return code !== undefined && step.set.has(code);
        }
        case 'edge':
          return edgeHolds(step.edge, text, at);
        case 'sequence':
          budget.spend(step.terms.length);
          for (const part of backward ? step.terms : step.terms.toReversed()) rest = { step: part, rest };
          return true;
        case 'choice':
          for (const option of step.terms.toReversed()) choices.push({ rest: { step: option, rest }, at, captures });
          return false;
        case 'group':
          rest = { step: step.body, rest: { step: { kind: 'close', index: step.index, from: at }, rest } };
          return true;
        case 'close':
          captures = captures.with(step.index, backward ? [at, step.from] : [step.from, at]);
          return true;
        case 'look': {
          const found = run(step.body, at, captures, step.behind);
          captures = found ?? captures;
          return (found === undefined) === step.negated;
        }
        case 'reference':
          return repeatCapture(
            captures.find((span, index) => span && (index + 1 === step.to || groups[index] === step.to)),
          );
        case 'repeat':
          return nextRound(step, 0);
        case 'round':
          // An optional round that matched nothing is not a round.
          return !(at === step.from && step.done > step.repeat.min) && nextRound(step.repeat, step.done);
      }
    }

    function repeatCapture([from, to]: readonly [number, number] = [0, 0]): boolean {
      const begin = backward ? at - (to - from) : at;
      at = backward ? begin : at + (to - from);
      let same = 0;
      while (from + same < to && text[from + same] === text[begin + same]) same++;
      budget.spend(same);
      return from + same === to;
    }

    function nextRound(repeat: Repeat, done: number): boolean {
      if (done >= repeat.max) return true;
      const [first, end] = repeat.groups;
      const again: Rest = {
        step: repeat.body,
        rest: { step: { kind: 'round', repeat, done: done + 1, from: at }, rest },
      };
      const cleared =
        first === end ? captures : captures.map((span, index) => (index >= first && index < end ? undefined : span));
      if (done >= repeat.min) {
        choices.push(repeat.greedy ? { rest, at, captures } : { rest: again, at, captures: cleared });
        if (!repeat.greedy) return true;
      }
      rest = again;
      captures = cleared;
      return true;
    }

    while (rest !== undefined) {
      budget.spend(STEP_COST);
      if (choices.length > MAX_OPEN_CHOICES) budget.giveUp();
      const step: Step = rest.step;
      rest = rest.rest;
      if (advance(step)) continue;
      const choice = choices.pop();
      if (choice === undefined) return undefined;
      ({ rest, at, captures } = choice);
    }
    return captures;
  }

  const none = groups.map(() => undefined);
  for (let at = 0; at <= text.length; at++) if (run(term, at, none, false)) return true;
  return false;
}
