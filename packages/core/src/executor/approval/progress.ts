import { fail, type ModuleError } from '../../base/errors/module-error.js';
import { digest } from '../../base/values/digest.js';
import { stringifyJson } from '../../base/values/json.js';
import type { JsonObject } from '../../base/values/record.js';
import type { ApprovedRun } from '../../model/approval/types.js';
import type { Call } from '../call.js';
import { ApprovalTree, type Pass } from './tree.js';

/** The approval that a call runs under, and how far the call has got with it. */
export class GivenApproval {
  private inputsChanged = false;
  private output: string | undefined;

  /** `approvedInputs` is the digest of what the approver saw. */
  constructor(
    private readonly call: Call,
    readonly pass: Pass,
    private readonly approvedInputs: string,
  ) {}

  get id(): string | null {
    return this.pass.id;
  }

  get by(): string | null {
    return this.pass.by;
  }

  /** Whether the module finished in an earlier run of this call tree, so that its output is given again. */
  get replays(): boolean {
    return this.pass.output !== undefined;
  }

  replayedOutput(): JsonObject {
    const { output = '{}' } = this.pass;
    if (output !== null) return JSON.parse(output);
    const message = `"${this.call.moduleId}" has already run, but the store could not keep its output, so the call cannot go on.`;
    throw fail('MODULE_EXECUTE_ERROR', message, { retryable: false, details: { may_have_run: true } });
  }

  /** What the audit record says beside who approved. */
  auditFacts(): { grant_id?: string; inputs_changed?: true; replayed?: true } {
    return {
      ...(this.pass.grantId !== undefined && { grant_id: this.pass.grantId }),
      ...(this.inputsChanged && { inputs_changed: true }),
      ...(this.replays && { replayed: true }),
    };
  }

  /** The module must not start unless this is stored, or a crash would be reported as one that did nothing. */
  async start(audit: (call: Call) => unknown): Promise<void> {
    this.inputsChanged = digest(this.call.inputs) !== this.approvedInputs;
    await audit(this.call);
    await this.note({ state: 'started' }).catch((cause) => {
      const message = `"${this.call.moduleId}" was not run, because the store could not record its start.`;
      throw fail('GENERAL_INTERNAL_ERROR', message, { cause });
    });
  }

  /** Copies a nested module's output before middleware or the calling module can change it. */
  keep(output: JsonObject | null): void {
    if (this.call.context.callerId === null) return;
    try {
      this.output ??= stringifyJson(output);
    } catch {
      // An output that is not JSON cannot be given again, so a later run would ask for a new approval.
    }
  }

  async end(succeeded: boolean, heldAs: string | undefined): Promise<void> {
    const { call, pass } = this;
    const tree = ApprovalTree.of(call);
    if (this.replays) return tree.earn(pass);
    if (heldAs !== undefined) {
      tree.earn(pass);
      return this.note({ state: 'held', nextId: heldAs });
    }
    if (succeeded) this.keep(call.output);
    if (this.output !== undefined) tree.earn({ ...pass, output: this.output, secret: this.hasSecret(this.output) });
    await this.note({ state: succeeded ? 'succeeded' : call.invoked ? 'failed' : 'not_started' });
  }

  /** A module may also hand back a secret of its inputs, under any name. */
  private hasSecret(json: string): boolean {
    const { call } = this;
    const own = call.executor.redactor.secretsOf(JSON.parse(json), call.entry.descriptor.outputSchema);
    return own.length > 0 || call.executor.redactor.scrub(json, call.secrets()) !== json;
  }

  private async note(run: ApprovedRun): Promise<void> {
    if (this.id !== null) await this.call.executor.approvals.store.noteRun?.(this.id, run);
  }
}

/** Records how a call that was approved or held has ended. */
export async function endApproval(call: Call, succeeded: boolean, error: ModuleError | undefined): Promise<void> {
  const { approval_id: id, expires_at: expiry } =
    error?.code === 'APPROVAL_PENDING' ? error.details : ({} as JsonObject);
  const heldAs = typeof id === 'string' ? id : undefined;
  await call.approval?.end(succeeded, heldAs);
  if (heldAs !== undefined) await ApprovalTree.rootedIn(call)?.save(heldAs, Date.parse(String(expiry)) || 0);
}
