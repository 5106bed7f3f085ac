import type { Approver, HeldCall } from '@apcore/core';
import { grantToJSON, heldCallToJSON, visibleText } from '@apcore/core/kit';
import { argumentsCell, describeCall, describeGrant, nameOf, stateOf } from '../approvals/describe.js';
import { usageError } from '../command/flags.js';
import { shortTime, spanFlag } from '../command/times.js';
import type { Command, Flag } from '../command/types.js';
import type { Session } from '../session/session.js';
import { plural, truncate } from '../terminal/text.js';

const REASON: Flag = {
  name: 'reason',
  value: 'text',
  description: 'Kept with the decision; the caller sees that of a rejection',
};
const FILTERS: Flag[] = [
  { name: 'module', value: 'id', description: 'Only calls of this module' },
  { name: 'requester', value: 'id', description: 'Only calls of this identity; @anonymous for those without one' },
  { name: 'tenant', value: 'name', description: 'Only calls of this tenant' },
];

function filterOf({ flags }: Session) {
  const requester = flags.text('requester');
  const requesterId = requester === '@anonymous' ? null : requester;
  return { moduleId: flags.text('module'), requesterId, tenant: flags.text('tenant') };
}

async function approvalsOf(session: Session) {
  await session.store();
  return (await session.app()).executor.approvals;
}

/** This command owns the store, so it sees every tenant. */
const operatorOf = async (session: Session): Promise<Approver> => ({ by: await session.identity(), allTenants: true });

async function find(session: Session, id: string): Promise<HeldCall> {
  const held = await (await approvalsOf(session)).get(id);
  if (held) return held;
  throw usageError(`No held call has the ID "${truncate(id, 80)}".`, `See \`${session.name} approvals list\`.`);
}

async function decide(session: Session, id: string, approve: boolean): Promise<void> {
  const { flags } = session;
  const terms = { forMs: spanFlag(flags, 'for'), uses: flags.number('uses', { min: 1 }) };
  await find(session, id);
  const held = await (await approvalsOf(session)).decide(id, {
    ...(await operatorOf(session)),
    approve,
    reason: flags.text('reason'),
    grant: terms.forMs === undefined && terms.uses === undefined ? undefined : terms,
  });
  const { grant } = held;
  const outcome = approve
    ? `Approved ${held.moduleId}. The caller can resume it once, until ${shortTime(held.expiresAt)}.`
    : `Rejected ${held.moduleId}.`;
  const shown = { ...heldCallToJSON(held), ...(grant && { grant: grantToJSON(grant) }) };
  await session.print(shown, grant ? `${outcome}\n${describeGrant(grant)}` : outcome);
}

async function reject(session: Session, [id]: string[]): Promise<void> {
  const { flags } = session;
  const filter = FILTERS.find(({ name }) => flags.text(name) !== undefined);
  const bulk = flags.on('all') ? 'all' : filter?.name;
  if (id !== undefined && bulk) throw usageError(`Give the ID of one call or --${bulk}, not both.`);
  if (id !== undefined) return decide(session, id, false);
  if (!bulk)
    throw usageError('Give the ID of a held call, or choose many with --requester, --module, --tenant or --all.');
  const decision = { ...(await operatorOf(session)), reason: flags.text('reason') };
  const counts = await (await approvalsOf(session)).rejectAll(filterOf(session), decision);
  const left = counts.skipped > 0 ? ` Left ${counts.skipped} that ${decision.by.id} may not decide.` : '';
  await session.print(counts, `Rejected ${plural(counts.rejected, 'call')}.${left}`);
}

export default {
  details:
    "Whoever can write to the store can decide here, for every tenant, as the identity that --as, --role and --attr give. The ACL is not asked, but a policy's approver expressions apply.",
  examples: [
    'approvals list',
    'approvals approve apr_1f0c --as lead-1',
    'approvals approve apr_1f0c --for 1h --uses 20',
    'approvals reject apr_1f0c --reason "Too much"',
    'approvals reject --requester agent-7',
  ],
  commands: {
    list: {
      summary: 'List the calls that wait for a decision, newest first',
      flags: [
        { name: 'all', description: 'Also those that are decided or have expired' },
        ...FILTERS,
        { name: 'limit', value: 'number', description: '100 by default' },
      ],
      async run(session) {
        const { flags } = session;
        const limit = flags.number('limit', { min: 1 }) ?? 100;
        const open = flags.on('all') ? {} : { status: 'pending' as const, unexpiredAt: Date.now() };
        const filter = { ...open, ...filterOf(session), summaries: true, limit: limit + 1 };
        const calls = await (await approvalsOf(session)).list(filter);
        await session.printRows(calls.slice(0, limit).map(heldCallToJSON), {
          columns: {
            ID: (call) => call.id,
            Status: stateOf,
            Module: (call) => call.module_id,
            'Asked by': (call) => nameOf(call.requester, call.tenant),
            Arguments: argumentsCell,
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
        const held = await find(session, id);
        await session.print(heldCallToJSON(held), describeCall(held));
      },
    },
    approve: {
      summary: 'Let a held call run once, and perhaps further calls like it',
      args: ['<id>'],
      flags: [
        REASON,
        { name: 'for', value: 'age', description: "Also allow this identity's calls of this module for so long" },
        { name: 'uses', value: 'number', description: 'Also allow so many further calls' },
      ],
      run: (session, [id = '']) => decide(session, id, true),
    },
    reject: {
      summary: 'Refuse a held call, or many at once',
      args: ['[id]'],
      flags: [REASON, ...FILTERS, { name: 'all', description: 'Every call that waits' }],
      run: reject,
    },
    grants: {
      summary: 'List the grants that are in force, newest first',
      async run(session) {
        await session.printRows((await (await approvalsOf(session)).listGrants()).map(grantToJSON), {
          columns: {
            ID: (grant) => grant.id,
            Module: (grant) => grant.module_id,
            For: (grant) => nameOf(grant.grantee, grant.tenant),
            From: (grant) => visibleText(grant.granted_by),
            'Uses left': (grant) => grant.uses_left ?? 'no limit',
            Expires: (grant) => (grant.expires_at === null ? 'never' : shortTime(grant.expires_at)),
            Covers: (grant) => truncate(visibleText(grant.reasons.join(' ')), 60),
          },
          empty: 'No grant is in force.',
        });
      },
    },
    revoke: {
      summary: 'End a grant',
      args: ['<grant-id>'],
      async run(session, [id = '']) {
        const grant = await (await approvalsOf(session)).revokeGrant(id, await operatorOf(session));
        await session.print(grantToJSON(grant), `Revoked ${grant.id}. Calls of ${grant.moduleId} are held again.`);
      },
    },
    prune: {
      summary: 'Delete held calls that have expired, decided or not',
      flags: [{ name: 'older-than', value: 'age', description: 'How long ago they expired; 7d by default' }],
      async run(session) {
        const age = spanFlag(session.flags, 'older-than') ?? 7 * 86_400_000;
        const { approvals, documents } = await session.store();
        const deleted = await approvals.prune(Date.now() - age);
        // Expired grants, notices and outputs of nested calls.
        await documents.prune();
        await session.print({ deleted }, `Deleted ${plural(deleted, 'held call')}.`);
      },
    },
  },
} satisfies Command;
