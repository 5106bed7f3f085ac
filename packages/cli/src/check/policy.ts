import type { APCore, ModuleDescriptor } from '@apcore/core';
import { loadPolicyTools } from '@apcore/core/kit';
import type { Finding } from './finding.js';

/** What is wrong in the policy, given the schemas of the modules that it names. */
export async function policyFindings(app: APCore, modules: readonly ModuleDescriptor[]): Promise<Finding[]> {
  const { policy } = app.executor;
  if (!policy) return [];
  const unloaded = app.registry.failures.flatMap(({ moduleId }) => moduleId ?? []);
  const findings = (await loadPolicyTools()).lintPolicy(policy, modules, unloaded);
  return findings.map((finding) => ({ ...finding, kind: 'policy', module_id: null }));
}
