import type { JsonObject } from '@apcore/core';
import { stringifyJson } from '@apcore/core/kit';
import type { Session } from '../session/session.js';
import type { ProgressBar } from '../terminal/progress.js';
import { cellText, csvText, recordsOf, render } from '../terminal/render.js';
import { jsonText, safe } from '../terminal/text.js';

/** Prints a stream as it arrives: a line of JSON, a YAML document, rows of CSV or lines of text for each chunk. */
export function chunkPrinter(session: Session, bar: ProgressBar) {
  const { format, streams } = session;
  let count = 0;
  let keys: string[] = [];

  const textOf = (chunk: JsonObject): string => {
    if (format === 'yaml') return `---\n${render(chunk, format, streams)}`;
    if (format === 'table')
      return Object.entries(chunk)
        .map(([key, value]) => safe(`${key}: ${cellText(value)}\n`))
        .join('');
    if (format !== 'csv') return `${jsonText(chunk)}\n`;
    const rows = recordsOf(JSON.parse(stringifyJson(chunk)));
    const own = [...new Set(rows.flatMap((row) => Object.keys(row)))];
    // A chunk with new fields starts under a header of its own.
    const isNew = own.some((key) => !keys.includes(key));
    if (isNew) keys = own;
    return csvText(rows, keys, isNew);
  };
  const print = (chunk: JsonObject): Promise<void> => {
    count++;
    bar.clear();
    return session.write(textOf(chunk));
  };
  return {
    print,
    /** A module that did not stream has its one result printed. */
    async finish(output: JsonObject): Promise<void> {
      if (count === 0) await (format === 'json' ? print(output) : session.print(output));
    },
  };
}
