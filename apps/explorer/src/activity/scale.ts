/** The lowest even, round number that is at least `peak`, so that the middle of an axis is round too. */
export function axisTop(peak: number): number {
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(peak, 1)));
  return ([2, 4, 6, 8, 10].find((step) => step * magnitude >= peak) ?? 10) * magnitude;
}

const pointOf = (value: number, index: number, top: number): string =>
  `${index + 0.5} ${Number((100 - (value / top) * 100).toFixed(2))}`;

/** A dot for each value without a neighbour, which no line would show. */
export function dotsPath(values: readonly (number | null)[], top: number): string {
  const isAlone = (index: number) => (values[index - 1] ?? values[index + 1] ?? null) === null;
  return values
    .map((value, index) => (value !== null && isAlone(index) ? `M${pointOf(value, index, top)}h0` : ''))
    .join('');
}

/** An SVG path through the points. A missing value breaks the line. */
export function linePath(values: readonly (number | null)[], top: number): string {
  return values
    .map((value, index) => {
      if (value === null) return '';
      const point = pointOf(value, index, top);
      return (values[index - 1] ?? null) === null ? `M${point}` : `L${point}`;
    })
    .join('');
}
