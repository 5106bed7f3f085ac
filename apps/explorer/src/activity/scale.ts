/** The lowest even, round number that is at least `peak`, so that the middle of an axis is round too. */
export function axisTop(peak: number): number {
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(peak, 1)));
  return ([2, 4, 6, 8, 10].find((step) => step * magnitude >= peak) ?? 10) * magnitude;
}

/** An SVG path through the points. A missing value breaks the line, and a lone point is still drawn. */
export function linePath(values: readonly (number | null)[], top: number): string {
  return values
    .map((value, index) => {
      if (value === null) return '';
      const point = `${index + 0.5} ${Number((100 - (value / top) * 100).toFixed(2))}`;
      return (values[index - 1] ?? null) === null ? `M${point}h0` : `L${point}`;
    })
    .join('');
}
