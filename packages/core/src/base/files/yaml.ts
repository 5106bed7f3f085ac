import type { Document, LineCounter, YAMLError } from 'yaml';
import { loadYaml } from '#libraries';
import type { ErrorCode } from '../errors/codes.js';
import { fail, messageOf } from '../errors/module-error.js';
import { readTextFile } from './text.js';

/** A parsed YAML (or JSON) file that can say where each value stands. */
export interface YamlDocument {
  /** The content as plain values; `null` for an empty file. */
  readonly data: unknown;
  /** The line of the key or item at `path`, or of its nearest ancestor that exists. */
  lineOf(path: readonly (string | number)[]): number | undefined;
  /** The same place as `file:line`, to start an error message with. */
  where(path: readonly (string | number)[]): string;
}

interface Tree {
  document: Document.Parsed;
  lines: LineCounter;
}

const ADVICE: Partial<Record<YAMLError['code'], string>> = {
  MULTIPLE_DOCS: 'The file holds more than one YAML document. Remove the second `---`',
  TAB_AS_INDENT: 'A tab is used for indentation. Indent with spaces',
  DUPLICATE_KEY: 'This key appears twice in the same mapping. Remove one',
};

function parseTree(text: string): Tree {
  const yaml = loadYaml();
  const lines = new yaml.LineCounter();
  const document = yaml.parseDocument(text, {
    lineCounter: lines,
    merge: true,
    prettyErrors: false,
    logLevel: 'error',
  });
  return { document, lines };
}

function locate({ document, lines }: Tree, path: readonly (string | number)[]): number | undefined {
  const { isAlias, isMap, isNode, isScalar, isSeq } = loadYaml();
  let node: unknown = document.contents;
  let offset = document.contents?.range[0];
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(document);
    let marker: unknown;
    if (isMap(node)) {
      const pair = node.items.find(({ key }) => isScalar(key) && String(key.value) === String(step));
      marker = pair?.key;
      node = pair?.value;
    } else if (isSeq(node)) {
      marker = node = node.items[Number(step)];
    }
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
  }
  return offset === undefined ? undefined : lines.linePos(offset).line;
}

function insideBlockText(document: Document.Parsed, offset: number): boolean {
  let inside = false;
  loadYaml().visit(document, {
    Scalar(_key, { type, range }) {
      inside ||= type !== 'PLAIN' && !!range && range[0] < offset && offset < range[1];
    },
  });
  return inside;
}

/** Keeps `version: 1.10` as written, where a file or an item of one of its lists states one: as a number it is 1.1. */
function keepVersionText({ contents }: Document.Parsed): void {
  const { isMap, isScalar, isSeq } = loadYaml();
  if (!isMap(contents)) return;
  for (const owner of [contents, ...contents.items.flatMap(({ value }) => (isSeq(value) ? value.items : []))]) {
    const version: unknown = isMap(owner) && owner.get('version', true);
    if (isScalar(version) && typeof version.value === 'number' && String(version.value) !== version.source) {
      version.value = version.source;
    }
  }
}

/** Wraps data that is already known; the text is parsed again only if a line is asked for. */
export function documentOf(data: unknown, text: string, origin: string): YamlDocument {
  let tree: Tree | undefined;
  const lineOf: YamlDocument['lineOf'] = (path) => {
    tree ??= parseTree(text);
    return locate(tree, path);
  };
  return { data, lineOf, where: (path) => `${origin}:${lineOf(path) ?? 1}` };
}

/** Parses YAML 1.2 or JSON. A fault is thrown as `errorCode`, with `origin` and the line. */
export function parseYaml(text: string, origin: string, errorCode: ErrorCode): YamlDocument {
  const { document, lines } = parseTree(text);
  const refuse = (offset: number, reason: string) => {
    const { line } = lines.linePos(offset);
    return fail(errorCode, `${origin}:${line}: invalid YAML. ${reason}.`, { details: { file: origin, line } });
  };
  // An unknown tag such as `!env` would otherwise be read as plain text.
  const fault = document.errors[0] ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
  // Both come with text pasted from a web page. YAML would read an indenting no-break space as part of the key.
  const pasted = /^[ ]*\u00a0+ *(?:- *)?[\w$]+:|^ *(?:- )?[\w$]+:\u00a0/m.exec(text);
  if (pasted && (fault || !insideBlockText(document, pasted.index))) {
    throw refuse(pasted.index, 'This line has a no-break space. Type a plain space in its place');
  }
  const fence = fault && /^```/m.exec(text);
  if (fence) throw refuse(fence.index, 'Remove the Markdown fence around the text');
  if (fault) {
    const advice = text[fault.pos[0]] === '@' ? 'A value that starts with `@` needs quotes' : ADVICE[fault.code];
    throw refuse(fault.pos[0], advice ?? fault.message);
  }
  if (text.includes('*')) {
    loadYaml().visit(document, {
      Alias(_key, alias, ancestors) {
        const target = alias.resolve(document);
        const offset = alias.range?.[0] ?? 0;
        if (!target)
          throw refuse(offset, `\`*${alias.source}\` names no anchor. A value that starts with \`*\` needs quotes`);
        if (ancestors.includes(target)) throw refuse(offset, `\`*${alias.source}\` refers to a value that contains it`);
      },
    });
  }
  keepVersionText(document);
  try {
    return documentOf(document.toJS({ maxAliasCount: 10_000 }), text, origin);
  } catch (cause) {
    throw refuse(0, messageOf(cause));
  }
}

/** Parses the text of a file, perhaps from a cache. */
export type YamlParser = typeof parseYaml;

let parseFile: YamlParser = parseYaml;

/** Sends the files that `read` opens through `parser`. Reading is synchronous, so no other caller is affected. */
export function withYamlParser<T>(parser: YamlParser | undefined, read: () => T): T {
  const previous = parseFile;
  parseFile = parser ?? previous;
  try {
    return read();
  } finally {
    parseFile = previous;
  }
}

/** Reads a YAML or JSON file in any ordinary encoding. A missing file is `missingCode`, any other fault `errorCode`. */
export function readYamlFile(
  path: string,
  errorCode: ErrorCode,
  missingCode: ErrorCode = 'CONFIG_NOT_FOUND',
): YamlDocument {
  return parseFile(readTextFile(path, errorCode, missingCode), path, errorCode);
}

/** Writes plain values as YAML, without anchors or folded lines. */
export function formatYaml(data: unknown): string {
  return loadYaml().stringify(data, { aliasDuplicateObjects: false, lineWidth: 0 });
}
