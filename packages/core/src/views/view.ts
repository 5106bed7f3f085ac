import { messageOf } from '../base/errors/module-error.js';
import { isRecord, type JsonObject } from '../base/values/record.js';
import type { JsonSchema, ModuleDescriptor } from '../model/module/types.js';
import { SharedDefinitions } from '../schema/shared-definitions.js';
import { TOOL_CLIENTS, type ToolClient } from './clients.js';
import { describeTool } from './describe.js';
import { APPROVAL_TOKEN, restoreArguments } from './repair.js';
import { aliasKeys } from './schema/aliases.js';
import { fitSchemas } from './schema/fit.js';
import { flattenRoot } from './schema/flatten.js';
import { toGeminiSchema } from './schema/gemini.js';
import { inlineRefs } from './schema/inline.js';
import { asNode, type SchemaLoss, type SchemaNode, unique, withNote } from './schema/node.js';
import { advertisedOutput } from './schema/output.js';
import { describeForeignPatterns } from './schema/patterns.js';
import { toOpenaiStrict } from './schema/strict.js';
import { rewriteArguments, stripExtensions, withItems } from './schema/subset.js';

/** A module's schemas as one client can read them, and the way back for that client's arguments. */
export interface ToolView {
  /** Always an object schema with `properties`. */
  readonly inputSchema: JsonSchema;
  /** Always an object schema. Undefined if the module promises nothing about its output. */
  readonly outputSchema?: JsonSchema;
  /** Whether `inputSchema` is in strict form. False when strict was asked for and the schema does not allow it. */
  readonly strict: boolean;
  readonly losses: readonly SchemaLoss[];
  /** The real name of each property that is advertised under a safe one. */
  readonly aliases: ReadonlyMap<string, string>;
  /** Maps aliases back, drops strict mode's nulls, and repairs what is invalid as sent. */
  restore(args: unknown): JsonObject;
}

const TOKEN_SCHEMA = {
  type: 'string',
  description: 'Only to resume a call that was held for approval: its approval_id.',
};
const CUT_NOTE = 'Some inner fields and rules are not shown, to save room. Every one of them is still checked.';
const views = new WeakMap<ModuleDescriptor, Map<string, ToolView>>();

/**
 * How `client` sees a module. Strict mode is on by default for OpenAI alone, and Gemini has none. The closed schema of
 * a `resumable` module, by default one that requires approval, names `_approval_token`.
 */
export function toolView(
  descriptor: ModuleDescriptor,
  client: ToolClient = 'mcp',
  options: { strict?: boolean; resumable?: boolean } = {},
): ToolView {
  const strict = client !== 'gemini' && (options.strict ?? client === 'openai');
  const known = views.get(descriptor) ?? new Map<string, ToolView>();
  const resumable = options.resumable ?? descriptor.annotations.requiresApproval;
  const key = `${client} ${strict} ${resumable}`;
  const view = known.get(key) ?? buildView(descriptor, client, strict, resumable);
  views.set(descriptor, known.set(key, view));
  return view;
}

function buildView(
  descriptor: ModuleDescriptor,
  client: ToolClient,
  wantStrict: boolean,
  resumable: boolean,
): ToolView {
  const losses: SchemaLoss[] = [];
  let input: Advertised = { schema: { type: 'object', properties: {} }, strict: false, aliases: new Map() };
  let outputSchema: JsonSchema | undefined;
  try {
    const show = (schema: SchemaNode, cut: boolean) => {
      losses.length = 0;
      if (cut) losses.push({ path: '', keyword: 'properties', message: 'the schema is too large to show whole' });
      const inputSchema = cut ? withNote(schema, CUT_NOTE) : schema;
      return advertise({ ...descriptor, inputSchema }, client, wantStrict && !cut, resumable, losses);
    };
    // Strict mode holds a model to the schema that it is shown, so that schema is never cut.
    const mayBeStrict = wantStrict && !SharedDefinitions.partsOf(descriptor.inputSchema);
    const held = mayBeStrict ? show(descriptor.inputSchema, false) : undefined;
    [input, outputSchema] = fitSchemas(
      held?.strict ? { schema: {}, show: () => held } : { schema: descriptor.inputSchema, show },
      { schema: descriptor.outputSchema, show: advertisedOutput },
      describeTool(descriptor),
    );
  } catch (error) {
    // A client drops the whole list over one bad tool, so this one is listed without its schema instead.
    losses.push({ path: '', keyword: 'type', message: `the schema could not be simplified: ${messageOf(error)}` });
  }
  const { schema, strict, aliases } = input;
  const undo = strict || aliases.size > 0 ? { strictNulls: strict, aliases } : undefined;
  return {
    inputSchema: schema,
    outputSchema,
    strict,
    losses: unique(losses),
    aliases,
    restore: (args) => restoreArguments(descriptor.inputSchema, args, undo),
  };
}

interface Advertised {
  schema: SchemaNode;
  strict: boolean;
  aliases: Map<string, string>;
}

function advertise(
  descriptor: ModuleDescriptor,
  client: ToolClient,
  wantStrict: boolean,
  resumable: boolean,
  losses: SchemaLoss[],
): Advertised {
  const limits = TOOL_CLIENTS[client];
  const inlined = inlineRefs(descriptor.inputSchema, limits.refs, losses);
  const { schema: named, aliases } = aliasKeys(
    limits.extensions ? inlined : stripExtensions(inlined, true),
    limits.safeKey,
  );
  const flat = describeForeignPatterns(flattenRoot(named, losses), losses);
  // A model cannot send a key that a closed schema does not name, and then could never resume a held call.
  const closed =
    resumable && (isRecord(flat.properties) || flat.additionalProperties === false)
      ? { ...flat, properties: { ...asNode(flat.properties), [APPROVAL_TOKEN]: TOKEN_SCHEMA } }
      : flat;

  const strict = wantStrict && toOpenaiStrict(closed, isPatch(descriptor), losses);
  if (strict) return { schema: strict, strict: true, aliases };
  const root = client === 'gemini' || flat.additionalProperties === false ? closed : flat;
  const schema = client === 'gemini' ? toGeminiSchema(root, losses) : rewriteArguments(root, withItems);
  return { schema: { ...schema, properties: schema.properties ?? {} }, strict: false, aliases };
}

/** In a partial update, null erases a field and leaving it out does not. */
function isPatch({ metadata }: ModuleDescriptor): boolean {
  const method = isRecord(metadata.http) ? metadata.http.method : metadata.http_method;
  return String(method).toUpperCase() === 'PATCH';
}

/** One module as a client's tool. */
export interface Tool extends ToolView {
  readonly name: string;
  readonly moduleId: string;
  readonly title?: string;
  readonly description: string;
  readonly descriptor: ModuleDescriptor;
}
