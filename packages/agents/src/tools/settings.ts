import { Context } from '@apcore/core';
import { didYouMean, fail, RESULT_LIMITS, type SettingRule, SettingRules } from '@apcore/core/kit';
import type { AgentToolsOptions } from '../options.js';

const { flag, whole, oneOf, tags, prefix } = SettingRules;
const callback: SettingRule = ['a function', (value) => typeof value === 'function'];

const RULES: Record<keyof AgentToolsOptions, SettingRule> = {
  context: ['a Context, such as Context.create(identity)', (value) => value instanceof Context],
  tags,
  prefix,
  client: oneOf('openai', 'anthropic', 'gemini'),
  strict: flag,
  embedAnnotations: flag,
  search: flag,
  ranker: callback,
  maxResultBytes: [`0, or ${whole(256)[0]}`, (value) => value === 0 || whole(256)[1](value)],
  maxContentBytes: whole(0),
  onHold: callback,
};

export type Settings = AgentToolsOptions & typeof RESULT_LIMITS;

/** A misspelt filter would offer every module, so an unknown option is an error. */
export function checkedSettings(options: AgentToolsOptions): Settings {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    const [expected, test] = Object.entries(RULES).find(([known]) => known === name)?.[1] ?? [];
    if (!test) throw fail('CONFIG_INVALID', `There is no option "${name}".${didYouMean(name, Object.keys(RULES))}`);
    if (!test(value)) throw fail('CONFIG_INVALID', `The option ${name} must be ${expected}.`);
  }
  if (options.ranker && !options.search) throw fail('CONFIG_INVALID', 'The option ranker needs search: true.');
  return { ...RESULT_LIMITS, ...Object.fromEntries(given) };
}
