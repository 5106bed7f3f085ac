import { checkOptions } from '@apcore/core/kit';
import { isRecord, type JsonRecord, own } from '../json/records.js';

/** What `toMarkdown` shows, and how. */
export interface MarkdownOptions {
  /** A heading for the whole. */
  title?: string;
  /** The top-level keys to show, in this order. */
  fields?: string[];
  /** Keys to leave out, at every level. */
  exclude?: string[];
  /** Levels to lay out; deeper values are shown as JSON. By default 3. */
  maxDepth?: number;
  /** An object of at least this many plain values becomes a table. By default 5. */
  tableThreshold?: number;
}

const isPlain = (value: unknown) => typeof value !== 'object' || value === null;

/** One line in which nothing is taken for markup. */
function inline(value: unknown): string {
  if (value === null || value === undefined) return '—';
  return (typeof value === 'object' ? JSON.stringify(value) : String(value))
    .replace(/[\\`*[\]<|~]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&')
    .replace(/^(\s*)([#>]|[+=-](?![\d.]))/, '$1\\$2')
    .replace(/^(\s*\d+)([.)](?:\s|$))/, '$1\\$2')
    .replace(/\r\n?|\n/g, '<br>');
}

const table = (heads: string[], rows: unknown[][]): string[] =>
  [heads.map(inline), heads.map(() => '---'), ...rows.map((row) => row.map(inline))].map(
    (cells) => `| ${cells.join(' | ')} |`,
  );

/** Records of plain values make a table, unless so few keys are shared that it would be mostly empty. */
function rowsAsTable(items: unknown[]): string[] | undefined {
  if (items.length < 2 || !items.every((item) => isRecord(item) && Object.values(item).every(isPlain)))
    return undefined;
  const rows = items as JsonRecord[];
  const keys = rows.flatMap((row) => Object.keys(row));
  const heads = [...new Set(keys)];
  if (heads.length === 0 || heads.length * rows.length > keys.length * 2) return undefined;
  return table(
    heads,
    rows.map((row) => heads.map((head) => own(row, head))),
  );
}

function bullets(value: object, levels: number): string[] {
  const entries = Array.isArray(value)
    ? value.map((item) => ['', item])
    : Object.entries(value).map(([k, v]) => [`**${inline(k)}**: `, v]);
  return entries.flatMap(([label, member], index) => {
    if (isPlain(member) || levels <= 1 || Object.keys(member).length === 0) return `- ${label}${inline(member)}`;
    return [`- ${label || `**${index + 1}**:`}`.trimEnd(), ...bullets(member, levels - 1).map((line) => `  ${line}`)];
  });
}

/**
 * Renders a result for people and models to read: bullets for fields, tables for rows, and a heading for each
 * nested part. Text stays text, whatever markup it holds.
 */
export function toMarkdown(data: unknown, options: MarkdownOptions = {}): string {
  checkOptions('toMarkdown', options, {
    title: true,
    fields: true,
    exclude: true,
    maxDepth: true,
    tableThreshold: true,
  });
  const { title, fields, exclude = [], maxDepth = 3, tableThreshold = 5 } = options;
  const keep = (key: string, value: unknown) =>
    exclude.includes(key) ? undefined : typeof value === 'bigint' ? String(value) : value;
  const value: unknown = JSON.parse(JSON.stringify(data, keep) ?? 'null');

  function block(part: unknown, levels: number): string[] {
    if (isPlain(part) || Object.keys(part as object).length === 0) return [inline(part)];
    if (Array.isArray(part)) return rowsAsTable(part) ?? bullets(part, levels);
    const entries = Object.entries(part as object);
    const isWide = entries.length >= tableThreshold && entries.every(([, member]) => isPlain(member));
    return isWide ? table(['Field', 'Value'], entries) : bullets(part as object, levels);
  }

  const blocks = title ? [[`# ${inline(title)}`]] : [];
  if (!isRecord(value)) blocks.push(block(value, maxDepth));
  else {
    const shown = (fields ?? Object.keys(value)).filter((key) => Object.hasOwn(value, key));
    const isSection = (key: string) =>
      maxDepth > 1 && !isPlain(value[key]) && Object.keys(value[key] as object).length > 0;
    const loose = shown.filter((key) => !isSection(key));
    if (loose.length > 0) blocks.push(block(Object.fromEntries(loose.map((key) => [key, value[key]])), 1));
    for (const key of shown.filter(isSection)) blocks.push([`## ${inline(key)}`], block(value[key], maxDepth - 1));
  }
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
