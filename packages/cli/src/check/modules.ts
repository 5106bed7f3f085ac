import { type APCore, type ModuleDescriptor, SchemaValidator } from '@apcore/core';
import { compileSchema, displayOf, TOOL_CLIENTS, ToolCatalog, type ToolClient, toolView } from '@apcore/core/kit';
import { Shape } from '../call/shape.js';
import type { Finding } from './finding.js';
import { probeOf, unapprovedDestructive } from './gated.js';
import { ignoredKeywords } from './keywords.js';

const CLIENTS: readonly ToolClient[] = ['mcp', 'cursor', 'anthropic', 'openai', 'gemini'];

function about(
  module: ModuleDescriptor,
  severity: Finding['severity'],
  kind: Finding['kind'],
  message: string,
): Finding {
  return { severity, kind, module_id: module.moduleId, where: module.sourcePath, message };
}

function exampleFindings(module: ModuleDescriptor, assertFormats: boolean): Finding[] {
  const validator = new SchemaValidator({ assertFormats });
  const defaulted = (path: string, keyword: string, message: string) => {
    const shape = new Shape(module.inputSchema);
    return (
      path === '' &&
      keyword === 'required' &&
      shape.names.some((name) => message.includes(`"${name}"`) && shape.property(name).default !== undefined)
    );
  };
  return module.examples.flatMap(({ title, inputs, output }) => {
    const sides = [
      ...validator
        .validate(inputs ?? {}, module.inputSchema)
        .errors.filter(({ path, keyword, message }) => !defaulted(path, keyword, message))
        .map((issue) => ['inputs', issue] as const),
      ...(output == null ? [] : validator.validate(output, module.outputSchema).errors).map(
        (issue) => ['output', issue] as const,
      ),
    ];
    return sides.map(([side, { path, message }]) =>
      about(module, 'error', 'example', `The example "${title}" breaks its schema at ${side}${path}: ${message}`),
    );
  });
}

function descriptionFindings(module: ModuleDescriptor): Finding[] {
  const words = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');
  const said = words(displayOf(module).description).replace(/^module/, '');
  const saysNothing = ['', 'todo', words(module.moduleId), words(module.moduleId.split('.').at(-1) ?? '')].includes(
    said,
  );
  const shape = new Shape(module.inputSchema);
  const bare = shape.names.filter((name) => !shape.property(name).description);
  return [
    ...(saysNothing
      ? [
          about(
            module,
            'error',
            'description',
            'It has no description, or one that only repeats its name. Models choose tools by it.',
          ),
        ]
      : []),
    ...(bare.length > 0
      ? [about(module, 'warning', 'description', `Inputs with no description: ${bare.join(', ')}.`)]
      : []),
  ];
}

/** What clients would refuse as it is written, and so is changed or dropped for them. Each loss is named once. */
function clientFindings(app: APCore, modules: readonly ModuleDescriptor[], required: readonly string[]): Finding[] {
  const { config } = app;
  const open = probeOf(app, null);
  const serverName = String(config.get('mcp.name') ?? config.get('project.name'));
  const clients = CLIENTS.filter((client) => required.length === 0 || required.includes(client));
  const catalogs = clients.map((client) => [client, new ToolCatalog(open, { client, serverName })] as const);
  return modules.flatMap((module) => {
    const losses = new Map<string, ToolClient[]>();
    for (const [client, catalog] of catalogs) {
      const name = catalog.find(module.moduleId)?.name;
      const expected = [module.moduleId, displayOf(module, 'mcp').alias].map((id) => id?.replaceAll('.', '-'));
      const texts = toolView(module, client).losses.map(({ path, message }) => `${path || '(input)'}: ${message}`);
      if (name && !expected.includes(name)) texts.push(`its name is too long or taken, so it is listed as ${name}`);
      for (const text of new Set(texts)) losses.set(text, [...(losses.get(text) ?? []), client]);
    }
    return [...losses].map(([text, names]) =>
      about(module, required.length > 0 ? 'error' : 'note', 'client', `For ${names.join(', ')}, ${text}`),
    );
  });
}

/** Filters, the ACL or search mode may shorten the list that is really sent, so this is an error only on request. */
function countFindings(modules: readonly ModuleDescriptor[], required: readonly string[]): Finding[] {
  const count = modules.filter(({ annotations }) => annotations.discoverable).length;
  return CLIENTS.flatMap((client): Finding[] => {
    const { maxTools = Infinity } = TOOL_CLIENTS[client];
    if (count <= maxTools || (required.length > 0 && !required.includes(client))) return [];
    const message = `For ${client}, ${count} tools are more than the ${maxTools} that one request may have. Narrow the list with tags or a prefix, or use search mode.`;
    return [
      { severity: required.length > 0 ? 'error' : 'note', kind: 'client', module_id: null, where: null, message },
    ];
  });
}

/** The findings about modules that did load. */
export async function moduleFindings(
  app: APCore,
  modules: readonly ModuleDescriptor[],
  clients: readonly string[],
): Promise<Finding[]> {
  const unapproved = await unapprovedDestructive(
    app,
    modules.map(({ moduleId }) => moduleId),
  );
  const assertFormats = app.config.get('schema.assert_formats') === true;
  const findings: Finding[] = [];
  for (const module of modules) {
    const { moduleId } = module;
    try {
      // The fallback engine compiles a schema only when it is first used.
      for (const schema of [module.inputSchema, module.outputSchema]) {
        const compiled = compileSchema(schema);
        compiled.check({});
        compiled.dispose();
      }
      findings.push(...exampleFindings(module, assertFormats));
    } catch (error) {
      findings.push(about(module, 'error', 'load', error instanceof Error ? error.message : String(error)));
    }
    findings.push(...descriptionFindings(module));
    for (const side of ['inputSchema', 'outputSchema'] as const)
      findings.push(...ignoredKeywords(module[side], side).map((text) => about(module, 'warning', 'schema', text)));
    if (unapproved.includes(moduleId)) {
      const fixes =
        'Set requiresApproval, approval.policy.gate_destructive, or `approval: required` on the rules that allow it, and leave approval.when_unavailable at deny.';
      findings.push(about(module, 'error', 'approval', `It is destructive and can run with no approval. ${fixes}`));
    }
  }
  return [...findings, ...countFindings(modules, clients), ...clientFindings(app, modules, clients)];
}
