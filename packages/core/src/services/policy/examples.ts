import { didYouMean } from '../../base/text/nearest.js';
import { toUnits } from '../../base/values/decimal.js';
import type { PolicyTest } from '../../governance/policy/definition.js';
import { enforced, judge, objectionsTo, outcomeOf, Variables } from '../../governance/policy/judge.js';
import type { Policy } from '../../governance/policy/policy.js';
import { objectionText } from '../../governance/policy/wording.js';
import { overrunOf } from '../../governance/storage/ledger.js';
import type { PolicyDecision } from '../../model/policy.js';
import type { Registry } from '../../registry/registry.js';
import { compileDefaults } from '../../schema/defaults.js';

/** How one of a policy's `tests` went. */
export interface PolicyTestResult {
  name: string;
  where: string;
  passed: boolean;
  expected: PolicyDecision;
  /** Null if the module does not exist. */
  actual: PolicyDecision | null;
  rule: string | null;
  /** What the deciding rule said. */
  detail: string | null;
}

async function run(policy: Policy, registry: Registry, test: PolicyTest): Promise<PolicyTestResult> {
  const head = { name: test.name ?? test.call, where: test.where(), expected: test.expect };
  const entry = registry.table.entries.get(test.call);
  if (!entry) {
    const detail = `There is no module "${test.call}".${didYouMean(test.call, registry.list())}`;
    return { ...head, passed: false, actual: null, rule: null, detail };
  }
  // A test may give only the inputs that the rules read.
  const checked = await entry.input.checkInputs(test.inputs);
  const fill = entry.input.fillsDefaults ? compileDefaults(entry.input.json) : undefined;
  const inputs = Array.isArray(checked) ? (fill?.(test.inputs) ?? test.inputs) : checked;
  const variables = new Variables(test.call, inputs, test.identity, test.caller, test.surface, test.now ?? Date.now());
  variables.seen = test.seen;
  const { clauses } = policy.of(test.call);
  const { objections, charges } = judge(clauses, variables);
  const overruns = charges.flatMap((charge) => {
    const spent = toUnits(Object.hasOwn(test.spent, charge.budget) ? Number(test.spent[charge.budget]) : 0);
    return spent + charge.amount > charge.limit ? overrunOf(charge, spent, undefined) : [];
  });
  objections.push(...objectionsTo(overruns, clauses));
  const { decision, rule, also = [] } = outcomeOf(objections);
  const [first] = enforced(objections);
  const passed = decision === test.expect && (test.rule === undefined || [rule, ...also].includes(test.rule));
  const detail = first ? objectionText({ ...first, overrun: undefined }) : null;
  return { ...head, passed, actual: decision, rule, detail };
}

/** Judges each of a policy's `tests` on its own, by the policy alone. It runs no module and reads no store. */
export function runPolicyTests(policy: Policy, registry: Registry): Promise<PolicyTestResult[]> {
  return Promise.all(policy.definition.tests.map((test) => run(policy, registry, test)));
}
