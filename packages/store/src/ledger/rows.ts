import type { Value } from '../database/database.js';

const ROWS_PER_STATEMENT = 25;

/** Rows as the text of a `values` list with its parameters, a few at a time. Numbers are typed for PostgreSQL. */
export function* inChunks(rows: readonly Value[][]): Iterable<[rows: string, values: Value[]]> {
  for (let from = 0; from < rows.length; from += ROWS_PER_STATEMENT) {
    const values: Value[] = [];
    const place = (value: Value) =>
      typeof value === 'number' ? `cast($${values.push(value)} as bigint)` : `$${values.push(value)}`;
    const text = rows.slice(from, from + ROWS_PER_STATEMENT).map((row) => `(${row.map(place)})`);
    yield [text.join(), values];
  }
}
