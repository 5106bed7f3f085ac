import type { JsonObject } from '../../base/values/record.js';
import type { Executor } from '../../executor/executor.js';
import { invalidInput } from '../../executor/failure.js';
import { expressionsOf } from '../../governance/policy/definition.js';
import { judge, objectionsTo, outcomeOf, Variables } from '../../governance/policy/judge.js';
import { historyKeyOf } from '../../governance/policy/setup.js';
import { objectionText } from '../../governance/policy/wording.js';
import type { Context } from '../../model/context/context.js';
import type { PolicyOutcome } from '../../model/policy.js';

/** What a policy makes of a call, and what each of its rules and budgets for the module says. */
export interface PolicyExplanation extends PolicyOutcome {
  rules: { name: string; where: string; effect: string; result: 'objects' | 'passes' | 'needs_inputs'; why: string }[];
}

/**
 * Judges a call by `policy.yaml`, with the budgets and the history as they are now. `context` is the call's own.
 * Without inputs, the rules that read them are left open. Undefined if nothing in the policy applies to the module.
 */
export async function explainPolicy(
  executor: Executor,
  moduleId: string,
  given: JsonObject | undefined,
  context: Context,
): Promise<PolicyExplanation | undefined> {
  const { policy, registry } = executor;
  const { ledger } = executor.policies;
  const { clauses = [] } = policy?.of(moduleId) ?? {};
  if (!policy || clauses.length === 0) return undefined;
  const inputs = (given && (await registry.table.entries.get(moduleId)?.input.checkInputs(given))) ?? given;
  if (Array.isArray(inputs)) throw invalidInput(moduleId, inputs);
  const open = inputs ? [] : clauses.filter((clause) => expressionsOf(clause).some(([, each]) => each.uses('inputs')));
  const variables = new Variables(
    moduleId,
    inputs ?? {},
    context.identity,
    context.callerId,
    context.surface,
    Date.now(),
  );
  variables.tenant = policy.tenantOf(context.identity);
  const sightings = await ledger.seen(
    historyKeyOf(context, variables.tenant),
    variables.at - policy.definition.seenWindowMs,
  );
  variables.see(sightings);
  const { objections, charges } = judge(
    clauses.filter((clause) => !open.includes(clause)),
    variables,
  );
  objections.push(...objectionsTo(await ledger.check(charges, variables.at), clauses));
  const rules = clauses.map((clause): PolicyExplanation['rules'][number] => {
    const objection = objections.find((each) => each.clause === clause);
    const head = { name: clause.name, where: clause.where(), effect: clause.effect };
    if (objection) return { ...head, result: 'objects', why: objectionText(objection, sightings) };
    if (open.includes(clause))
      return { ...head, result: 'needs_inputs', why: `"${clause.name}" depends on the inputs.` };
    return { ...head, result: 'passes', why: `"${clause.name}" lets it pass.` };
  });
  return { ...outcomeOf(objections), rules };
}
