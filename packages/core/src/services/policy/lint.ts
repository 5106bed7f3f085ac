import { didYouMean } from '../../base/text/nearest.js';
import { matchesId } from '../../base/text/pattern.js';
import { isRecord } from '../../base/values/record.js';
import { type Clause, expressionsOf } from '../../governance/policy/definition.js';
import type { Expression } from '../../governance/policy/expression.js';
import type { Policy } from '../../governance/policy/policy.js';
import { type Read, readText } from '../../governance/policy/reads.js';
import type { ModuleDescriptor } from '../../model/module/types.js';
import { fieldAt } from './schema-field.js';

const IDENTITY_KEYS = ['id', 'type', 'roles', 'attrs', 'issuer', 'scopes', 'on_behalf_of'];

/** Something in a policy that will not work as it reads. */
export interface PolicyFinding {
  severity: 'error' | 'warning';
  /** As `file:line`. */
  where: string;
  message: string;
}

type Problem = [severity: PolicyFinding['severity'], message: string];

const someOf = (modules: readonly ModuleDescriptor[]): string =>
  modules
    .slice(0, 3)
    .map(({ moduleId }) => moduleId)
    .join(', ') + (modules.length > 3 ? ` and ${modules.length - 3} more` : '');

function inputProblems(expression: Expression, read: Read, modules: readonly ModuleDescriptor[]): Problem[] {
  const fields = modules.map((module) => ({ module, ...fieldAt(module.inputSchema, read.slice(1)) }));
  const upTo = (depth: number) => read.slice(0, depth + 2);
  const isGuarded = (depth: number) =>
    expression.usage.guards.some((guard) => `${readText(guard)}.`.startsWith(`${readText(upTo(depth))}.`));
  const lacking = fields.filter(({ missing }) => missing);
  const { depth = 0, siblings = [], open = false } = lacking[0]?.missing ?? {};
  if (lacking.length > 0 && (lacking.length === fields.length || !(isGuarded(depth) || expression.uses('module')))) {
    const name = readText(upTo(depth));
    const advice =
      didYouMean(String(read[depth + 1]), siblings) || ` Test it with has(${name}), or narrow \`modules\`.`;
    return [
      [
        open ? 'warning' : 'error',
        `${name} is not an input of ${someOf(lacking.map(({ module }) => module))}.${advice}`,
      ],
    ];
  }
  for (const { module, optional } of fields) {
    const unguarded = optional.find((at) => !isGuarded(at));
    if (unguarded === undefined) continue;
    const name = readText(upTo(unguarded));
    return [
      [
        'warning',
        `${name} is optional in ${module.moduleId}, and a call without it is refused. Test it with has(${name}).`,
      ],
    ];
  }
  return [];
}

function comparisonProblems(read: Read, literal: unknown, modules: readonly ModuleDescriptor[]): Problem[] {
  const fields = modules
    .map(({ inputSchema }) => fieldAt(inputSchema, read.slice(1)))
    .filter(({ missing }) => !missing);
  const type = typeof literal === 'bigint' ? 'number' : typeof literal;
  const [first] = fields;
  if (!first || literal === null || isRecord(literal)) return [];
  if (fields.every(({ types }) => types && !types.includes(type)))
    return [['error', `${readText(read)} is of the type ${first.types?.join(' or ')}, and is used as a ${type}.`]];
  if (typeof literal === 'string' && fields.every(({ values }) => values && !values.includes(literal)))
    return [
      ['error', `${readText(read)} is never "${literal}".${didYouMean(literal, first.values?.map(String) ?? [])}`],
    ];
  return [];
}

function expressionProblems(expression: Expression, modules: readonly ModuleDescriptor[], labels: string[]): Problem[] {
  return [
    ...expression.usage.reads.flatMap((read): Problem[] => {
      const [variable, key] = read;
      if (variable === 'inputs') return inputProblems(expression, read, modules);
      if ((variable !== 'identity' && variable !== 'approver') || key == null || IDENTITY_KEYS.includes(key)) return [];
      return [
        [
          'error',
          `An identity has no "${key}".${didYouMean(key, IDENTITY_KEYS) || ` Write ${variable}.attrs.${key}.`}`,
        ],
      ];
    }),
    ...expression.usage.comparisons.flatMap(({ read, literal }) =>
      read[0] === 'inputs' ? comparisonProblems(read, literal, modules) : [],
    ),
    ...expression.usage.labels
      .filter((label) => !labels.includes(label))
      .map(
        (label): Problem => [
          'error',
          `No module gives the label "${label}".${didYouMean(label, labels) || ' Add it to `labels`.'}`,
        ],
      ),
  ];
}

/** Checks a policy against the modules of its project. `unloaded` names those whose schemas are not known. */
export function lintPolicy(
  policy: Policy,
  modules: readonly ModuleDescriptor[],
  unloaded: readonly string[] = [],
): PolicyFinding[] {
  const { clauses, labels, tenant, where } = policy.definition;
  const ids = [...modules.map(({ moduleId }) => moduleId), ...unloaded];
  const labelNames = labels.map(({ name }) => name);
  const findings: PolicyFinding[] = [];
  const report = (subject: string, place: () => string, problems: Problem[]) => {
    for (const [message, severity] of new Map(problems.map(([level, text]) => [text, level])))
      findings.push({ severity, where: place(), message: `${subject}: ${message}` });
  };
  const unmatched = (patterns: readonly string[]) =>
    patterns
      .filter((pattern) => !/^(system|ephemeral)\./.test(pattern) && !ids.some((id) => matchesId(pattern, id)))
      .map(
        (pattern): Problem => [
          pattern.includes('*') ? 'warning' : 'error',
          `"${pattern}" matches no module.${didYouMean(pattern, ids)}`,
        ],
      );
  const checkClause = (clause: Clause) => {
    const subject = `The ${clause.kind} "${clause.name}"`;
    const covered = modules.filter(({ moduleId }) => clause.modules.some((pattern) => matchesId(pattern, moduleId)));
    report(subject, () => clause.where('modules'), unmatched(clause.modules));
    for (const [key, expression] of [...expressionsOf(clause), ['approver', clause.approver] as const]) {
      if (!expression) continue;
      const [only] = expression.usage.reads;
      const isField = key === 'amount' && only?.[0] === 'inputs' && expression.source === readText(only);
      const problems = [
        ...expressionProblems(expression, covered, labelNames),
        ...(isField ? comparisonProblems(only, 0, covered) : []),
      ];
      report(subject, () => clause.where(key), problems);
    }
  };
  if (tenant) report('`tenant`', () => where(['tenant']), expressionProblems(tenant, [], labelNames));
  for (const { name, modules: patterns } of labels)
    report(`The label "${name}"`, () => where(['labels', name]), unmatched(patterns));
  for (const clause of clauses) checkClause(clause);
  return findings;
}
