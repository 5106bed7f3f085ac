import { checkShape, closed, flag, type Shape, text, texts } from '../../base/files/shape.js';
import type { Path } from '../../base/files/tree.js';
import { readYamlFile } from '../../base/files/yaml.js';
import { didYouMean } from '../../base/text/nearest.js';
import { isRecord } from '../../base/values/record.js';
import type { Logger } from '../../model/context/logger.js';
import { checkedEffect, checkedRule, ruleError } from './rule.js';
import { PlacedRule, RuleSet } from './rule-set.js';

/** Where an ACL file's `audit` block sends decisions. */
export interface AuditSettings {
  level: keyof Logger;
  includeDenied: boolean;
}

const LEVELS: Record<string, keyof Logger> = {
  trace: 'debug',
  debug: 'debug',
  info: 'info',
  warn: 'warn',
  warning: 'warn',
  error: 'error',
};

const AUDIT = closed(
  {
    enabled: flag('Whether decisions are logged.', true),
    log_level: { enum: Object.keys(LEVELS), default: 'info' },
    include_denied: flag('Whether refusals are logged too.', true),
  },
  'Logs each decision as apcore.acl.audit.',
);

/** The JSON Schema of an ACL file, for editors. */
export function aclFileSchema(): Shape {
  const conditions: Shape = {
    type: 'object',
    description: 'All must hold for the rule to match.',
    properties: {
      roles: texts('The identity has at least one of these roles.'),
      identity_types: texts('The identity has one of these types.'),
      max_call_depth: {
        ...closed({ lte: { type: 'integer', minimum: 0 } }),
        required: ['lte'],
        type: ['integer', 'object'],
        minimum: 0,
        description: 'The call is nested at most this many levels deep. { lte: 3 } means the same as 3.',
      },
      scopes: texts('The identity has all of these scopes. Only a rule with this key grants a delegated identity.'),
      subject_types: texts('The identity for which the caller finally acts has one of these types.'),
      subject_roles: texts('The identity for which the caller finally acts has at least one of these roles.'),
      max_delegation_depth: { type: 'integer', minimum: 0, maximum: 8, description: 'The most links of delegation.' },
      arguments: closed({
        has_key: texts('Any of these arguments is given.'),
        has_all_keys: texts('All of these arguments are given.'),
        has_none_of: texts('None of these arguments is given.'),
      }),
      $or: { type: 'array', items: { type: 'object' }, description: 'Any of these sets of conditions holds.' },
      $not: { type: 'object', description: 'This set of conditions does not hold.' },
    },
  };
  const rule = closed({
    callers: texts('Calling modules. "@external" is a call from outside any module.'),
    targets: texts('Called modules. * is any run of characters.'),
    effect: { enum: ['allow', 'deny'] },
    approval: { enum: ['required', 'not_required'] },
    description: text('Why the rule exists; it goes into audit records.'),
    conditions,
  });
  const rules: Shape = { type: 'array', description: 'The first match decides.' };
  return {
    type: 'object',
    required: ['rules'],
    properties: {
      default_effect: { enum: ['allow', 'deny'], default: 'deny' },
      audit: AUDIT,
      rules: { ...rules, items: { ...rule, required: ['callers', 'targets', 'effect'] } },
    },
  };
}

const ROOT_KEYS = ['rules', 'default_effect', 'audit', 'version', 'description', '$schema'];

export function readAclFile(path: string): { set: RuleSet; audit: AuditSettings | undefined; warnings: string[] } {
  const { data, where } = readYamlFile(path, 'ACL_RULE_ERROR');
  if (!isRecord(data)) throw ruleError(where([]), 'an ACL file must be a mapping with a "rules" list.');
  // A rule that has lost its last lines would grant more than was written.
  const fallen = ['callers', 'targets', 'effect', 'approval', 'conditions'].find((key) => data[key] != null);
  if (fallen)
    throw ruleError(where([fallen]), `"${fallen}" belongs to a rule. Indent it as the rule's other keys are.`);
  const warnings = Object.keys(data)
    .filter((key) => !ROOT_KEYS.includes(key))
    .map((key) => `${where([key])}: the unknown key "${key}" is ignored.${didYouMean(key, ROOT_KEYS)}`);
  if (!Array.isArray(data.rules)) {
    const problem = '"rules" must be a list. Write "rules: []" for none.';
    throw ruleError(where(['rules']), [problem, ...warnings].join('\n'));
  }
  const rules = data.rules.map((given, index) => {
    const locate = (below: Path) => where(['rules', index, ...below]);
    const rule = checkedRule(given, locate);
    if (rule.effect === 'allow' && given.conditions === null) {
      warnings.push(
        `${locate(['conditions'])}: "conditions" is empty, so the rule allows every caller that it matches.`,
      );
    }
    return new PlacedRule(rule, locate);
  });
  const effect = checkedEffect(data.default_effect ?? 'deny', 'default_effect', () => where(['default_effect']));

  const [fault] = data.audit == null ? [] : checkShape(data.audit, AUDIT, ['audit']);
  if (fault) throw ruleError(where(fault.path), fault.message);
  const audit =
    isRecord(data.audit) && data.audit.enabled !== false
      ? { level: LEVELS[String(data.audit.log_level)] ?? 'info', includeDenied: data.audit.include_denied !== false }
      : undefined;
  return { set: new RuleSet(rules, effect), audit, warnings };
}
