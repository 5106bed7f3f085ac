import type { Dialect, OptionDoc, ValueDoc } from './model.js';

/** In Click, `INTEGER RANGE` is one value, and `FLOAT...` and `<TEXT INTEGER>...` are several after one flag. */
function clickValue(value: ValueDoc): ValueDoc {
  const tuple = /^<(.+)>\.\.\.$/.exec(value.placeholder)?.[1]?.replaceAll(' RANGE', '');
  if (tuple) return { ...value, spread: tuple.split(' ').length };
  if (value.placeholder.endsWith('...')) return { ...value, spread: 'many' };
  return value.placeholder.endsWith(' RANGE') ? { ...value, spread: undefined } : value;
}

/** Applies what the parser behind a dialect is known to do. */
export function applyDialect(option: OptionDoc, dialect: Dialect): OptionDoc {
  const { flag, description } = option;
  const value = option.value && dialect === 'click' ? clickValue(option.value) : option.value;
  const required = option.required || /\[required\]|\(required\)/.test(description);
  const preset = /^(true|false):?$/.exec(value?.placeholder ?? '')?.[1];
  if (dialect === 'cobra' && (preset || !value)) {
    const onByDefault = preset === 'true' || /\(default:? true\)/.test(description);
    return { ...option, required, value: undefined, negation: onByDefault ? `${flag}=false` : option.negation };
  }
  if (!value) return { ...option, required };
  const takesEquals = dialect !== 'plain' && flag.startsWith('--') && !value.spread && value.joining !== 'colon';
  const isList =
    dialect === 'cobra' && /^(?:strings|ints|\w+Array|\w+Slice|stringToString|list|\[\]:)$/.test(value.placeholder);
  return {
    ...option,
    required,
    repeatable: option.repeatable || isList,
    value: takesEquals ? { ...value, joining: 'equals' } : value,
  };
}
