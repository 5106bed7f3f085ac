import { digest } from '@apcore/core/kit';
import { asRecord, asText, type JsonRecord } from '../json/records.js';
import { canonicalSchema, canonicalText } from './canonical.js';

/** A tool as its server lists it. Only the name has been checked. */
export type ListedTool = JsonRecord & { name: string };

const PARTS = ['description', 'input_schema', 'output_schema', 'annotations'] as const;

/** A digest of what each part of a tool meant when it was reviewed. */
export type Pin = Record<(typeof PARTS)[number], string>;

/** A tool's hints, with the protocol's defaults. The two that only apply to writes are settled for a read-only tool. */
export function hintsOf(tool: ListedTool) {
  const { readOnlyHint, destructiveHint, idempotentHint, openWorldHint } = asRecord(tool.annotations);
  const readonly = readOnlyHint === true;
  return {
    readonly,
    destructive: !readonly && destructiveHint !== false,
    idempotent: readonly || idempotentHint === true,
    openWorld: openWorldHint !== false,
  };
}

export const titleOf = (tool: ListedTool): string | undefined =>
  asText(tool.title) ?? asText(asRecord(tool.annotations).title);

/** Bindings hold these digests, so a change to what goes into them makes every scanned tool count as changed. */
export function pinOf(tool: ListedTool): Pin {
  const short = (value: unknown) => `sha256:${digest(value).slice(0, 32)}`;
  const titles = [tool.title, asRecord(tool.annotations).title].flatMap((title) => canonicalText(title) || []);
  return {
    description: short(canonicalText(tool.description)),
    input_schema: short(canonicalSchema(tool.inputSchema)),
    output_schema: short(canonicalSchema(tool.outputSchema)),
    annotations: short({ ...hintsOf(tool), titles: [...new Set(titles)] }),
  };
}

export const changedParts = (reviewed: Pin, current: Pin): (keyof Pin)[] =>
  PARTS.filter((part) => reviewed[part] !== current[part]);
