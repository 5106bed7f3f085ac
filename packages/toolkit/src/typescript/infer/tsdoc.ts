import type { JsonSchema } from '@apcore/core';
import ts from 'typescript';
import { Inexpressible } from './program.js';

/** One block tag of a comment. `name` is the parameter that a `@param` tag speaks of. */
export interface Tag {
  tag: string;
  name?: string;
  text: string;
  node: ts.Node;
}

/** A documentation comment. */
export interface Comment {
  text: string;
  tags: Tag[];
}

const LIMITS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'];
const SIZES = ['minLength', 'maxLength', 'minItems', 'maxItems', 'minProperties', 'maxProperties'];
const SHORT_NAMES = new Map([
  ['min', 'minimum'],
  ['max', 'maximum'],
  ['int', 'integer'],
  ['defaultValue', 'default'],
]);
/** On a list, these tags speak of its items. */
const OF_ITEMS = new Set([...LIMITS, 'minLength', 'maxLength', 'pattern', 'format', 'integer']);

/** The comment on a declaration. `@summary` and `@description` are part of its text. */
export function commentOf(node: ts.Node | undefined): Comment {
  const doc = node && ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc);
  if (!doc) return { text: '', tags: [] };
  const read = (tag: ts.JSDocTag): Tag[] => {
    const named = ts.isJSDocParameterTag(tag) ? tag : undefined;
    const nested = named?.typeExpression?.type;
    const children = nested && ts.isJSDocTypeLiteral(nested) ? (nested.jsDocPropertyTags ?? []) : [];
    const text = textOf(tag.comment).replace(/^- +/, '');
    return [{ tag: tag.tagName.text, name: named?.name.getText(), text, node: tag }, ...children.flatMap(read)];
  };
  const tags = (doc.tags ?? []).flatMap(read);
  const said = (...names: string[]) => tags.filter(({ tag }) => names.includes(tag)).map(({ text }) => text);
  const paragraphs = [...said('summary'), textOf(doc.comment), ...said('description', 'desc')];
  return { text: paragraphs.filter(Boolean).join('\n\n'), tags };
}

function textOf(comment: Parameters<typeof ts.getTextOfJSDocComment>[0]): string {
  return (ts.getTextOfJSDocComment(comment) ?? '')
    .replace(/\r\n?/g, '\n')
    .replace(/\{@link(?:code|plain)? +([^\s|}]+) *\|? *([^}]*)\}/g, (_, target, label) => label || target)
    .trim();
}

/** Joins the wrapped lines of a paragraph. */
export function unwrap(text: string): string {
  return text.replace(/(?<!\n)\n(?!\n| *[-*] )/g, ' ');
}

/** A copy of `schema` with the description and constraints of a comment. */
export function annotate(schema: JsonSchema, comment: Comment): JsonSchema {
  const annotated: JsonSchema = { ...schema };
  if (comment.text) annotated.description = unwrap(comment.text);
  for (const tag of comment.tags) {
    const keyword = SHORT_NAMES.get(tag.tag) ?? tag.tag;
    const { items } = annotated;
    if (OF_ITEMS.has(keyword) && typeof items === 'object' && items !== null) {
      annotated.items = annotate(items as JsonSchema, { text: '', tags: [tag] });
    } else Object.assign(annotated, keywordsOf(keyword, tag, annotated));
  }
  return annotated;
}

function keywordsOf(keyword: string, { tag, text, node }: Tag, schema: JsonSchema): JsonSchema {
  const value = text.replace(/^`+(?:json\n)?|`+$/g, '').trim();
  if (LIMITS.includes(keyword) || SIZES.includes(keyword)) {
    const number = value === '' ? Number.NaN : Number(value.split(/\s/)[0]?.replaceAll('_', ''));
    const isSize = SIZES.includes(keyword);
    const valid = isSize
      ? Number.isInteger(number) && number >= 0
      : Number.isFinite(number) && (keyword !== 'multipleOf' || number > 0);
    if (!valid) throw new Inexpressible(node, `@${tag} needs a ${isSize ? 'count' : 'number'}, not '${text}'`);
    return { [keyword]: number };
  }
  switch (keyword) {
    case 'pattern':
      return { pattern: readPattern(value, node) };
    case 'format':
      return value ? { format: value.split(/\s/)[0] } : {};
    case 'integer': {
      const types = [schema.type].flat().map((type) => (type === 'number' ? 'integer' : type));
      return schema.type ? { type: types.length === 1 ? types[0] : types } : {};
    }
    case 'uniqueItems':
    case 'deprecated':
      return { [keyword]: true };
    case 'sensitive':
      return { 'x-sensitive': true };
    case 'default': {
      const literal = readLiteral(value);
      return literal === undefined ? {} : { default: literal };
    }
    case 'example': {
      const example = readLiteral(value) ?? (schema.type === 'string' ? value : undefined);
      return example === undefined ? {} : { examples: [schema.examples ?? [], [example]].flat() };
    }
    default:
      return {};
  }
}

function readPattern(text: string, node: ts.Node): string {
  const pattern = /^\/(.+)\/$/.exec(text)?.[1] ?? text;
  try {
    new RegExp(pattern);
  } catch {
    throw new Inexpressible(node, `@pattern is not a regular expression: ${text}`);
  }
  return pattern;
}

function readLiteral(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return /^'([^'\\]*)'$/.exec(text)?.[1];
  }
}

/** The value of a default such as `10`, `'asc'`, `[]` or `Level.Low`, if it is known without running code. */
export function constantOf(node: ts.Expression | undefined, checker: ts.TypeChecker): unknown {
  if (!node) return undefined;
  if (ts.isArrayLiteralExpression(node)) {
    const items = node.elements.map((element) => constantOf(element, checker));
    return items.includes(undefined) ? undefined : items;
  }
  const type = checker.getTypeAtLocation(node);
  if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
  if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === 'true';
  return node.kind === ts.SyntaxKind.NullKeyword ? null : undefined;
}
