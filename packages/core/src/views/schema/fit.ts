import type { SchemaNode } from './node.js';
import { bytesOf, hasMoreParts, outline } from './outline.js';

/** Every tool of a list takes room in a model's context. The rest of 20 KB is for its name, hints and added arguments. */
const MAX_TOOL_BYTES = 18_500;
/** What is shown of an output schema that has to be cut. A model needs the arguments more. */
const MAX_OUTPUT_OUTLINE = 5_000;
/** Below this, an outline would say too little to be of use. */
const MIN_OUTLINE = 1_000;
/** A schema with more parts than this cannot fit, so it is not simplified only to find that out. */
const MAX_PARTS = 1_000;

/** One of a tool's schemas, and how a client is shown it. `cut` says that it is given an outline. */
export interface Side<Shown> {
  schema: SchemaNode;
  show(schema: SchemaNode, cut: boolean): Shown;
}

function whole<Shown>({ schema, show }: Side<Shown>): { shown?: Shown; bytes: number } {
  if (hasMoreParts(schema, MAX_PARTS)) return { bytes: Infinity };
  const shown = show(schema, false);
  return { shown, bytes: bytesOf(shown) };
}

/** Simplifying for a client can add to an outline, so one that comes out too large is made again, smaller. */
function cut<Shown>({ schema, show }: Side<Shown>, maxBytes: number): Shown {
  for (let room = Math.max(maxBytes, MIN_OUTLINE) * 0.95; ; room *= 0.8) {
    const shown = show(outline(schema, room), true);
    if (bytesOf(shown) <= maxBytes || room < MIN_OUTLINE) return shown;
  }
}

/** Both schemas of a tool, whole if they fit beside its description, and otherwise in outline. The output is cut first. */
export function fitSchemas<Input, Output>(
  input: Side<Input>,
  output: Side<Output>,
  description: string,
): [Input, Output] {
  const room = MAX_TOOL_BYTES - Math.min(bytesOf(description), MAX_TOOL_BYTES / 2);
  const [inputs, outputs] = [whole(input), whole(output)];
  const keepsOutput = inputs.bytes + outputs.bytes <= room || outputs.bytes <= MAX_OUTPUT_OUTLINE;
  const shownOutput = keepsOutput ? (outputs.shown as Output) : cut(output, MAX_OUTPUT_OUTLINE);
  const left = room - bytesOf(shownOutput);
  return [inputs.bytes <= left ? (inputs.shown as Input) : cut(input, left), shownOutput];
}
