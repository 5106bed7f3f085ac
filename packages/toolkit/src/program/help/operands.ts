import type { OperandDoc, OptionDoc, UsageForm } from './model.js';
import { findOption } from './option-list.js';

/** A usage with more has run into prose. */
const MAX_OPERANDS = 8;
/** The first operand of grep, sed, awk and their kin, which `-e` and `-f` stand in for. */
const PROGRAM_TEXT = /^(?:pattern|script|program|filter)(?=s?$|_)/;

const find = (form: UsageForm, name: string) => form.operands.find((operand) => operand.name === name);

/** One list of operands that serves every form. Forms that disagree share a plain list named `args`. */
export function mergeOperands(forms: readonly UsageForm[], options: readonly OptionDoc[]): OperandDoc[] {
  const lists = forms.map((form) => form.operands);
  const longest = lists.reduce((best, list) => (list.length > best.length ? list : best), []);
  const names = longest.map((operand) => operand.name);
  const fits = (list: OperandDoc[]) => list.every((operand) => names.includes(operand.name));
  if (names.length > MAX_OPERANDS || !lists.every(fits) || new Set(names).size < names.length) {
    const dashed = lists.flat().find((operand) => operand.afterDashes && operand.name !== 'args');
    const args = { name: 'args', required: false, many: true };
    return dashed ? [args, { ...dashed, required: false, many: true, replacedBy: undefined }] : [args];
  }
  const merged = longest.map((operand, index) => {
    const uses = forms.map((form) => find(form, operand.name));
    const later = longest.slice(index + 1).filter(({ afterDashes }) => !afterDashes);
    const flags = [
      // In `[-s name | server] host`, both may be left out.
      ...((operand.required || !later.some(({ required }) => required)) && operand.replacedBy
        ? operand.replacedBy
        : []),
      ...flagsInPlaceOf(operand.name, later, forms),
      ...(index === 0 ? programTextFlags(operand.name, options) : []),
    ];
    const replacedBy = later.length > 0 ? flags.flatMap((flag) => findOption(options, flag)?.flag ?? []) : [];
    return {
      ...operand,
      required: uses.every((use) => use?.required) && flags.length === 0,
      many: uses.some((use) => use?.many),
      afterDashes: uses.some((use) => use?.afterDashes),
      replacedBy: replacedBy.length > 0 ? [...new Set(replacedBy)] : undefined,
    };
  });
  return merged.map((operand) => {
    const others = merged.filter((other) => other !== operand && !other.required && !other.replacedBy);
    const needed = others.filter((other) => forms.every((form) => needs(form, operand.name, other.name)));
    return { ...operand, needs: needed.map(({ name }) => name) };
  });
}

/** Whether, in one form, giving `name` without `other` would put it in another operand's place. */
function needs(form: UsageForm, name: string, other: string): boolean {
  const [given, wanted] = [find(form, name), find(form, other)];
  if (!given || !wanted) return !given;
  if (wanted.required) return true;
  const comesFirst = form.operands.indexOf(wanted) < form.operands.indexOf(given);
  return comesFirst && !given.required && !wanted.many && wanted.afterDashes === given.afterDashes;
}

/** With the forms `MODE FILE...` and `--reference=RFILE FILE...`, `--reference` takes the place of `MODE`. */
function flagsInPlaceOf(name: string, later: OperandDoc[], forms: readonly UsageForm[]): string[] {
  const without = forms.filter((form) => !find(form, name) && later.some((operand) => find(form, operand.name)));
  if (without.some((form) => form.neededFlags.length === 0)) return [];
  const alongside = forms.filter((form) => find(form, name)).flatMap((form) => form.neededFlags);
  return without.flatMap((form) => form.neededFlags).filter((flag) => !alongside.includes(flag));
}

function programTextFlags(name: string, options: readonly OptionDoc[]): string[] {
  const noun = PROGRAM_TEXT.exec(name)?.[0];
  if (!noun) return [];
  const [inline, file] = [findOption(options, '-e'), findOption(options, '-f')];
  const readsIt = new RegExp(`${noun}[^.]* from |contents of ${noun}`, 'i');
  return [
    ...(inline?.value?.placeholder.toLowerCase().includes(noun) ? ['-e'] : []),
    ...(file?.value && readsIt.test(file.description) ? ['-f'] : []),
  ];
}
