import type { Plan } from './plan.js';

/** How one property goes on the tape. */
export interface Member {
  /** Its place in the schema's name list, or -1 if its name must be spelled out. */
  readonly name: number;
  readonly layout: Layout;
}

const REMEMBERED_KEYS = 64;
const LONGEST_REMEMBERED_KEY = 128;
const NOTHING: never[] = [];
/** Longer than any string, and still a small integer to V8. */
const ANY_LENGTH = 2 ** 30 - 1;

/** A plan made ready for writing. */
export class Layout {
  /**
   * A string whose UTF-16 length is in this range is not copied: with or without surrogate pairs, it has enough
   * characters for every `minLength` and few enough for every `maxLength`.
   */
  readonly shortest: number;
  readonly longest: number;
  prefix: readonly Layout[] = NOTHING;
  items: Layout | undefined = undefined;
  members: Map<string, Member> | undefined = undefined;
  others: Member | undefined = undefined;
  /** The keys of the last object, by position, and their members. Rows of one shape never touch the map. */
  lastKeys: string[] = NOTHING;
  lastMembers: (Member | undefined)[] = NOTHING;

  constructor({ text, minLength, maxLength }: Plan) {
    this.shortest = Math.min(minLength * 2, ANY_LENGTH);
    this.longest = text ? -1 : Math.min(maxLength, ANY_LENGTH);
  }

  /** Finds the member for the key at `position` of an object, and expects the same there next time. */
  lookUp(key: string, position: number): Member | undefined {
    const member = this.members?.get(key) ?? this.others;
    if (position < REMEMBERED_KEYS && position <= this.lastKeys.length && key.length <= LONGEST_REMEMBERED_KEY) {
      if (this.lastKeys === NOTHING) [this.lastKeys, this.lastMembers] = [[key], [member]];
      this.lastKeys[position] = key;
      this.lastMembers[position] = member;
    }
    return member;
  }
}

/** Numbers the property names of a plan. They cross to the addon once, with the schema. */
export function layOut(root: Plan): { layout: Layout; names: string[] } {
  const names: string[] = [];
  const layouts = new Map<Plan, Layout>();

  function layoutOf(plan: Plan): Layout {
    const layout = layouts.get(plan) ?? new Layout(plan);
    layouts.set(plan, layout);
    return layout;
  }

  const first = layoutOf(root);
  for (const [plan, layout] of layouts) {
    if (plan.prefix.length > 0) layout.prefix = plan.prefix.map(layoutOf);
    if (plan.items) layout.items = layoutOf(plan.items);
    if (plan.others) layout.others = { name: -1, layout: layoutOf(plan.others) };
    for (const [name, member] of plan.members) {
      layout.members ??= new Map();
      layout.members.set(name, { name: names.push(name) - 1, layout: layoutOf(member) });
    }
  }
  return { layout: first, names };
}
