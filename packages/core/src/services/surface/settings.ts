import { fail } from '../../base/errors/module-error.js';
import { snakeCase } from '../../base/text/case.js';
import { nearest } from '../../base/text/nearest.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import type { Executor } from '../../executor/executor.js';

/** What a setting must be, in words that follow "must be", and the test of it. */
export type SettingRule = [expected: string, test: (value: unknown) => boolean];

/** The rules that most settings need. */
export const SettingRules = {
  text: ['some text', (value) => typeof value === 'string' && value !== ''] as SettingRule,
  flag: ['true or false', (value) => typeof value === 'boolean'] as SettingRule,
  tags: ['a list of tags', (v) => Array.isArray(v) && v.every((tag) => typeof tag === 'string')] as SettingRule,
  prefix: ['the start of a module ID', (value) => typeof value === 'string'] as SettingRule,
  path: (example: string): SettingRule => [
    `a path such as ${example}`,
    (value) => typeof value === 'string' && /^\/[\w./~-]*$/.test(value),
  ],
  whole: (least: number, most = 2 ** 31 - 1): SettingRule => [
    `a whole number from ${least} to ${most}`,
    (value) => typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most,
  ],
  oneOf: (...words: string[]): SettingRule => [`one of ${words.join(', ')}`, (value) => words.some((w) => w === value)],
};

/**
 * The settings of a surface that were given: each from `options`, else from its snake_case key in the first of the
 * configuration's `sections` that has it. One that breaks its rule is `CONFIG_INVALID`, and a misspelt key is logged.
 */
export function readSurfaceSettings(
  { config, logger }: Pick<Executor, 'config' | 'logger'>,
  sections: readonly string[],
  rules: Readonly<Record<string, SettingRule>>,
  options: object,
): JsonObject {
  const given: JsonObject = { ...options };
  const chosen: JsonObject = {};
  for (const [option, [expected, test]] of Object.entries(rules)) {
    const sources: [place: string, value: unknown][] = [[`The option ${option}`, given[option]]];
    for (const key of sections.map((section) => `${section}.${snakeCase(option)}`)) {
      sources.push([`The configuration key ${key}`, config.get(key)]);
    }
    const [place, found] = sources.find(([, value]) => value !== undefined && value !== null) ?? [];
    if (place === undefined) continue;
    // YAML reads `version: 2` as a number.
    const value = option === 'version' && typeof found === 'number' ? String(found) : found;
    if (!test(value)) throw fail('CONFIG_INVALID', `${place} must be ${expected}`);
    chosen[option] = value;
  }
  const known = Object.keys(rules).map(snakeCase);
  for (const section of sections) {
    const values = config.get(section);
    for (const key of Object.keys(isRecord(values) ? values : {})) {
      const meant = known.includes(key) ? undefined : nearest(key, known);
      if (meant)
        logger.warn(`The configuration key ${section}.${key} has no effect. Did you mean ${section}.${meant}?`);
    }
  }
  return chosen;
}
