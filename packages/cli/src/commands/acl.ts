import { sep } from 'node:path';
import { type ACL, type ACLDecision, Context, createIdentity, type Identity } from '@apcore/core';
import { isRecord, loadModules, matchesFilter, readCatalog } from '@apcore/core/kit';
import { DEFAULT_LIMIT, readInput } from '../call/input.js';
import { approvalProbe } from '../check/gated.js';
import { FILTER_FLAGS } from '../command/flags.js';
import type { Command } from '../command/types.js';
import { mayHavePolicy, policyPart } from '../policy/explain.js';
import type { Session } from '../session/session.js';
import { findModule } from '../targets/find.js';
import { LocalTarget } from '../targets/local.js';
import { safeLine } from '../terminal/text.js';

const CALLER_FLAG = { name: 'caller', value: 'module', description: 'The module that makes the call; by default none' };

/** The context in which the executor would ask the ACL. */
function contextOf(identity: Identity | null, caller: string | undefined, target: string, surface = 'cli'): Context {
  const top = Context.from({ identity, surface });
  return (caller ? top.child(caller) : top).child(target);
}

const verdictOf = (decision: ACLDecision | undefined, gated: boolean) =>
  decision?.access === 'deny' ? 'deny' : gated || decision?.approvalRequired ? 'approval' : 'allow';

/** Every value of a condition, such as each role, that the rules name anywhere. */
function namedIn(value: unknown, key: string): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => namedIn(item, key));
  if (!isRecord(value)) return [];
  return Object.entries(value).flatMap(([name, item]) =>
    name === key && Array.isArray(item) ? item.map(String) : namedIn(item, key),
  );
}

/** The callers that the rules can tell apart, or the roles that were asked for. */
function callersOf(acl: ACL | null, asked: string[], { id, type }: Identity): Map<string, Identity | null> {
  const rules = acl?.rules ?? [];
  const roles = asked.length > 0 ? asked : namedIn(rules, 'roles');
  const types = [
    ...namedIn(rules, 'identity_types'),
    ...(rules.some(({ callers }) => callers.includes('@system')) ? ['system'] : []),
  ];
  return new Map([
    ['(anonymous)', null],
    ['(no role)', createIdentity(id, type)],
    ...roles.map((role) => [role, createIdentity(id, type, role.split(','))] as const),
    ...(asked.length > 0 ? [] : types)
      .filter((other) => other !== type)
      .map((other) => [`type:${other}`, createIdentity(id, other)] as const),
  ]);
}

async function explain(session: Session, [name = '']: string[]): Promise<void> {
  const { flags } = session;
  const app = await session.app({ store: mayHavePolicy(session) });
  const identity = flags.on('anonymous') ? null : await session.identity();
  // Rights such as system.approvals.decide have no module, and the module may be one that this caller cannot see.
  const target = Object.assign(new LocalTarget(session, app, await session.context()), {
    list: () => readCatalog(app),
  });
  const id = name.startsWith('system.') ? name : (await findModule(session, target, name)).moduleId;
  const caller = flags.text('caller');
  const source = flags.text('input');
  const inputs = source === undefined ? undefined : await readInput(source, DEFAULT_LIMIT);
  const context = contextOf(identity, caller, id, flags.text('surface'));
  const { decision, rules = [] } = (await app.executor.acl?.explain(caller ?? null, id, context, inputs ?? {})) ?? {};
  const isRight = name.startsWith('system.') && !app.registry.has(id);
  const granted = isRight && app.executor.grants(id, Context.from({ identity }));
  const access = isRight ? (granted ? 'allow' : 'deny') : verdictOf(decision, await approvalProbe(app)(id));
  const policy = access === 'deny' || isRight ? undefined : await policyPart(app, id, inputs, context);
  const verdict = ({ allow: access, deny: 'deny', require_approval: 'approval' } as const)[
    policy?.explanation.decision ?? 'allow'
  ];
  const deciding = rules.find(({ index }) => index === decision?.matchedRuleIndex);
  const shown = rules.map(({ index, where, rule, result, why }) => ({
    index,
    where,
    effect: rule.effect,
    description: rule.description ?? null,
    result,
    why,
  }));

  const who = identity
    ? `${identity.id} (${identity.type}; ${identity.roles.length > 0 ? `roles: ${identity.roles.join(', ')}` : 'no roles'})`
    : 'an anonymous caller';
  const outcome = { allow: 'is allowed', deny: 'is denied', approval: 'is allowed once it is approved' }[verdict];
  const lines = [
    `A call of ${id} by ${who}${caller ? ` through ${caller}` : ''} ${outcome}${policy?.isOpen ? ', unless the policy objects to its inputs' : ''}.`,
    policy?.decidedBy && `Decided by ${policy.decidedBy}: ${policy.explanation.rule}`,
    !decision
      ? 'There is no ACL.'
      : deciding
        ? `${policy?.decidedBy ? 'The ACL allows it at' : 'Decided by'} ${deciding.where}${decision.matchedRule ? `: ${decision.matchedRule}` : ''}`
        : `No rule matches, so default_effect (${decision.access}) decides.`,
    isRight &&
      !granted &&
      decision?.access !== 'deny' &&
      'A right is given only to a signed-in caller, by an allow rule that names it.',
    access === 'approval' &&
      !decision?.approvalRequired &&
      'The approval is asked for by the module or the approval policy, not by the ACL.',
    ...shown.map(
      ({ where, effect, result, why }) => `  ${result === 'matched' ? '>' : ' '} ${where}  ${effect}: ${why}`,
    ),
    ...(policy?.lines ?? []),
  ];
  const text = lines.flatMap((line) => (line ? safeLine(line).replaceAll(process.cwd() + sep, '') : [])).join('\n');
  await session.print(
    {
      module_id: id,
      identity,
      caller: caller ?? null,
      decision: verdict,
      decided_by: policy?.decidedBy ?? deciding?.where ?? null,
      rules: shown,
      ...(policy && { policy: policy.explanation }),
    },
    text,
  );
}

