import { publicPreflight } from '@apcore/core/kit';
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
    return jsonResult({ ...publicPreflight(result) });
  },
});
