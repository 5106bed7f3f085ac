export { hasFairShare } from '../../base/values/fair-share.js';
export { parseJson, stringifyJson } from '../../base/values/json.js';
export { type ClientLimits, TOOL_CLIENTS, type ToolClient } from '../../views/clients.js';
export {
  type Display,
  type DisplaySurface,
  describeTool,
  displayOf,
  type McpHints,
  mcpHints,
} from '../../views/describe.js';
export type { NameStyle } from '../../views/names.js';
export { readArguments, repairArguments } from '../../views/repair.js';
export type { SchemaLoss } from '../../views/schema/node.js';
export { type ToolView, toolView } from '../../views/view.js';
export type { FittedResult, ResultCut } from './budget.js';
export { type BuiltinTool, builtinArguments, builtinSchema } from './builtin.js';
export { type ContextAdditions, callerContext, hostedContext, type RemoteCaller } from './caller-context.js';
export { type Tool, ToolCatalog, type ToolCatalogOptions } from './catalog.js';
export { limitContent, RESULT_LIMITS, splitContent } from './content.js';
export { KeptResults } from './kept-results.js';
export { type ResultPage, ResultPages, type ResultPagesOptions } from './pages.js';
export { portableJson } from './portable-json.js';
export { errorText, type PublicError, publicError } from './public-error.js';
export { type PublicPreflight, publicPreflight } from './public-preflight.js';
export { ResumeArguments } from './resume.js';
export { searchModules } from './search/search-index.js';
export { type SearchRanker, ToolSearch } from './search/tool-search.js';
export { readSurfaceSettings, type SettingRule, SettingRules } from './settings.js';
