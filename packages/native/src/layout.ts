import type { Plan } from './plan.js';

/** How one property goes on the tape. */
export interface Member {
  /** Its place in the schema's name list, or -1 if its name must be spelled out. */
  readonly name: number;
  readonly layout: Layout;
}

const REMEMBERED_KEYS = 64;
const LONGEST_REMEMBERED_KEY = 128;
const NO_PREFIX: readonly Layout[] = [];

/** A plan made ready for writing. */
export class Layout {
  readonly text: boolean;
  prefix = NO_PREFIX;
  items: Layout | undefined = undefined;
  members: Map<string, Member> | undefined = undefined;
  others: Member | undefined = undefined;
  /** The keys of the last object, by position, and their members. Rows of one shape never touch the map. */
  readonly lastKeys: string[] = [];
  readonly lastMembers: (Member | undefined)[] = [];

  constructor(text: boolean) {
    this.text = text;
  }

  /** Finds the member for the key at `position` of an object, and expects the same there next time. */
  lookUp(key: string, position: number): Member | undefined {
    const member = this.members?.get(key) ?? this.others;
    if (position < REMEMBERED_KEYS && position <= this.lastKeys.length && key.length <= LONGEST_REMEMBERED_KEY) {
      this.lastKeys[position] = key;
      this.lastMembers[position] = member;
    }
    return member;
  }
}

const TYPE_ONLY = new Layout(false);
const TEXT_ONLY = new Layout(true);

/** Numbers the property names of a plan. They cross to the addon once, with the schema. */
export function layOut(root: Plan): { layout: Layout; names: string[] } {
  const names: string[] = [];
  const layouts = new Map<Plan, Layout>();

  function layoutOf(plan: Plan): Layout {
    if (!plan.items && !plan.others && plan.members.size + plan.prefix.length === 0) {
      return plan.text ? TEXT_ONLY : TYPE_ONLY;
    }
    const layout = layouts.get(plan) ?? new Layout(plan.text);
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
