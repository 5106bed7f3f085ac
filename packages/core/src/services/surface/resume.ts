import { isRecord, type JsonObject } from '../../base/values/record.js';
import type { Executor } from '../../executor/executor.js';
import { tenantOwnerKey } from '../../governance/approval/entitlement.js';
import type { Identity } from '../../model/context/identity.js';
import type { ToolClient } from '../../views/clients.js';
import { isClosed, withProperties } from '../../views/schema/extra-keys.js';
import { requiredOf } from '../../views/schema/node.js';
import type { ToolView } from '../../views/view.js';
import { describeCut } from './budget.js';
import type { ResultPage } from './pages.js';

type Name = '_approval_token' | '_continue';

const SCHEMAS = {
  _approval_token: {
    type: 'string',
    description: 'Only to resume a call that was held for approval: its approval_id.',
  },
  _continue: {
    type: 'string',
    description: 'Only when an earlier result of this tool says so: the handle that it gave.',
  },
};
const NOTICE = { type: 'string', description: 'Only in a part of a large result: which part it is, and how to go on.' };

/** The two arguments with which a model goes on from an earlier call: `_approval_token` and `_continue`. */
export const ResumeArguments = {
  /** The schema of each. */
  schemas: SCHEMAS,

  /**
   * Whether a model can send this tool only the arguments that it lists. Such a tool must list both, since any result
   * may be cut and any call may be held by a module that it calls.
   */
  mustBeListed({ inputSchema }: ToolView, client: ToolClient | undefined): boolean {
    return client === 'gemini' || isClosed(inputSchema);
  },

  /** A tool's input schema with these arguments named. */
  listed({ inputSchema, strict }: ToolView, names: readonly Name[]): JsonObject {
    if (names.length === 0) return inputSchema;
    const type = strict ? ['string', 'null'] : 'string';
    const schema = withProperties(
      inputSchema,
      Object.fromEntries(names.map((name) => [name, { ...SCHEMAS[name], type }])),
    );
    return strict ? { ...schema, required: [...new Set([...requiredOf(inputSchema), ...names])].sort() } : schema;
  },

  /** An output schema that admits the `_truncated` notice. An open one does so already. */
  withNotice(outputSchema: JsonObject): JsonObject {
    const schema = isClosed(outputSchema) ? withProperties(outputSchema, { _truncated: NOTICE }) : { ...outputSchema };
    for (const keyword of ['anyOf', 'oneOf', 'allOf']) {
      const branches = schema[keyword];
      if (Array.isArray(branches))
        schema[keyword] = branches.map((branch) => (isRecord(branch) ? ResumeArguments.withNotice(branch) : branch));
    }
    return schema;
  },

  /** What `_truncated` says of a part. Undefined for a whole result. */
  notice({ cut, cursor, note }: ResultPage): string | undefined {
    return cut && cursor ? `${describeCut(cut)} For the next part, ${ResumeArguments.instruction(cursor)}.` : note;
  },

  /** Separates a `_continue` handle from the module's own arguments. A blank one counts as none. */
  split(sent: JsonObject): { handle?: string; args: JsonObject } {
    if (!('_continue' in sent)) return { args: sent };
    const { _continue: handle, ...args } = sent;
    return typeof handle === 'string' && handle !== '' ? { handle, args } : { args };
  },

  /** Who may use a handle: the same caller of the same tenant, on the same subject, which is a module or a task. */
  owner(executor: Executor, subject: string, identity: Identity | null): string {
    return `${subject} ${tenantOwnerKey(executor, identity) ?? ''}`;
  },

  /** The end of a sentence that tells a model how to use a handle. */
  instruction(handle: string): string {
    return `call this tool again with the added argument "_continue": "${handle}"`;
  },
};

/** The caller's part of a `ResumeArguments.owner`. Null for an anonymous one. */
export function callerIn(owner: string): string | null {
  return owner.slice(owner.indexOf(' ') + 1) || null;
}
