import { didYouMean } from '../text/nearest.js';

/** The fields of a warning that a rule is not in force. `apcore check` reports such a warning as an error. */
export const NOT_ENFORCED = Object.freeze({ code: 'RULE_NOT_ENFORCED' });

/** The fields of a debug line about something that is unused and harmless. `apcore check` lists it as a note. */
export const NOT_READ = Object.freeze({ code: 'NOT_READ' });

/** Every option of `Options`. The compiler refuses a table that lacks one, so it cannot fall behind the type. */
export type OptionNames<Options> = Readonly<Record<keyof Options, true>>;

/**
 * Warns about each option that `owner` does not read. Types do not protect plain JavaScript, a spread object or
 * options that come from a file, and an option that is lost may be the one that refuses a call.
 */
export function checkOptions<Options extends object>(
  owner: string,
  given: Options,
  names: OptionNames<NoInfer<Options>>,
  logger?: { warn(message: string): void } | null,
): void {
  for (const [name, value] of Object.entries(given ?? {})) {
    if (value === undefined || Object.hasOwn(names, name)) continue;
    const known = Object.keys(names);
    const longer = known.find((other) => other === `${name}Ms` || other === `${name}Seconds`);
    const hint = didYouMean(longer ?? name, known);
    (logger ?? console).warn(`${owner} does not know the option "${name}", so it has no effect.${hint}`);
  }
}

/** Divides options into those that `names` lists and the rest, for an entry point that passes some of them on. */
export function splitOptions<Options extends object, Name extends keyof Options>(
  given: Options,
  names: Readonly<Record<Name, true>>,
): [named: Pick<Options, Name>, rest: Omit<Options, Name>] {
  const side = (named: boolean) =>
    Object.fromEntries(Object.entries(given).filter(([name]) => Object.hasOwn(names, name) === named));
  return [side(true) as Pick<Options, Name>, side(false) as Omit<Options, Name>];
}
