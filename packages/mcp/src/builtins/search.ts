import { displayOf, isRecord, searchModules } from '@apcore/core/kit';
import { contextOf } from '../calls/context.js';
import { jsonResult } from '../calls/results.js';
import { callModule, unknownTool } from '../calls/tool-call.js';
import { ARGUMENTS, type Builtin, callBuiltin, listingOfBuiltin, namedTool } from './builtin.js';

const DEFAULT_LIMIT = 10;
const MAX_SUMMARY_LENGTH = 240;
const NAME = { type: 'string', description: 'The name of the tool, as search_tools gave it.' };

function summaryOf(description: string): string {
  const line = description.trim().split('\n', 1)[0] ?? '';
  return line.length > MAX_SUMMARY_LENGTH ? `${[...line].slice(0, MAX_SUMMARY_LENGTH).join('')}…` : line;
}

export const searchTools = (): Builtin[] => [
  {
    name: 'search_tools',
    description:
      'Finds the tools of this server that fit a task, best first. Start here, then read one with describe_tool and run it with call_tool.',
    readOnly: true,
    properties: {
      query: { type: 'string', description: 'A few words on what you want to do. Leave it out to browse.' },
      limit: {
        type: 'integer',
        minimum: 1,
        maximum: 100,
        description: `How many to give; ${DEFAULT_LIMIT} by default.`,
      },
    },
    required: [],
    run(service, request, { query = '', limit = DEFAULT_LIMIT }) {
      const visible = new Map(service.tools.list(contextOf(request)).map((tool) => [tool.descriptor, tool.name]));
      const all = [...visible.keys()];
      const words = String(query).trim();
      const found = words === '' ? all.slice(0, Number(limit)) : searchModules(all, words, Number(limit));
      const tools = found.map((descriptor) => ({
        name: visible.get(descriptor),
        description: summaryOf(displayOf(descriptor, 'mcp').description),
      }));
      return jsonResult({ tools, available: all.length });
    },
  },
  {
    name: 'describe_tool',
    description: 'Gives the full description of one tool, with its argument schema and examples.',
    readOnly: true,
    properties: { name: NAME },
    required: ['name'],
    run(service, request, { name }) {
      const builtin = service.builtins.get(String(name));
      if (builtin !== undefined) return jsonResult(listingOfBuiltin(builtin, service));
      const tool = namedTool(service, request, name);
      if (!service.executor.couldCall(tool.moduleId, contextOf(request)))
        throw unknownTool(service, request, String(name));
      const { examples } = tool.descriptor;
      const { documentation } = displayOf(tool.descriptor, 'mcp');
      return jsonResult({
        ...service.tools.listing(tool),
        documentation,
        examples: examples.length > 0 ? examples : undefined,
      });
    },
  },
  {
    name: 'call_tool',
    description: 'Runs one tool. Its arguments must fit the schema that describe_tool gives.',
    readOnly: false,
    properties: { name: NAME, arguments: ARGUMENTS },
    required: ['name'],
    run(service, request, { name, arguments: given, _approval_token, _continue }) {
      // Told to add one of these two to its call, a model may put it beside `arguments`.
      const args = {
        ...(_approval_token ? { _approval_token } : {}),
        ...(_continue ? { _continue } : {}),
        ...(isRecord(given) ? given : {}),
      };
      const builtin = name === 'call_tool' ? undefined : service.builtins.get(String(name));
      if (builtin !== undefined) return callBuiltin(builtin, service, request, args);
      return callModule(service, request, namedTool(service, request, name), args);
    },
  },
];
