import { isRecord, serializeExport, stringifyJson } from '@apcore/core/kit';
import type { Format } from '../command/flags.js';
import type { Streams } from './streams.js';
import { formatTable } from './table.js';
import { escaped, jsonText, paint, safe, safeLine } from './text.js';

type Row = Record<string, unknown>;

const isRows = (value: unknown): value is Row[] => Array.isArray(value) && value.length > 0 && value.every(isRecord);
const keysOf = (rows: readonly Row[]) => [...new Set(rows.flatMap((row) => Object.keys(row)))];
const own = (row: Row, key: string) => (Object.hasOwn(row, key) ? row[key] : undefined);

export function cellText(value: unknown): string {
  if (value == null) return '';
  return typeof value === 'object' ? stringifyJson(value) : String(value);
}

/** A spreadsheet would run text that starts like a formula, so such text gets an apostrophe before it. */
function csvCell(value: unknown): string {
  const text = safe(cellText(value));
  const inert =
    typeof value === 'string' && /^[=+\-@\t]/.test(text) && !/^[+-]?\d+(\.\d+)?$/.test(text) ? `'${text}` : text;
  return /[",\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** The records of a result: its one list of objects, each with the result's other fields, or else the result itself. */
export function recordsOf(value: unknown): Row[] {
  if (Array.isArray(value)) return value.map((item) => (isRecord(item) ? item : { value: item }));
  if (!isRecord(value)) return [{ value }];
  const entries = Object.entries(value);
  const lists = entries.filter(([, item]) => isRows(item));
  const [key, rows] = lists[0] ?? [];
  if (lists.length !== 1 || !isRows(rows)) {
    const only = entries.length === 1 ? entries[0]?.[1] : undefined;
    return Array.isArray(only) ? recordsOf(only) : [value];
  }
  const taken = keysOf(rows);
  const rest = entries.flatMap(([name, item]) =>
    name === key ? [] : [[taken.includes(name) ? `result.${name}` : name, item]],
  );
  return rows.map((row) => ({ ...row, ...Object.fromEntries(rest) }));
}

export function csvText(rows: readonly Row[], keys = keysOf(rows), head = true): string {
  const lines = [...(head && keys.length > 0 ? [keys] : []), ...rows.map((row) => keys.map((key) => own(row, key)))];
  return lines.map((cells) => `${cells.map(csvCell).join(',')}\r\n`).join('');
}

function rowsTable(rows: readonly Row[], streams: Streams): string {
  const keys = keysOf(rows);
  return formatTable(
    keys,
    rows.map((row) => keys.map((key) => cellText(own(row, key)))),
    streams,
  );
}

/** An object as a table of its fields, and each list of objects in it as a table of its own. */
function tables(value: unknown, streams: Streams): string {
  if (!isRecord(value)) return isRows(value) ? rowsTable(value, streams) : safe(cellText(value));
  const fields: string[][] = [];
  const blocks: string[] = [];
  const visit = (record: Row, prefix: string) => {
    for (const [key, item] of Object.entries(record)) {
      const title = paint('bold', safeLine(`${prefix}${key}:`), streams.color);
      if (isRows(item)) blocks.push(`${title}\n${rowsTable(item, streams)}`);
      else if (isRecord(item) && Object.keys(item).length > 0) visit(item, `${prefix}${key}.`);
      else if (typeof item === 'string' && item.trimEnd().includes('\n'))
        blocks.push(`${title}\n${safe(item).trimEnd()}`);
      else fields.push([prefix + key, item === null ? 'null' : cellText(item).replace(/\r?\n$/, '')]);
    }
  };
  visit(value, '');
  return (
    [...(fields.length > 0 ? [formatTable(['Field', 'Value'], fields, streams)] : []), ...blocks].join('\n\n') || '{}'
  );
}

/** A value in any format but JSON, which needs none of this file. */
export function render(given: unknown, format: Exclude<Format, 'json'>, streams: Streams): string {
  const value: unknown = JSON.parse(stringifyJson(given));
  if (format === 'table') return `${tables(value, streams)}\n`;
  if (format === 'csv') return csvText(recordsOf(value));
  // YAML puts a string with these in double quotes, where the escape means the same.
  if (format === 'yaml') return serializeExport(value, 'yaml').replace(/[\x7f-\x9f]/g, escaped);
  return (Array.isArray(value) ? value : recordsOf(value)).map((row) => `${jsonText(row)}\n`).join('');
}
