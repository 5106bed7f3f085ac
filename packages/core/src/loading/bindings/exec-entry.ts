// Reads the binding files that apexe writes: a list called `modules`, whose targets are `exec://program command`.
import { isRecord, isTexts, type JsonObject } from '../../base/values/record.js';
import type { BindingEntry } from './entry.js';

/** An entry of a `modules` list, without what a binding has no key for. Its warnings are logged. */
export function withoutScanNotes(written: unknown, warn: (message: string) => void): unknown {
  if (!isRecord(written)) return written;
  const entry: JsonObject = { ...written };
  if (isTexts(entry.warnings)) {
    for (const warning of entry.warnings) warn(warning);
    delete entry.warnings;
  }
  // These are command lines, and an example of a binding is a call.
  if (isTexts(entry.examples) && isRecord(entry.metadata ?? {})) {
    entry.metadata = { ...(entry.metadata as JsonObject), examples: entry.examples };
    delete entry.examples;
  }
  return entry;
}

/** An entry with an `exec://` target as a binding of the toolkit's `program`. Each input is an option of its name. */
export function withProgramTarget(entry: BindingEntry): BindingEntry {
  const [path, ...command] =
    /^exec:\/\/(\S.*)/
      .exec(entry.target ?? '')?.[1]
      ?.trim()
      .split(/\s+/) ?? [];
  if (!path || !entry.input_schema) return entry;
  const { properties } = entry.input_schema;
  const options = Object.entries(isRecord(properties) ? properties : {}).map(([name, schema]) => {
    const isSwitch = isRecord(schema) && [schema.type].flat().includes('boolean');
    return [name, { flag: `--${name.replaceAll('_', '-')}`, ...(!isSwitch && { value: 'separate' }) }];
  });
  const jsonFlag = entry.metadata?.json_flag;
  const program = {
    path,
    command,
    options: Object.fromEntries(options),
    ...(typeof jsonFlag === 'string' && { fixed_args: jsonFlag.split(/\s+/).filter(Boolean) }),
    // Further settings, such as cwd, are kept.
    ...(entry.metadata?.program as JsonObject | undefined),
  };
  return { ...entry, target: '@apcore/toolkit/targets:program', metadata: { ...entry.metadata, program } };
}
