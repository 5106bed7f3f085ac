import type { Flag } from '../command/types.js';
import { formatTable } from './table.js';

/** A titled, indented list of terms and what they mean, as help has them. Nothing if there are none. */
export function definitions(title: string, rows: readonly (readonly string[])[], columns: number): string {
  if (rows.length === 0) return '';
  const table = formatTable(undefined, rows, { columns: Math.min(columns, 120) - 2, color: false });
  return `${title}:\n${table.replace(/^/gm, '  ')}`;
}

export function flagRow({ name, short, value, description, choices, negatable }: Flag): [string, string] {
  return [
    `${short ? `-${short}, ` : ''}--${name}${value ? ` <${value}>` : ''}${negatable ? `, --no-${name}` : ''}`,
    choices ? `${description} (${choices.join(', ')})` : description,
  ];
}
