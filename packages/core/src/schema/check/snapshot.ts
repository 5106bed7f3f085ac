import { type JsonObject, setOwn } from '../../base/values/record.js';
import type { Plan } from '../engine/plan.js';
import { Unjudgeable } from '../issue.js';

const MAX_VALUES = 8_000_000;

/**
 * The parts of `value` that a schema looks at, as the plain JSON that `JSON.stringify` would see. The native engine
 * reads by the same plan, so both see the same. With `allNames`, the properties that are not looked at are kept as
 * `null`, so that a misspelt one can be pointed out.
 */
export function snapshot(value: unknown, plan: Plan, maxDepth: number, allNames: boolean): unknown {
  const copy = new Reader(maxDepth, allNames).read({ '': value }, '', plan);
  if (copy === undefined)
    throw new Unjudgeable(
      'json',
      `must be a JSON value, not ${value === undefined ? 'undefined' : 'a function or a symbol'}`,
    );
  return copy;
}

class Reader {
  private left = MAX_VALUES;
  /** The containers being read, outermost first. */
  private readonly open: object[] = [];
  /** Where the way to a fault ends, when that is above the place at which it was noticed. */
  private faultDepth = Number.POSITIVE_INFINITY;

  constructor(
    private readonly maxDepth: number,
    private readonly allNames: boolean,
  ) {}

  /** `undefined` stands for a member that JSON leaves out. */
  read(parent: object, key: string | number, plan: Plan): unknown {
    const depth = this.open.length;
    try {
      if (--this.left < 0) throw this.fault(0, 'limit', `must not hold more than ${MAX_VALUES} values`);
      let value = (parent as JsonObject)[key];
      if (typeof value === 'object' && value !== null) value = unwrap(value, key);
      switch (typeof value) {
        case 'string':
        case 'boolean':
          return value;
        case 'number':
          if (Number.isFinite(value)) return value;
          throw new Unjudgeable('json', 'must be a finite number; JSON has no NaN or Infinity');
        case 'bigint':
          throw new Unjudgeable('json', 'must be a number or a string; JSON has no BigInt');
        case 'object':
          return value === null ? null : this.container(value, plan);
        default:
          return undefined;
      }
    } catch (error) {
      // A foreign exception may quote the value, so its text stays out of the issue.
      const fault =
        error instanceof Unjudgeable ? error : new Unjudgeable('json', 'cannot be read: a getter or toJSON() threw');
      if (depth > 0 && depth <= this.faultDepth) fault.steps.unshift(key);
      throw fault;
    }
  }

  private container(value: object, plan: Plan): unknown {
    if (this.open.push(value) > this.maxDepth) {
      const repeat = this.open.findIndex((container, depth) => this.open.indexOf(container) < depth);
      if (repeat >= 0) throw this.fault(repeat, 'json', 'must not contain itself; JSON has no cycles');
      throw new Unjudgeable('limit', `is nested more than ${this.maxDepth} levels deep`);
    }
    const copy = Array.isArray(value) ? this.array(value, plan) : this.object(value, plan);
    this.open.pop();
    return copy;
  }

  private array(items: unknown[], plan: Plan): unknown[] {
    const { length } = items;
    const copy: unknown[] = [];
    for (let index = 0; index < length; index++) {
      const itemPlan = plan.prefix[index] ?? plan.items;
      if (itemPlan === undefined) break;
      copy.push(this.read(items, index, itemPlan) ?? null);
    }
    copy.length = length;
    return copy;
  }

  private object(object: object, plan: Plan): JsonObject {
    const copy: JsonObject = {};
    for (const name of Object.keys(object)) {
      const memberPlan = plan.members.get(name) ?? plan.others;
      const member = memberPlan ? this.read(object, name, memberPlan) : this.allNames ? null : undefined;
      if (member !== undefined) setOwn(copy, name, member);
    }
    return copy;
  }

  private fault(depth: number, keyword: string, message: string): Unjudgeable {
    this.faultDepth = depth;
    return new Unjudgeable(keyword, message);
  }
}

function unwrap(object: object, key: string | number): unknown {
  const { toJSON } = object as { toJSON?: unknown };
  const value: unknown = typeof toJSON === 'function' ? toJSON.call(object, String(key)) : object;
  const boxed =
    value instanceof Number || value instanceof String || value instanceof Boolean || value instanceof BigInt;
  return boxed ? value.valueOf() : value;
}
