import { fail } from '../../base/errors/module-error.js';
import { snakeCase } from '../../base/text/case.js';
import { nearest } from '../../base/text/nearest.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import { misplacedKey } from '../../config/unused-keys.js';
import type { Executor } from '../../executor/executor.js';
import { ContextLogger } from '../../model/context/logger.js';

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
 * configuration's `sections` that has it. One that breaks its rule is `CONFIG_INVALID`, and an unknown key is logged.
 */
export function readSurfaceSettings(
  { config, logger }: Pick<Executor, 'config' | 'logger'>,
  sections: readonly string[],
  rules: Readonly<Record<string, SettingRule>>,
  options: object,
): JsonObject {
  const given: JsonObject = { ...options };
  const chosen: JsonObject = {};
  const read = new Set<string>();
  for (const [option, [expected, test]] of Object.entries(rules)) {
    const sources: [place: string, value: unknown][] = [[`The option ${option}`, given[option]]];
    for (const key of sections.map((section) => `${section}.${snakeCase(option)}`)) {
      // Core does not know these keys, so it takes each `_` in a variable's name for a level.
      const levels = key.replaceAll('_', '.');
      if (config.has(levels)) read.add(levels.split('.').slice(0, 2).join('.'));
      sources.push([`The configuration key ${key}`, config.get(key) ?? config.get(levels)]);
      read.add(key);
    }
    const [place, found] = sources.find(([, value]) => value !== undefined && value !== null) ?? [];
    if (place === undefined) continue;
    // YAML reads `version: 2` as a number.
    const value = option === 'version' && typeof found === 'number' ? String(found) : found;
    if (!test(value)) throw fail('CONFIG_INVALID', `${place} must be ${expected}`);
    chosen[option] = value;
  }
  if (typeof chosen.logLevel === 'string') {
    if (logger instanceof ContextLogger) logger.setLevel(chosen.logLevel);
    else logger.warn('The option logLevel has no effect on a logger of your own.');
  }
  const known = Object.keys(rules).map(snakeCase);
  for (const section of sections) {
    const values = config.get(section);
    for (const key of Object.keys(isRecord(values) ? values : {})) {
      if (read.has(`${section}.${key}`)) continue;
      const sibling = nearest(key, known);
      const meant = sibling ? `${section}.${sibling}` : misplacedKey(key);
      const hint = meant ? ` Did you mean ${meant}?` : '';
      const place = config.sourcePath ? `${config.where(`${section}.${key}`)}: ` : '';
      logger.warn(`${place}The configuration key ${section}.${key} has no effect.${hint}`);
    }
  }
  return chosen;
}