async function matrix(session: Session): Promise<void> {
  const { flags } = session;
  const app = await session.app({ store: false });
  await loadModules(app);
  const { acl } = app.executor;
  const callers = callersOf(acl, flags.list('role'), await session.identity());
  const caller = flags.text('caller');
  const isGated = approvalProbe(app);
  const rows: Record<string, string>[] = [];
  for (const module of await readCatalog(app)) {
    if (!matchesFilter(module, { tags: flags.list('tag'), prefix: flags.text('prefix') })) continue;
    const id = module.moduleId;
    const gated = await isGated(id);
    const cells = [['module_id', id]];
    for (const [label, identity] of callers) {
      const explanation = await acl?.explain(caller ?? null, id, contextOf(identity, caller, id), {});
      const depends = explanation?.rules.some(
        ({ rule, result }) =>
          !result.startsWith('other_') &&
          namedIn(rule.conditions, 'has_key').concat(
            namedIn(rule.conditions, 'has_all_keys'),
            namedIn(rule.conditions, 'has_none_of'),
          ).length > 0,
      );
      cells.push([label, verdictOf(explanation?.decision, gated) + (depends && session.format === 'table' ? '*' : '')]);
    }
    rows.push(Object.fromEntries(cells));
  }
  const columns = Object.fromEntries(
    [['Module', 'module_id'], ...[...callers.keys()].map((label) => [label, label])].map(([title, key = '']) => [
      title,
      (row: Record<string, string>) => row[key],
    ]),
  );
  await session.printRows(rows, { columns, empty: 'No modules found.' });
  if (!acl) session.note('There is no ACL, so every call is allowed.');
  if (app.executor.policy) session.note('policy.yaml can narrow this further. `acl explain` includes it.');
  if (rows.some((row) => Object.values(row).some((cell) => cell.endsWith('*'))))
    session.note('* For a call with no arguments; a rule on the way looks at them.');
}

export default {
  commands: {
    explain: {
      summary: 'Show the rule that decides a call, with its line, and why the earlier ones do not',
      args: ['<module>'],
      flags: [
        CALLER_FLAG,
        { name: 'anonymous', description: 'Ask for a caller with no identity' },
        {
          name: 'input',
          value: 'file',
          description: 'The inputs, for the policy and for rules that look at arguments',
        },
        { name: 'surface', value: 'name', description: 'Where the call comes from, for the policy; cli by default' },
      ],
      examples: ['acl explain order.refund --role clerk'],
      run: explain,
    },
    matrix: {
      summary: 'Show who can call what',
      details:
        'There is a column for each role and identity type that the rules name, or for each --role; --role a,b is one caller with both.',
      flags: [CALLER_FLAG, ...FILTER_FLAGS],
      examples: ['acl matrix --format csv'],
      run: matrix,
    },
  },
} satisfies Command;
