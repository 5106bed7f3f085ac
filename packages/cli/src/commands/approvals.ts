import type { HeldCall } from '@apcore/core';
import { callerName } from '@apcore/core/kit';
import { changeLines } from '../call/dry-run.js';
import { usageError } from '../command/flags.js';
import { shortTime, spanFlag } from '../command/times.js';
import type { Command, Subcommand } from '../command/types.js';
import type { Session } from '../session/session.js';
import { jsonText, plural, safeLine, truncate } from '../terminal/text.js';

/** Everything but the fingerprint, which covers the secrets. */
function shown(held: HeldCall) {
  const expired = held.expiresAt <= Date.now() && (held.status === 'pending' || held.status === 'approved');
  return {
    id: held.id,
    status: expired ? 'expired' : held.status,
    module_id: held.moduleId,
    requester: held.requester,
    caller_id: held.callerId,
    surface: held.surface,
    arguments: held.arguments,
    preview: held.preview,
    reason: held.reason,
    trace_id: held.traceId,
    created_at: new Date(held.createdAt).toISOString(),
    expires_at: new Date(held.expiresAt).toISOString(),
    decided_by: held.decidedBy,
    decided_at: held.decidedAt === null ? null : new Date(held.decidedAt).toISOString(),
    decision_reason: held.decisionReason,
  };
}

function description(call: ReturnType<typeof shown>): string {
  const { requester, decided_at, preview } = call;
  const who = requester
    ? `${callerName(requester)} (${[requester.type, ...requester.roles].join(', ')})`
    : 'an anonymous caller';
  const decision = [call.decided_by && `by ${call.decided_by}`, decided_at && `at ${shortTime(decided_at)}`];
  const lines = [
    `${call.id} is ${call.status}`,
    `Module:    ${call.module_id}${call.caller_id ? `, called by ${call.caller_id}` : ''}`,
    `Asked by:  ${who} over ${call.surface} at ${shortTime(call.created_at)}`,
    `Why:       ${call.reason}`,
    `Expires:   ${shortTime(call.expires_at)}`,
    ...(decided_at ? [`Decided:   ${decision.filter(Boolean).join(' ')}`] : []),
    ...(call.decision_reason ? [`Comment:   ${call.decision_reason}`] : []),
  ];
  const changes = preview.length > 0 ? ['Predicted changes:', ...changeLines(preview)] : [];
  return [...lines.map(safeLine), `Arguments: ${jsonText(call.arguments, 2)}`, ...changes].join('\n');
}

async function find(session: Session, id: string): Promise<HeldCall> {
  const held = await (await session.store()).approvals.get(id);
  if (held) return held;
  throw usageError(`No held call has the ID "${truncate(id, 80)}".`, `See \`${session.name} approvals list\`.`);
}

function deciding(summary: string, approve: boolean): Subcommand {
  return {
    summary,
    args: ['<id>'],
    flags: [
      { name: 'reason', value: 'text', description: 'Kept with the decision; the caller sees that of a rejection' },
    ],
    async run(session, [id = '']) {
      await find(session, id);
      const { approvals } = (await session.app()).executor;
      const held = await approvals.decide(id, {
        approve,
        by: await session.identity(),
        reason: session.flags.text('reason'),
      });
      const outcome = approve
        ? `Approved ${held.moduleId}. The caller can resume it once, until ${shortTime(held.expiresAt)}.`
        : `Rejected ${held.moduleId}.`;
      await session.print(shown(held), outcome);
    },
  };
}

export default {
  details: 'Whoever can write to the store can decide here, under the name that --as gives. The ACL is not asked.',
  examples: [
    'approvals list',
    'approvals approve apr_1f0c --as lead-1',
    'approvals reject apr_1f0c --reason "Too much"',
  ],
  commands: {
    list: {
      summary: 'List the calls that wait for a decision, newest first',
      flags: [
        { name: 'all', description: 'Also those that are decided or have expired' },
        { name: 'module', value: 'id', description: 'Only calls of this module' },
        { name: 'limit', value: 'number', description: '100 by default' },
      ],
      async run(session) {
        const { flags } = session;
        const limit = flags.number('limit', { min: 1 }) ?? 100;
        const open = flags.on('all') ? {} : { status: 'pending' as const, unexpiredAt: Date.now() };
        const { approvals } = await session.store();
        const calls = await approvals.list({ ...open, moduleId: flags.text('module'), limit: limit + 1 });
        await session.printRows(calls.slice(0, limit).map(shown), {
          columns: {
            ID: (call) => call.id,
            Status: (call) => call.status,
            Module: (call) => call.module_id,
            'Asked by': (call) => (call.requester ? callerName(call.requester) : 'anonymous'),
            Arguments: (call) => truncate(jsonText(call.arguments), 60),
            Expires: (call) => shortTime(call.expires_at),
          },
          empty: flags.on('all') ? 'No call has been held.' : 'No call waits for approval.',
        });
        if (calls.length > limit) session.note(`These are the newest ${limit}. Raise --limit for more.`);
      },
    },
    show: {
      summary: 'Show who asked, the redacted arguments and what would change',
      args: ['<id>'],
      async run(session, [id = '']) {
        const call = shown(await find(session, id));
        await session.print(call, description(call));
      },
    },
    approve: deciding('Let a held call run once', true),
    reject: deciding('Refuse a held call', false),
    prune: {
      summary: 'Delete held calls that have expired, decided or not',
      flags: [{ name: 'older-than', value: 'age', description: 'How long ago they expired; 7d by default' }],
      async run(session) {
        const age = spanFlag(session.flags, 'older-than') ?? 7 * 86_400_000;
        const deleted = await (await session.store()).approvals.prune(Date.now() - age);
        await session.print({ deleted }, `Deleted ${plural(deleted, 'held call')}.`);
      },
    },
  },
} satisfies Command;
