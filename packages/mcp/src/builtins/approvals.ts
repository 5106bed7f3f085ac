import { ModuleError } from '@apcore/core';
import { heldCallToJSON, ownerKey, tenantFilter } from '@apcore/core/kit';
import { jsonResult } from '../calls/results.js';
import type { Builtin } from './builtin.js';

/** It only reads. No tool can decide an approval: that is for a person, by another way. */
export const approvalTool = (): Builtin => ({
  name: '__apcore_approval_check',
  description: 'Tells whether a held call of yours has been approved. If so, repeat the call with _approval_token.',
  readOnly: true,
  properties: { approval_id: { type: 'string', description: 'The approval_id that the held call gave.' } },
  required: ['approval_id'],
  async run({ executor }, { sender }, args) {
    const held = await executor.approvals.get(String(args.approval_id));
    const tenant = tenantFilter(executor, sender.identity)?.tenant;
    if (!held || ownerKey(held.requester) !== ownerKey(sender.identity) || (held.tenant ?? undefined) !== tenant) {
      throw new ModuleError('GENERAL_INVALID_INPUT', 'You have no held call with this approval_id.');
    }
    const { id, module_id, status, decision_reason, expires_at, run } = heldCallToJSON(held);
    return jsonResult({
      approval_id: id,
      module_id,
      status,
      reason: decision_reason ?? undefined,
      expires_at,
      run: run ?? undefined,
    });
  },
});
