import { checkIdForm } from '../model/module/module-id.js';
import type { PreflightCheckResult, PreflightResult } from '../model/pipeline.js';
import type { Call } from './call.js';
import { toCallError } from './failure.js';
import { predictChanges, preflightWarnings } from './hooks.js';
import { aborted } from './plan.js';
import { POLICY_STEP } from './step-names.js';
import { checkBinding } from './steps/admit.js';
import { approvalReason, coveringGrant } from './steps/approval-gate.js';

const REWRITTEN = 'Middleware does not run in a dry run. If it changes the inputs, the verdict may change too.';

const CHECK_NAMES: Readonly<Record<string, string>> = {
  context_creation: 'context',
  call_chain_guard: 'call_chain',
  acl_check: 'acl',
  input_validation: 'schema',
};

function notePolicy({ policy, inputsMayChange }: Call, result: PreflightResult): void {
  const { outcome, notes = [] } = policy ?? {};
  if (outcome === undefined) return;
  result.policy = outcome;
  result.requiresApproval ||= outcome.decision === 'require_approval';
  result.checks.at(-1)?.warnings.push(...notes);
  if (inputsMayChange) result.checks.at(-1)?.warnings.push(REWRITTEN);
}

/** Runs every check that has no effect, and collects the failures. */
export async function dryRun(call: Call): Promise<PreflightResult> {
  const checks: PreflightCheckResult[] = [];
  const result: PreflightResult = { valid: false, checks, requiresApproval: false, predictedChanges: [], errors: [] };
  const check = async (name: string, run: () => unknown): Promise<boolean> => {
    try {
      await run();
      checks.push({ check: name, passed: true, warnings: [] });
      return true;
    } catch (thrown) {
      const error = toCallError(thrown, call);
      checks.push({ check: name, passed: false, error, warnings: [] });
      result.errors.push(error);
      return false;
    }
  };

  if (!(await check('module_id', () => checkIdForm(call.moduleId)))) return result;
  await check('executor_binding', () => checkBinding(call));
  let lookedUp = false;
  let allowed = true;
  for (const [index, step] of call.plan.steps.entries()) {
    if (lookedUp && !call.found && step.name !== 'acl_check') continue;
    // Later checks would tell a refused caller the module's fields.
    if (!allowed && call.remote) break;
    if (step.name === 'approval_gate') {
      const reason = approvalReason(call);
      result.requiresApproval = reason !== undefined;
      checks.push({ check: 'approval', passed: true, warnings: reason === undefined ? [] : [reason] });
    } else if (step.name === POLICY_STEP) {
      // The policy is shown only what has passed the ACL and the schema.
      if (result.errors.length === 0) allowed = await check('policy', () => call.plan.runStep(index, call));
      notePolicy(call, result);
    } else if (step.pure || step.name === 'acl_check') {
      const passed = await check(CHECK_NAMES[step.name] ?? step.name, async () => {
        const outcome = await call.plan.runStep(index, call);
        if (outcome.action === 'abort') throw aborted(step, outcome);
      });
      if (step.name === 'acl_check') allowed = passed;
      if (step.name === 'context_creation' && !passed) return result;
    }
    lookedUp ||= step.name === 'module_lookup';
  }

  const grant = result.requiresApproval && result.errors.length === 0 ? await coveringGrant(call) : undefined;
  if (grant) {
    result.requiresApproval = false;
    const { warnings } = checks.find(({ check }) => check === 'approval') ?? checks.at(-1) ?? {};
    warnings?.push(`The grant ${grant.id} covers this call, so nobody would be asked.`);
  }

  // The hooks are the module's own code, and may show what it knows: a refused caller does not reach them.
  if (call.found && allowed) {
    const inputs = call.validatedInputs ?? call.inputs;
    if (call.found.module.preflight)
      checks.push({ check: 'module_preflight', passed: true, warnings: await preflightWarnings(call, inputs) });
    const { answered, changes, warnings } = await predictChanges(call, inputs);
    if (answered) checks.push({ check: 'module_preview', passed: true, warnings });
    result.predictedChanges = changes;
  }
  call.context.cancelToken.end();
  call.found?.calls.leave();
  result.valid = result.errors.length === 0;
  return result;
}
