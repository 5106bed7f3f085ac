import { eastAsianWidth } from 'get-east-asian-width';
import { paint, safe } from './text.js';

const GAP = '  ';
const NARROWEST = 12;
const isAscii = (text: string) => !/[^ -~]/.test(text);
let segmenter: Intl.Segmenter | undefined;

function glyphs(text: string): string[] {
  if (isAscii(text)) return text.split('');
  segmenter ??= new Intl.Segmenter();
  // Segmenting is quadratic in the length of the text.
  return (text.match(/.{1,1000}/gsu) ?? []).flatMap((part) =>
    Array.from(segmenter?.segment(part) ?? [], ({ segment }) => segment),
  );
}

function glyphWidth(glyph: string): number {
  if (/^[\p{Mn}\p{Cf}]+$/u.test(glyph)) return 0;
  return /\p{Emoji_Presentation}|\uFE0F/u.test(glyph) ? 2 : eastAsianWidth(glyph.codePointAt(0) ?? 0);
}

/** How many cells of a terminal a line takes. */
function widthOf(line: string): number {
  return isAscii(line) ? line.length : glyphs(line).reduce((sum, glyph) => sum + glyphWidth(glyph), 0);
}

/** Breaks text into lines no wider than `width`, between words where it can. */
export function wrap(text: string, width: number): string[] {
  return text.split('\n').flatMap((paragraph) => {
    if (widthOf(paragraph) <= width) return paragraph;
    const lines: string[] = [];
    let line = '';
    let used = 0;
    for (const word of paragraph.split(/(?<= )/)) {
      const bare = word.trimEnd();
      for (const piece of widthOf(bare) > width ? glyphs(word) : [word]) {
        if (used > 0 && used + widthOf(piece.trimEnd()) > width) {
          lines.push(line.trimEnd());
          line = '';
          used = 0;
        }
        line += piece;
        used += widthOf(piece);
      }
    }
    return [...lines, line.trimEnd()];
  });
}

/** Aligned columns. Cells that do not fit the terminal wrap, so nothing is lost; the first column wraps last. */
export function formatTable(
  head: readonly string[] | undefined,
  body: readonly (readonly string[])[],
  { columns, color }: { columns: number; color: boolean },
): string {
  const rows = [...(head ? [head] : []), ...body].map((row) => row.map((cell) => safe(cell).replaceAll('\t', '  ')));
  const widths = (rows[0] ?? []).map((_cell, at) =>
    rows.flatMap((row) => (row[at] ?? '').split('\n')).reduce((widest, line) => Math.max(widest, widthOf(line)), 0),
  );
  const room = columns - GAP.length * (widths.length - 1);
  const caps = (cap: number) =>
    widths.map((width, at) => Math.min(width, at === 0 ? Math.max(cap, Math.floor(room / 2)) : cap));
  let cap = Math.max(room, NARROWEST);
  if (Number.isFinite(room)) while (cap > NARROWEST && caps(cap).reduce((sum, width) => sum + width, 0) > room) cap--;
  const fitted = caps(cap);

  const linesOf = (row: readonly string[]) => {
    const cells = row.map((cell, at) => wrap(cell, fitted[at] ?? 0));
    return Array.from({ length: Math.max(...cells.map((cell) => cell.length)) }, (_none, index) =>
      cells
        .map((cell, at) => {
          const text = cell[index] ?? '';
          return at === cells.length - 1 ? text : text + ' '.repeat(Math.max((fitted[at] ?? 0) - widthOf(text), 0));
        })
        .join(GAP)
        .trimEnd(),
    );
  };
  const rule = paint('dim', fitted.map((width) => '-'.repeat(Math.min(width, 200))).join(GAP), color);
  return rows
    .flatMap((row, index) =>
      head && index === 0 ? [...linesOf(row).map((line) => paint('bold', line, color)), rule] : linesOf(row),
    )
    .join('\n');
}
