import { statSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { SharedDefinitions } from '@apcore/core/kit';
import { asRecord, type JsonRecord } from '../json/records.js';
import type { ScannedModule, ScanResult } from '../scan/scanned-module.js';
import type { ExistingFile } from './folder.js';

const keyOf = ({ key, moduleId }: ScannedModule) => key ?? moduleId;
const byKey = ({ modules }: ScanResult) => new Map(modules.map((module) => [keyOf(module), module]));

/** Options do not change shared definitions, and comparing them for each module would take minutes. */
const comparable = (value: unknown) => SharedDefinitions.partsOf(value)?.own ?? value;

/** The members of `to` that differ from those of `from`. */
function changed(from: object = {}, to: object = {}): JsonRecord {
  return Object.fromEntries(
    Object.entries(to).filter(
      ([name, value]) => !isDeepStrictEqual(comparable(value), comparable(asRecord(from)[name])),
    ),
  );
}

/** Adds the options of the last scan that this one lacks, so that leaving one out cannot turn staging into production. */
export function withEarlierOptions(scan: ScanResult, files: ExistingFile[]): ScanResult {
  const [latest] = files
    .filter(({ stamp }) => stamp?.source === scan.source)
    .map(({ path, stamp }) => ({ options: asRecord(stamp?.options), time: statSync(path).mtimeMs }))
    .sort((a, b) => b.time - a.time);
  const missing = Object.keys(latest?.options ?? {}).filter((name) => scan.remember?.[name] === undefined);
  if (!scan.withOptions || missing.length === 0) return scan;
  const again = scan.withOptions({ ...latest?.options, ...scan.remember });
  const [before, after] = [byKey(scan.withOptions(scan.remember ?? {})), byKey(again)];
  // The caller may have filtered or enhanced the modules since they were scanned.
  const modules = scan.modules.map((module) => {
    const [from, to] = [before.get(keyOf(module)), after.get(keyOf(module))];
    if (!from || !to) return module;
    const metadata = changed(from.metadata, to.metadata);
    return { ...module, ...changed(from, to), metadata: { ...module.metadata, ...metadata } };
  });
  return { ...again, modules, notes: [`Kept from the last scan: ${missing.join(', ')}.`, ...(again.notes ?? [])] };
}
