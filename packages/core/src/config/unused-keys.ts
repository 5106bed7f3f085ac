import { checkShape, type Fault, pathText, type Shape } from '../base/files/shape.js';
import { valueAt } from '../base/files/tree.js';
import { didYouMean, nearest } from '../base/text/nearest.js';
import { holdsVariable } from '../base/text/variable.js';
import { isRecord, type JsonObject } from '../base/values/record.js';
import { isKnownSection, type Layer } from './layers.js';
import { namespaces } from './namespaces.js';
import { inertKeys, isInOwnSection, SECTIONS } from './settings.js';

/** Keys of other packages that guard something. Those packages check them; they are listed to be recognised elsewhere. */
const GUARDS_OF_PACKAGES = [
  'http.jwt',
  'http.api_keys',
  'http.require_auth',
  'http.allowed_hosts',
  'http.allowed_origins',
  'http.host',
  'http.port',
  'mcp.tags',
  'mcp.prefix',
  'cli.identity',
];

/** Where the content of a section with such a name belongs. */
const ELSEWHERE: Record<string, string> = {
  registry: 'Set `extensions.root` and `id_map.overrides`.',
  rules: 'Access rules go in acl/global_acl.yaml, and rules about values in policy.yaml.',
  'acl.rules': 'Access rules go in acl/global_acl.yaml.',
  budgets: 'Budgets go in policy.yaml.',
  policy: 'A policy goes in policy.yaml, and `gate_destructive` under `approval.policy`.',
};

/** Words that any program's own section may use. */
const COMMON = /^(enabled|root|dir|name|description|url|level|format|strict|files|pattern|host|port|tags|prefix)$/;

/** Sections whose values are free text, patterns or another program's options. */
const FREE_TEXT = ['project', 'plugins', 'pipeline', 'obs', 'validation'];

function keysOf(properties: Record<string, Shape>): string[] {
  return Object.entries(properties).flatMap(([name, shape]) => [
    name,
    ...keysOf(shape.properties ?? {}).map((key) => `${name}.${key}`),
  ]);
}

const lastName = (key: string): string => key.slice(key.lastIndexOf('.') + 1);

/** The setting that a key with this name, written in the wrong place, most likely stands for. */
export function misplacedKey(name: string): string | undefined {
  const keys = [...keysOf(SECTIONS), ...GUARDS_OF_PACKAGES].sort((a, b) => a.split('.').length - b.split('.').length);
  const exact = keys.find((key) => lastName(key) === name);
  // A short word is a near miss of too many others.
  const meant = exact ?? (name.length >= 8 ? nearest(name, [...keys, ...keys.map(lastName)]) : undefined);
  return meant && (keys.includes(meant) ? meant : keys.find((key) => lastName(key) === meant));
}

/** What to say after "unknown key", if the key that was meant can be told. */
function advice(path: Fault['path'], value: unknown): string {
  const written = path.join('.');
  const name = String(path.at(-1));
  if (Object.hasOwn(ELSEWHERE, written)) return ` ${ELSEWHERE[written]}`;
  if (name.includes('.') && (path.length > 1 || isKnownSection(name.split('.')[0] ?? ''))) {
    const meant = nearest(written, keysOf(SECTIONS)) ?? written;
    return ` To set \`${meant}\`, write each part on its own line, indented under the one before.`;
  }
  const meant = misplacedKey(name);
  if (meant) return ` Did you mean \`${meant}\`? Check its indentation.`;
  const inner = Object.keys(isRecord(value) ? value : {})
    .filter((key) => !COMMON.test(key))
    .map(misplacedKey)
    .find((key) => key && /^(approval|acl|http)\b/.test(key));
  return inner ? ` Did you mean \`${inner}\`?` : '';
}

/** Keys that nothing reads. A foreign section is fine, unless it looks like one of ours or `strict` is on. */
export function unknownKeys(data: JsonObject, strict: boolean): Fault[] {
  const sections = [...Object.keys(SECTIONS), ...namespaces().map(({ name }) => name)];
  const faults = checkShape(data, { properties: SECTIONS })
    .filter((fault) => fault.unknown || isInOwnSection(fault.path, data))
    .map(({ path, message }) => ({
      path,
      message: message.endsWith('?') ? message : message + advice(path, valueAt(data, path)),
    }));
  for (const name of foreignSections(data)) {
    const hint = didYouMean(name, sections) || advice([name], data[name]);
    if (strict || hint) faults.push({ path: [name], message: `unknown section \`${name}\`.${hint}` });
  }
  return faults;
}

/** The top-level keys that only the project's own code can read. */
export function foreignSections(data: JsonObject): string[] {
  return Object.keys(data).filter((name) => !isKnownSection(name) && name !== 'apcore' && name !== 'apcore-a2a');
}

/** Keys that are set and do nothing. */
export function inertFaults(data: JsonObject): Fault[] {
  return inertKeys()
    .filter((path) => valueAt(data, path) !== undefined)
    .map((path) => ({ path, message: `\`${pathText(path)}\` has no effect.` }));
}

function leaves(value: unknown, path: Fault['path']): [Fault['path'], unknown][] {
  if (Array.isArray(value)) return value.flatMap((item, index) => leaves(item, [...path, index]));
  if (!isRecord(value)) return [[path, value]];
  return Object.entries(value).flatMap(([key, item]) => leaves(item, [...path, key]));
}

/** Values in our sections that refer to an environment variable, which the file's reader does not replace. */
export function unexpandedVariables(values: JsonObject): Fault[] {
  return Object.keys(SECTIONS)
    .filter((section) => !FREE_TEXT.includes(section))
    .flatMap((section) => leaves(values[section], [section]))
    .filter(([, value]) => holdsVariable(value))
    .map(([path]) => {
      const variable = `APCORE_${path.join('_').toUpperCase()}`;
      const instead = path.some((step) => typeof step === 'number') ? '' : ` Remove the key and set ${variable}.`;
      return { path, message: `\`${pathText(path)}\` refers to a variable, which is not expanded.${instead}` };
    });
}

/** Variables that nearly name a setting. Others may steer something else, so they are left alone. */
export function misspeltVariables({ data, where }: Layer): string[] {
  const variables = keysOf(SECTIONS).map((key) => `APCORE_${key.replaceAll('.', '_').toUpperCase()}`);
  const suspects = [
    ...checkShape(data, { properties: SECTIONS }).flatMap(({ path, unknown }) => (unknown ? [path] : [])),
    ...foreignSections(data).map((name) => [name]),
  ];
  return suspects
    .flatMap((path) => leaves(valueAt(data, path), path))
    .flatMap(([path]) => {
      const variable = where(path);
      const meant = nearest(variable, variables) ?? '';
      // The shared start must not make two short endings, such as KEY and URL, look alike.
      const close = meant !== variable && nearest(variable.split('_').at(-1) ?? '', [meant.split('_').at(-1) ?? '']);
      return close ? [`${variable} is not a setting. Did you mean "${meant}"?`] : [];
    });
}
