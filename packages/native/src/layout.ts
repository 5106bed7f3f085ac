import type { Plan } from './plan.js';

/** How a property that the schema names goes on the tape. */
export interface Member {
  readonly key: string;
  /** Its place in the schema's name list. */
  readonly name: number;
  readonly layout: Layout;
  /** The member that came after it in the last object. Rows of one shape follow these links and look nothing up. */
  next: Member | undefined;
}

const NOTHING: readonly never[] = [];
/** Longer than any string, and still a small integer to V8. */
const ANY_LENGTH = 2 ** 30 - 1;
/** Up to this many members, a scan is as quick as a map and much smaller. */
const FEW = 8;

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
  members: readonly Member[] = NOTHING;
  others: Layout | undefined = undefined;
  /** The member that came first in the last object. */
  next: Member | undefined = undefined;
  private byKey: Map<string, Member> | undefined = undefined;

  constructor(shortest: number, longest: number) {
    this.shortest = Math.min(shortest, ANY_LENGTH);
    this.longest = Math.min(longest, ANY_LENGTH);
  }

  /** The member that the schema names `key`. */
  find(key: string): Member | undefined {
    if (this.members.length > FEW) {
      this.byKey ??= new Map(this.members.map((member) => [member.key, member]));
      return this.byKey.get(key);
    }
    for (const member of this.members) if (member.key === key) return member;
    return undefined;
  }
}

const TYPE_ONLY = new Layout(0, ANY_LENGTH);
const TEXT_ONLY = new Layout(0, -1);

/** Numbers the property names of a plan. They cross to the addon once, with the schema. */
export function layOut(root: Plan): { layout: Layout; names: string[] } {
  const names = new Map<string, number>();
  const unfinished = new Map<Plan, Layout>();

  function numberOf(key: string): number {
    if (!names.has(key)) names.set(key, names.size);
    return names.get(key) as number;
  }

  function layoutOf(plan: Plan): Layout {
    const { text, minLength, maxLength } = plan;
    if (!plan.items && !plan.others && plan.members.size + plan.prefix.length === 0) {
      if (text) return TEXT_ONLY;
      return minLength === 0 && maxLength === Infinity ? TYPE_ONLY : new Layout(minLength * 2, maxLength);
    }
    const layout = unfinished.get(plan) ?? new Layout(minLength * 2, text ? -1 : maxLength);
    unfinished.set(plan, layout);
    return layout;
  }

  const first = layoutOf(root);
  unfinished.forEach((layout, { prefix, items, others, members }) => {
    if (prefix.length > 0) layout.prefix = prefix.map(layoutOf);
    if (items) layout.items = layoutOf(items);
    if (others) layout.others = layoutOf(others);
    if (members.size === 0) return;
    layout.members = [...members].map(([key, plan]) => ({
      key,
      name: numberOf(key),
      layout: layoutOf(plan),
      next: undefined,
    }));
  });
  return { layout: first, names: [...names.keys()] };
}
