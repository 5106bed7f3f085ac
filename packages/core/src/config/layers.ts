import type { ErrorCode } from '../base/errors/codes.js';
import { fail } from '../base/errors/module-error.js';
import { checkShape, type Fault, pathText } from '../base/files/shape.js';
import { mergeTrees, setAt, valueAt } from '../base/files/tree.js';
import { readYamlFile } from '../base/files/yaml.js';
import { holdsVariable } from '../base/text/variable.js';
import { isRecord, type JsonObject } from '../base/values/record.js';
import { compileSchema } from '../schema/compile.js';
import { readOverrides } from './environment.js';
import { namespaces, variableMap } from './namespaces.js';
import { isInOwnSection, SECTIONS } from './settings.js';

/** One source of settings. */
export interface Layer {
  data: JsonObject;
  /** Where this source sets a key: a file and line, or a variable. */
  where(path: Fault['path']): string;
}

/** The settings of a file or of the constructor. */
export interface MainLayer extends Layer {
  /** The source keeps the framework's sections under a top-level `apcore` key. */
  namespaced: boolean;
}

/** Lifts the `apcore` namespace to the top, so that both layouts answer to the same keys. */
export function mainLayer(source: JsonObject, where: Layer['where'] = () => 'the configuration'): MainLayer {
  const { apcore, 'apcore-mcp': mcp, sysModules, ...rest } = source;
  const place = (path: Fault['path']): Fault['path'] => {
    if (valueAt(rest, path) !== undefined) return path;
    if (path[0] === 'mcp' && mcp) return ['apcore-mcp', ...path.slice(1)];
    if (path[0] === 'sys_modules' && sysModules) return ['sysModules', ...path.slice(1)];
    return apcore ? ['apcore', ...path] : path;
  };
  return {
    data: mergeTrees(
      isRecord(apcore) ? apcore : { apcore: apcore ?? undefined },
      { mcp, sys_modules: sysModules },
      rest,
    ),
    namespaced: apcore === null || isRecord(apcore),
    where: (path) => where(place(path)),
  };
}

/** Reads a file that must hold a mapping. */
export function fileLayer(file: string, errorCode: ErrorCode, missingCode?: ErrorCode): Layer {
  const document = readYamlFile(file, errorCode, missingCode);
  const data = document.data ?? {};
  if (isRecord(data)) return { data, where: document.where };
  throw fail(errorCode, `${document.where([])}: the file must be a mapping of \`key: value\` lines.`, {
    details: { file },
  });
}

/** The settings in this process's environment. */
export function environmentLayer(known: JsonObject): Layer {
  const overrides = readOverrides(process.env, namespaces(), variableMap(), known);
  const data: JsonObject = {};
  for (const { path, value } of overrides) setAt(data, path, value);
  const sets = (asked: Fault['path']) =>
    overrides.findLast(({ path }) => path.every((key, index) => index >= asked.length || key === asked[index]));
  return { data, where: (path) => sets(path)?.variable ?? 'the environment' };
}

/** Whether a top-level key belongs to the framework or to a registered namespace. */
export function isKnownSection(name: string): boolean {
  return Object.hasOwn(SECTIONS, name) || namespaces().some((namespace) => namespace.name === name);
}

/** Values that the framework's sections or a namespace's schema refuse. */
export function badValues(data: JsonObject): Fault[] {
  const faults = checkShape(data, { properties: { ...SECTIONS, apcore: { type: 'object' } } }).filter(
    (fault) => !fault.unknown && !isInOwnSection(fault.path, data),
  );
  if (holdsVariable(valueAt(data, ['store', 'url']))) {
    const message = '`store.url` refers to a variable, which is not expanded. Remove the key and set APCORE_STORE_URL.';
    faults.push({ path: ['store', 'url'], message });
  }
  for (const { name, schema } of namespaces()) {
    if (!isRecord(schema) || data[name] === undefined) continue;
    const compiled = compileSchema(schema);
    for (const issue of compiled.check(data[name]) ?? []) {
      const path = [name, ...issue.path.split('/').slice(1)];
      faults.push({ path, message: `\`${pathText(path)}\`: ${issue.message}` });
    }
    compiled.dispose();
  }
  return faults;
}
