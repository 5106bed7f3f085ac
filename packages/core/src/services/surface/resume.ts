import type { JsonObject } from '../../base/values/record.js';
import { ownerKey } from '../../governance/storage/owner.js';
import type { Principal } from '../../model/context/identity.js';
import { asNode, requiredOf } from '../../views/schema/node.js';
import type { ToolView } from '../../views/view.js';

const DESCRIPTIONS = {
  _approval_token: 'Only to resume a call that was held for approval: its approval_id.',
  _continue: 'Only when an earlier result of this tool says so: the handle that it gave.',
};

/** The two arguments with which a model goes on from an earlier call: `_approval_token` and `_continue`. */
export const ResumeArguments = {
  /** A tool's input schema with these arguments named. A model that is held to the schema can send no others. */
  listed({ inputSchema, strict }: ToolView, names: readonly ('_approval_token' | '_continue')[]): JsonObject {
    if (names.length === 0) return inputSchema;
    const type = strict ? ['string', 'null'] : 'string';
    const added = names.map((name) => [name, { type, description: DESCRIPTIONS[name] }]);
    const properties = { ...asNode(inputSchema.properties), ...Object.fromEntries(added) };
    if (!strict) return { ...inputSchema, properties };
    return { ...inputSchema, properties, required: [...new Set([...requiredOf(inputSchema), ...names])].sort() };
  },

  /** Separates a `_continue` handle from the module's own arguments. A blank one counts as none. */
  split(sent: JsonObject): { handle?: string; args: JsonObject } {
    if (!('_continue' in sent)) return { args: sent };
    const { _continue: handle, ...args } = sent;
    return typeof handle === 'string' && handle !== '' ? { handle, args } : { args };
  },

  /** Who may use a handle: the same caller, on the same tool. */
  owner(moduleId: string, identity: Principal | null): string {
    return `${moduleId} ${ownerKey(identity) ?? ''}`;
  },

  /** The end of a sentence that tells a model how to use a handle. */
  instruction(handle: string): string {
    return `call this tool again with the added argument "_continue": "${handle}"`;
  },
};
