import { publicError } from '@apcore/core/kit';
import { contextOf } from '../calls/context.js';
import { jsonResult } from '../calls/results.js';
import { ARGUMENTS, type Builtin, MODULE_ID, namedTool } from './builtin.js';

export const previewTool = (): Builtin => ({
  name: '__apcore_module_preview',
  description:
    'Checks a call without making it: whether it is allowed and valid, needs approval, and what it would change.',
  readOnly: true,
  properties: { module_id: MODULE_ID, arguments: ARGUMENTS },
  required: ['module_id'],
  async run(service, request, args) {
    const tool = namedTool(service, request, args.module_id);
    const result = await service.executor.validate(tool.moduleId, tool.restore(args.arguments), contextOf(request));
    // The checks after a denial would tell the caller about a module that is closed to them.
    const denial = result.checks.findIndex(({ check, passed }) => check === 'acl' && !passed);
    const checks = denial === -1 ? result.checks : result.checks.slice(0, denial + 1);
    return jsonResult({
      valid: result.valid,
      requires_approval: denial === -1 && result.requiresApproval,
      predicted_changes: result.predictedChanges,
      checks: checks.map(({ check, passed, error, warnings }) => ({
        check,
        passed,
        warnings,
        error: error && publicError(error),
      })),
    });
  },
});
