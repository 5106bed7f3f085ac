import { ToolSearch } from '@apcore/core/kit';
import { contextOf } from '../calls/context.js';
import { jsonResult } from '../calls/results.js';
import { callModule, unknownTool } from '../calls/tool-call.js';
import { type Builtin, callBuiltin, listingOfBuiltin, namedTool } from './builtin.js';

export const searchTools = (): Builtin[] => [
  {
    ...ToolSearch.tools.search,
    async run({ tools, settings }, request, args) {
      return jsonResult(await tools.search.search(args, contextOf(request), settings.ranker));
    },
  },
  {
    ...ToolSearch.tools.describe,
    run(service, request, { name }) {
      const builtin = service.builtins.get(String(name));
      if (builtin !== undefined) return jsonResult(listingOfBuiltin(builtin, service));
      const tool = namedTool(service, request, name);
      if (!service.executor.couldCall(tool.moduleId, contextOf(request)))
        throw unknownTool(service, request, String(name));
      return jsonResult({ ...service.tools.listing(tool), ...ToolSearch.details(tool) });
    },
  },
  {
    ...ToolSearch.tools.call,
    run(service, request, sent) {
      const args = ToolSearch.forwarded(sent);
      const builtin = sent.name === 'call_tool' ? undefined : service.builtins.get(String(sent.name));
      if (builtin !== undefined) return callBuiltin(builtin, service, request, args);
      return callModule(service, request, namedTool(service, request, sent.name), args);
    },
  },
];
