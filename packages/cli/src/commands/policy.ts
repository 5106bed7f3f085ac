import { sep } from 'node:path';
import { type APCore, Policy } from '@apcore/core';
import { loadModules, loadPolicyTools } from '@apcore/core/kit';
import { formatFlag, usageError } from '../command/flags.js';
import type { Command } from '../command/types.js';
import { replay } from '../policy/replay.js';
import type { Session } from '../session/session.js';
import { plural, safeLine } from '../terminal/text.js';

const BAR_WIDTH = 10;
const DRAFT_FLAG = { name: 'policy', value: 'file', description: "A draft, in place of the project's policy.yaml" };

function policyOf(session: Session, app: APCore): Policy {
  const draft = session.flags.text('policy');
  const policy = draft === undefined ? app.executor.policy : Policy.load(draft);
  if (policy) return policy;
  throw usageError(`There is no policy.yaml in ${session.place.dir}.`);
}

async function test(session: Session): Promise<number> {
  const app = await session.app({ store: false });
  const policy = policyOf(session, app);
  await loadModules(app);
  const results = await (await loadPolicyTools()).runPolicyTests(policy, app.registry);
  const failed = results.filter(({ passed }) => !passed).length;
  const lines = results.map(({ passed, where, name, expected, actual, rule, detail }) => {
    const got = `${actual ?? 'no verdict'}${rule ? ` (${rule})` : ''}`;
    const text = passed ? got : `expected ${expected}, got ${got}. ${detail ?? ''}`;
    return safeLine(`${passed ? 'ok    ' : 'FAILED'} ${where}  ${name}: ${text}`.trimEnd()).replace(
      process.cwd() + sep,
      '',
    );
  });
  const summary =
    results.length === 0 ? 'The policy has no tests.' : `${plural(results.length, 'test')}: ${failed} failed.`;
  const asRows = session.format === 'csv' || session.format === 'jsonl';
  await session.print(asRows ? results : { ok: failed === 0, failed, tests: results }, [...lines, summary].join('\n'));
  return failed === 0 ? 0 : 1;
}

async function usage(session: Session): Promise<void> {
  const app = await session.app();
  policyOf(session, app);
  const bar = (share: number) => '#'.repeat(Math.ceil(Math.min(1, share) * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
  await session.printRows(await (await loadPolicyTools()).policyUsage(app.executor), {
    columns: {
      Budget: (use) => safeLine(use.budget),
      Per: (use) => safeLine(use.per),
      Spent: (use) => use.spent,
      Left: (use) => use.remaining,
      Limit: (use) => `${use.limit} in ${use.window}`,
      Use: (use) => bar(use.spent / use.limit),
    },
    empty: 'Nothing was spent within the window of any budget.',
  });
}

async function forget(session: Session, [name]: string[]): Promise<void> {
  if (Boolean(name) === Boolean(session.flags.on('anonymous')))
    throw usageError('Name the identity whose labels are to be cleared, or pass --anonymous.');
  const { executor } = await session.app();
  const forgotten = await (await loadPolicyTools()).forgetLabels(executor, name ?? '', await session.context());
  const who = name ?? 'anonymous callers';
  const text = forgotten === 0 ? `There are no labels of ${who}.` : `Cleared the labels of ${who}.`;
  await session.print({ identity: name ?? null, forgotten }, safeLine(text));
}

export default {
  examples: ['policy test', 'policy replay --policy draft.yaml --since 7d', 'policy forget support-agent'],
  commands: {
    test: {
      summary: "Judge the calls in the policy's tests, and run no module",
      details: 'Each test is judged by the policy alone, without the ACL or the store. It exits with 1 on a miss.',
      flags: [DRAFT_FLAG],
      run: test,
    },
    usage: { summary: 'Show what each caller has spent of each budget', run: usage },
    replay: {
      summary: 'Judge the audit log again under a draft policy or ACL',
      details:
        'Budgets and history are worked out again, and no module runs. A record that lacks what a rule reads is unknown; audit.record_inputs keeps the inputs.',
      flags: [
        DRAFT_FLAG,
        { name: 'acl', value: 'file', description: "A draft, in place of the project's ACL" },
        { name: 'since', value: 'time', description: 'From this age (7d), date or time on' },
        { name: 'until', value: 'time', description: 'Before this age, date or time' },
        formatFlag(['table', 'json']),
      ],
      run: replay,
    },
    forget: {
      summary: 'Clear the labels that an identity has collected',
      args: ['[identity]'],
      flags: [{ name: 'anonymous', description: 'Clear those that all anonymous callers share' }],
      run: forget,
    },
  },
} satisfies Command;
