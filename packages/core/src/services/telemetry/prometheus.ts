/** One labelled value. For a histogram `value` is the sum, and `counts` has one entry per bucket and one beyond. */
export interface Series {
  value: number;
  readonly counts: number[];
}

/** The series of one metric, by their label text. */
export interface Family {
  readonly type: 'counter' | 'gauge' | 'histogram';
  readonly series: Map<string, Series>;
}

const NAME = /^[a-zA-Z_][a-zA-Z0-9_]*$/;

export function checkName(name: string): string {
  if (NAME.test(name)) return name;
  throw new RangeError(`"${name}" cannot name a metric or label: use letters, digits and _, and start with a letter.`);
}

const escapeLine = (text: string): string => text.replaceAll('\\', '\\\\').replaceAll('\n', '\\n');
const numberText = (value: number): string =>
  String(value)
    .replace(/^Infinity/, '+Inf')
    .replace('-Infinity', '-Inf');

/** Labels as they stand between the braces, in the order of their names. */
export function labelText(labels: Readonly<Record<string, string>>): string {
  return Object.keys(labels)
    .sort()
    .map((name) => `${checkName(name)}="${escapeLine(String(labels[name])).replaceAll('"', '\\"')}"`)
    .join(',');
}

export function sampleName(name: string, ...labels: string[]): string {
  const text = labels.filter(Boolean).join(',');
  return text ? `${name}{${text}}` : name;
}

/** One metric in the text exposition format 0.0.4. */
export function familyText(name: string, help: string, family: Family, buckets: readonly number[]): string {
  const lines = [`# HELP ${name} ${escapeLine(help)}`, `# TYPE ${name} ${family.type}`];
  for (const [labels, { value, counts }] of family.series) {
    if (family.type !== 'histogram') {
      lines.push(`${sampleName(name, labels)} ${numberText(value)}`);
      continue;
    }
    let total = 0;
    for (const [index, count] of counts.entries()) {
      total += count;
      lines.push(`${sampleName(`${name}_bucket`, labels, `le="${buckets[index] ?? '+Inf'}"`)} ${total}`);
    }
    lines.push(
      `${sampleName(`${name}_sum`, labels)} ${numberText(value)}`,
      `${sampleName(`${name}_count`, labels)} ${total}`,
    );
  }
  return `${lines.join('\n')}\n`;
}
