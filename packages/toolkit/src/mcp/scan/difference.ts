import { digest } from '@apcore/core/kit';
import { asRecord, isRecord, own } from '../../json/records.js';
import type { ScannedModule } from '../../scan/scanned-module.js';
import { canonicalSchema } from '../canonical.js';
import { changedParts, type Pin } from '../pin.js';
import { revealed } from './invisible.js';

/** A line for each value that is gone and for each that is new. Nothing is shortened: this is what gets reviewed. */
function differences(before: unknown, after: unknown, path: string): string[] {
  if (isRecord(before) && isRecord(after)) {
    const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
    return [...keys].flatMap((key) => differences(own(before, key), own(after, key), `${path}.${key}`));
  }
  if (digest(before) === digest(after)) return [];
  const line = (sign: string, value: unknown) =>
    value === undefined ? [] : `${sign} ${path}: ${JSON.stringify(value)}`;
  return [line('-', before), line('+', after)].flat();
}

const SHOWN: Record<keyof Pin, (module: ScannedModule) => unknown> = {
  description: ({ description }) => description,
  input_schema: ({ inputSchema }) => canonicalSchema(inputSchema),
  output_schema: ({ outputSchema }) => canonicalSchema(outputSchema),
  annotations: ({ metadata }) => metadata?.mcp_hints,
};

const pinIn = ({ metadata }: ScannedModule) => asRecord(asRecord(metadata?.mcp_tool).pin) as Pin;

/** How a tool differs from its earlier binding, as lines of the report. */
export function describeChange(before: ScannedModule, after: ScannedModule): string[] {
  const parts = changedParts(pinIn(before), pinIn(after));
  if (parts.length === 0) return [];
  const lines = parts.flatMap((part) => differences(SHOWN[part](before), SHOWN[part](after), part));
  return [`changed on the server since the last scan (${parts.join(', ')})`, ...lines.map(revealed)];
}
