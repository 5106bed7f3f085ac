import { Document, isScalar, type Node, visit } from 'yaml';

/** `compat` quotes words such as `no` and `on`, which readers of YAML 1.1 take for booleans. */
export const YAML_OPTIONS = { aliasDuplicateObjects: false, compat: 'yaml-1.1', merge: true } as const;
export const YAML_LAYOUT = { lineWidth: 0, blockQuote: 'literal' } as const;
const ONE_LINE = 72;

function fitsOneLine(nodes: unknown[]): boolean {
  let width = 0;
  for (const node of nodes) {
    if (!isScalar(node) || String(node.value).includes('\n')) return false;
    width += String(node.value).length + 2;
  }
  return width <= ONE_LINE;
}

/** Puts each short list or map of plain values on one line. */
export function compact(root: Document | Node): void {
  visit(root, {
    Seq(_, list) {
      list.flow = fitsOneLine(list.items);
    },
    Map(_, map) {
      map.flow = fitsOneLine(map.items.flatMap((pair) => [pair.key, pair.value]));
    },
    Scalar(_, scalar) {
      // Bare, `<<` is a merge key, and a block scalar cannot hold a carriage return or Unicode's line breaks.
      if (typeof scalar.value === 'string' && /^<<$|[\r\u0085\u2028\u2029\ufeff]|\n\s*$/.test(scalar.value)) {
        scalar.type = 'QUOTE_DOUBLE';
      }
    },
  });
}

export function toYaml(data: unknown): string {
  const document = new Document(data, { ...YAML_OPTIONS, merge: false });
  compact(document);
  return document.toString(YAML_LAYOUT);
}
