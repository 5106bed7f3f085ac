import type { ModuleInfo, SchemaSource } from '@apcore/core';
import { checkOptions, type OptionNames } from '@apcore/core/kit';
import type { McpMetadata } from '@apcore/mcp';

/** What the tools of one class have in common. */
export interface ApModuleOptions {
  /** The start of each ID. By default the class name in snake case, without `Service`, `Controller` or `Tools`. */
  namespace?: string;
  /** What the class is for. It is kept as `metadata.namespace_description`. */
  description?: string;
  /** Added to each method's tags. */
  tags?: readonly string[];
  /** Defaults for each method's annotations. */
  annotations?: ModuleInfo['annotations'];
}

/** What describes a method as a module. */
export interface ApToolOptions extends ModuleInfo {
  /** What it is for. Models choose tools by this. */
  description: string;
  /** The whole module ID. By default the namespace, a dot, and the method's name in snake case. */
  id?: string;
  /** Zod, TypeBox, JSON Schema or a class-validator DTO. By default it is read from the method's parameters. */
  inputSchema?: SchemaSource;
  /** Another name for `inputSchema`. */
  parameters?: SchemaSource;
  /** The same kinds of schema. By default any output passes. */
  outputSchema?: SchemaSource;
}

/** What describes a method as an MCP resource. */
export interface ApResourceOptions extends ApToolOptions {
  /** A URI, or a template such as `orders://{id}`, whose variables are the inputs. */
  uri: string;
  /** The name that people see. */
  title?: string;
  /** The type of the content. */
  mimeType?: string;
  /** For each variable, the values to suggest, or the ID of a module that returns `{ values }`. */
  completions?: McpMetadata['completions'];
}

/** What describes a method as an MCP prompt. Its inputs are the prompt's arguments. */
export interface ApPromptOptions extends ApToolOptions {
  /** The name that people see. */
  title?: string;
  /** For each argument, the values to suggest, or the ID of a module that returns `{ values }`. */
  completions?: McpMetadata['completions'];
}

const TOOL_OPTIONS: OptionNames<ApToolOptions> = {
  id: true,
  inputSchema: true,
  parameters: true,
  outputSchema: true,
  description: true,
  name: true,
  documentation: true,
  version: true,
  tags: true,
  annotations: true,
  examples: true,
  metadata: true,
  display: true,
  dependencies: true,
  resources: true,
  deprecated: true,
  sunsetDate: true,
  fillDefaults: true,
};

const NAMESPACE = 'apcore:module';
const TOOLS = 'apcore:tools';
const CONTEXT = 'apcore:context';

/** Sets the namespace, tags and annotations of the tools in a class. */
export function ApModule(options: ApModuleOptions = {}): ClassDecorator {
  checkOptions('@ApModule', options, { namespace: true, description: true, tags: true, annotations: true });
  return (target) => Reflect.defineMetadata(NAMESPACE, options, target);
}

/**
 * Makes a method of a provider or controller a module.
 *
 * @example
 * ```ts
 * class TodoService {
 *   @ApTool({ description: 'Add a to-do' })
 *   create(todo: CreateTodoDto) {}
 * }
 * ```
 */
export function ApTool(options: ApToolOptions): MethodDecorator {
  return (prototype, method) => {
    const name = typeof prototype === 'function' ? prototype.name : prototype.constructor.name;
    const label = `${name}.${String(method)}`;
    if (typeof prototype === 'function' || typeof method !== 'string') {
      throw new TypeError(`${label} cannot be a module: it must be an instance method with a name.`);
    }
    const own: Map<string, ApToolOptions> = Reflect.getOwnMetadata(TOOLS, prototype) ?? new Map();
    if (own.has(method)) throw new TypeError(`${label} has more than one of @ApTool, @ApResource and @ApPrompt.`);
    checkOptions(`@ApTool on ${label}`, options, TOOL_OPTIONS);
    const { parameters, inputSchema = parameters, ...rest } = options;
    Reflect.defineMetadata(TOOLS, own.set(method, { ...rest, inputSchema }), prototype);
  };
}

/** Makes a method an MCP resource. It returns a string, `{ text }`, `{ blob }` or any JSON. */
export function ApResource({ uri, title, mimeType, completions, ...options }: ApResourceOptions): MethodDecorator {
  const resource = { uri, ...texts({ name: options.name, title, mimeType }) };
  return ApTool(withMcp(options, { resource, ...(completions && { completions }) }));
}

/** Makes a method an MCP prompt. It returns a string or `{ messages }`. */
export function ApPrompt({ title, completions, ...options }: ApPromptOptions): MethodDecorator {
  const prompt = texts({ name: options.name, title });
  return ApTool(withMcp(options, { prompt, ...(completions && { completions }) }));
}

/** Passes the call's `Context` to a parameter. */
export function ApContext(): ParameterDecorator {
  return (prototype, method = '', index) => {
    const earlier: number[] = Reflect.getOwnMetadata(CONTEXT, prototype, method) ?? [];
    Reflect.defineMetadata(CONTEXT, [...earlier, index], prototype, method);
  };
}

function texts(fields: Record<string, string | null | undefined>): Record<string, string> {
  return Object.fromEntries(Object.entries(fields).flatMap(([key, value]) => (value ? [[key, value]] : [])));
}

function withMcp(options: ApToolOptions, mcp: McpMetadata): ApToolOptions {
  return {
    ...options,
    annotations: { readonly: true, ...options.annotations },
    metadata: { ...options.metadata, mcp: { ...(options.metadata?.mcp as McpMetadata | undefined), ...mcp } },
  };
}

export function namespaceOptionsOf(type: object): ApModuleOptions | undefined {
  return Reflect.getMetadata(NAMESPACE, type);
}

/** The decorated methods of a class, inherited ones included. */
export function toolsOf(prototype: object | null): Map<string, ApToolOptions> {
  if (prototype === null) return new Map();
  // An override has none of the guards of the method that it replaces, so it is a tool only if it says so itself.
  const inherited = [...toolsOf(Object.getPrototypeOf(prototype))].filter(([name]) => !Object.hasOwn(prototype, name));
  return new Map([...inherited, ...(Reflect.getOwnMetadata(TOOLS, prototype) ?? [])]);
}

export function contextParametersOf(prototype: object, method: string): number[] {
  return Reflect.getMetadata(CONTEXT, prototype, method) ?? [];
}
