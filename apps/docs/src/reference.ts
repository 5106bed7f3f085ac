import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import {
  Application,
  Converter,
  type DeclarationReflection,
  LogLevel,
  ReflectionKind,
  TSConfigReader,
  type TypeDocOptions,
} from 'typedoc';
import type { PluginOptions } from 'typedoc-plugin-markdown';
import type { NavLink } from './navigation.js';
import { REFERENCE } from './page.js';

const LOOK: PluginOptions = {
  entryFileName: 'index',
  hidePageHeader: true,
  hideBreadcrumbs: true,
  useCodeBlocks: true,
  useHTMLAnchors: true,
  expandParameters: true,
  indexFormat: 'table',
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  typeAliasPropertiesFormat: 'table',
  typeDeclarationFormat: 'table',
  enumMembersFormat: 'table',
  tableColumnSettings: { hideInherited: true, hideOverrides: true, hideSources: true, hideModifiers: true },
  pageTitleTemplates: { member: ({ rawName }) => rawName.replaceAll('_', '\\_') },
};

/** The declaration file of each entry point, with the name that it is imported by. */
function entryPoints(root: string): Map<string, string> {
  const entries = new Map<string, string>();
  for (const id of readdirSync(join(root, 'packages'))) {
    const dir = join(root, 'packages', id);
    if (!existsSync(join(dir, 'package.json'))) continue;
    const manifest: { name: string; exports?: Record<string, { types?: string }> } = JSON.parse(
      readFileSync(join(dir, 'package.json'), 'utf8'),
    );
    for (const [subpath, { types }] of Object.entries(manifest.exports ?? {})) {
      if (types) entries.set(join(dir, types).replaceAll(sep, '/'), manifest.name + subpath.slice(1));
    }
  }
  return entries;
}

function isDocumented(item: DeclarationReflection): boolean {
  const signatures = [
    ...(item.signatures ?? []),
    ...(item.type?.visit({ reflection: (type) => type.declaration.signatures }) ?? []),
  ];
  return item.isReference() || [item, ...signatures].some(({ comment }) => comment?.summary.length);
}

/** Runs TypeDoc over the built declarations, and gives its Markdown by path, with what is undocumented or broken. */
export async function buildReference(root: string) {
  const entries = entryPoints(root);
  const scratch = mkdtempSync(join(tmpdir(), 'apcore-reference-'));
  try {
    const compilerOptions = {
      module: 'nodenext',
      strict: true,
      typeRoots: [join(root, 'node_modules', '@types')],
      types: ['node'],
    };
    writeFileSync(join(scratch, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [...entries.keys()] }));
    const options: TypeDocOptions & PluginOptions = {
      ...LOOK,
      name: 'API reference',
      plugin: [import.meta.resolve('typedoc-plugin-markdown')],
      entryPoints: [...entries.keys()],
      tsconfig: join(scratch, 'tsconfig.json'),
      out: join(scratch, 'out'),
      readme: 'none',
      alwaysCreateEntryPointModule: true,
      disableSources: true,
      skipErrorChecking: true,
      excludeExternals: true,
      excludePrivate: true,
      logLevel: 'Warn',
      validation: { invalidLink: true, notExported: false, notDocumented: false },
    };
    const app = await Application.bootstrapWithPlugins(options, [new TSConfigReader()]);
    const problems: string[] = [];
    app.logger.log = (message, level) => {
      if (level >= LogLevel.Warn) problems.push(`TypeDoc: ${message}`);
    };
    app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
      if (!reflection.kindOf(ReflectionKind.Module)) return;
      const file = context.getSymbolFromReflection(reflection)?.declarations?.[0]?.getSourceFile().fileName;
      reflection.name = entries.get(file ?? '') ?? reflection.name;
    });
    const project = await app.convert();
    if (!project) throw new Error(`TypeDoc failed. Are the packages' types built?\n${problems.join('\n')}`);
    app.validate(project);

    const modules: NavLink[] = [];
    for (const module of project.children ?? []) {
      modules.push({ source: `${REFERENCE}${module.name}/index.md`, label: module.name });
      for (const item of module.children ?? []) {
        if (!isDocumented(item)) problems.push(`${module.name}: the export ${item.name} has no TSDoc comment.`);
      }
    }
    await app.generateOutputs(project);
    const files = readdirSync(join(scratch, 'out'), { recursive: true, encoding: 'utf8' })
      .filter((path) => path.endsWith('.md'))
      .map((path): [string, string] => [
        REFERENCE + path.replaceAll(sep, '/'),
        readFileSync(join(scratch, 'out', path), 'utf8'),
      ]);
    return { files, modules, problems };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
