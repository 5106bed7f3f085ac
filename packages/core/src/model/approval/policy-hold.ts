import type { JsonObject } from '../../base/values/record.js';

/** A rule or budget of the policy that asks for approval. */
export interface PolicyReason {
  readonly name: string;
  /** What the approver is told. */
  readonly message: string;
  /** The CEL expression that whoever decides must satisfy. */
  readonly approver?: string;
}

/** The latest call of one module that gave an identity a label. */
export interface Sighting {
  readonly label: string;
  readonly moduleId: string;
  /** When the call started, in epoch milliseconds. */
  readonly at: number;
  readonly traceId: string;
}

/** Why the policy holds a call. It is plain JSON, and is stored with the held call. */
export interface PolicyHold {
  /** Empty if only the module or the ACL asks for approval. */
  readonly reasons: readonly PolicyReason[];
  /** The earlier calls that gave the labels which the reasons look at. */
  readonly seen: readonly Sighting[];
  /** The values that the `approver` expressions read. They are not redacted, so they are never shown. */
  readonly variables: JsonObject;
}
