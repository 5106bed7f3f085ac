import type { JsonObject } from '@apcore/core';
import { isRecord } from '@apcore/core/kit';

/** Writes a JSON object as Markdown: fields as a list, and a list of flat objects as a table. */
export function toMarkdown(output: JsonObject): string {
  return fieldLines(output).join('\n').trim() || '(empty)';
}

const isNested = (value: unknown): boolean =>
  (Array.isArray(value) || isRecord(value)) && Object.keys(value).length > 0;

/** One line of text that cannot start markup or end a table cell. */
function inline(value: unknown): string {
  if (typeof value !== 'string') return JSON.stringify(value) ?? '';
  return value.replace(/[\\`*[\]<|~]|(?<![a-z0-9])_|^[#>+-]|&(?=#?\w+;)/gi, '\\$&').replace(/\r\n|[\r\n]/g, '<br>');
}

const indent = (lines: string[]): string[] => lines.map((line) => (line === '' ? line : `  ${line}`));

const fieldLines = (fields: JsonObject): string[] =>
  Object.entries(fields).flatMap(([key, value]) => itemLines(`**${inline(key)}**:`, value));

function itemLines(label: string, value: unknown): string[] {
  if (!isNested(value)) return [`- ${label} ${inline(value)}`];
  return [`- ${label}`, ...indent(Array.isArray(value) ? listLines(value) : fieldLines(isRecord(value) ? value : {}))];
}

function listLines(items: unknown[]): string[] {
  const rows = items.filter(isRecord).filter((row) => isNested(row) && !Object.values(row).some(isNested));
  const columns = [...new Set(rows.flatMap(Object.keys))];
  // Rows that share few keys would make a table that is mostly empty cells.
  const filled = rows.reduce((sum, row) => sum + Object.keys(row).length, 0);
  if (rows.length < items.length || filled * 2 < rows.length * columns.length) {
    return items.flatMap((item, at) => (isNested(item) ? itemLines(`**${at + 1}**:`, item) : [`- ${inline(item)}`]));
  }
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  return [
    '',
    line(columns.map(inline)),
    line(columns.map(() => '---')),
    ...rows.map((row) => line(columns.map((column) => inline(row[column])))),
    '',
  ];
}
