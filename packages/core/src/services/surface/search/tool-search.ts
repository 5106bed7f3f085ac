import type { JsonObject } from '../../../base/values/record.js';
import type { Executor } from '../../../executor/executor.js';
import type { Context } from '../../../model/context/context.js';
import type { ModuleDescriptor, ModuleFilter } from '../../../model/module/types.js';
import { displayOf } from '../../../views/describe.js';
import type { BuiltinTool } from '../builtin.js';
import type { Tool, ToolCatalog } from '../catalog.js';
import { ResumeArguments } from '../resume.js';
import { MAX_QUERY_CHARACTERS, SearchIndex } from './search-index.js';
import { Visibility } from './visibility.js';

const DEFAULT_LIMIT = 10;
const MAX_SUMMARY_LENGTH = 240;
const NAME = { type: 'string', description: 'The name of the tool, as search_tools gave it.' };

/**
 * Orders modules for `search_tools`, in place of the built-in ranking by words. It gets only the modules that the
 * caller may use, and gives the best of them first, as descriptors or IDs. Any other module in its answer is dropped.
 */
export type SearchRanker = (
  query: string,
  modules: readonly ModuleDescriptor[],
  options: { limit: number; context: Context },
) => readonly (ModuleDescriptor | string)[] | PromiseLike<readonly (ModuleDescriptor | string)[]>;

const TOOLS: Readonly<Record<'search' | 'describe' | 'call', BuiltinTool>> = {
  search: {
    name: 'search_tools',
    description:
      'Finds the tools that fit a task, best first. Start here, then read one with describe_tool and run it with call_tool.',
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
  },
  describe: {
    name: 'describe_tool',
    description: 'Gives the full description of one tool, with its argument schema and examples.',
    readOnly: true,
    properties: { name: NAME },
    required: ['name'],
  },
  call: {
    name: 'call_tool',
    description: 'Runs one tool. Its arguments must fit the schema that describe_tool gives.',
    readOnly: false,
    properties: {
      name: NAME,
      arguments: { type: 'object', description: "The tool's arguments.", additionalProperties: true },
      ...ResumeArguments.schemas,
    },
    required: ['name'],
  },
};

/** Search mode: three tools that find, describe and call the tools of a catalogue, in place of a long list. */
export class ToolSearch {
  /** The definitions of the three tools. */
  static readonly tools = TOOLS;
  private built: { revision: number; index: SearchIndex; visibility: Visibility } | undefined;

  /** `filter` must be the catalogue's. Its `accepts` leaves out modules that the surface does not offer as tools. */
  constructor(
    private readonly executor: Executor,
    private readonly catalog: ToolCatalog,
    private readonly filter: ModuleFilter & { accepts?: (module: ModuleDescriptor) => boolean } = {},
  ) {}

  /** What `describe_tool` adds to a tool's definition. */
  static details({ descriptor }: Tool): JsonObject {
    const { documentation } = displayOf(descriptor, 'mcp');
    const { examples } = descriptor;
    return { ...(documentation !== undefined && { documentation }), ...(examples.length > 0 && { examples }) };
  }

  /** The arguments that `call_tool` passes on. Told to add a handle to its call, a model may put it beside `arguments`. */
  static forwarded({ arguments: given, _approval_token, _continue }: JsonObject): JsonObject {
    return {
      ...(_approval_token ? { _approval_token } : {}),
      ...(_continue ? { _continue } : {}),
      ...(typeof given === 'object' ? given : {}),
    };
  }

  /** The answer of `search_tools`. */
  async search(args: JsonObject, context: Context, ranker?: SearchRanker): Promise<JsonObject> {
    const query = String(args.query ?? '').trim();
    const limit = Number(args.limit ?? DEFAULT_LIMIT);
    const { index, visibility } = this.current();
    const shown = visibility.of(context);
    const candidates = ranker && query !== '' ? index.modules.filter((_, at) => shown[at]) : undefined;
    const ranked = ranker && candidates && (await this.rank(ranker, query, candidates, { limit, context }));
    // A module may be on its way out, or the rules may have changed while a ranker was at work.
    const found = (ranked ?? index.search(query, limit, shown)).filter(({ moduleId }) =>
      this.executor.couldCall(moduleId, context),
    );
    const tools = found.map((module) => ({
      name: this.catalog.nameOf(module.moduleId),
      description: summaryOf(displayOf(module, 'mcp').description),
    }));
    return { tools, available: shown.reduce((count, one) => count + one, 0) };
  }

  /** Undefined if the ranker fails, so that the model can still find its tools by words. */
  private async rank(ranker: SearchRanker, ...[query, modules, options]: Parameters<SearchRanker>) {
    const offered = new Map(modules.map((module) => [module.moduleId, module]));
    try {
      const answer = await ranker(query.slice(0, MAX_QUERY_CHARACTERS), modules, options);
      const ids = new Set(answer.map((module) => (typeof module === 'string' ? module : module.moduleId)));
      return [...ids].flatMap((id) => offered.get(id) ?? []).slice(0, options.limit);
    } catch (error) {
      this.executor.logger.warn('The search ranker failed, so the tools were ranked by their words.', { error });
      return undefined;
    }
  }

  private current(): { index: SearchIndex; visibility: Visibility } {
    const { registry } = this.executor;
    const { revision } = registry;
    if (this.built?.revision === revision) return this.built;
    const { tags, prefix, accepts = () => true } = this.filter;
    const modules = registry
      .list({ tags, prefix })
      .flatMap((id) => registry.getDefinition(id) ?? [])
      .filter(accepts);
    this.built = this.built?.index.covers(modules)
      ? { ...this.built, revision }
      : { revision, index: new SearchIndex(modules), visibility: new Visibility(this.executor, modules) };
    return this.built;
  }
}

function summaryOf(description: string): string {
  const line = description.trim().split('\n', 1)[0] ?? '';
  return line.length > MAX_SUMMARY_LENGTH ? `${[...line].slice(0, MAX_SUMMARY_LENGTH).join('')}…` : line;
}
