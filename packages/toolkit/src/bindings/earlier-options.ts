import { statSync } from 'node:fs';
import { asRecord } from '../json/records.js';
import type { ScanResult } from '../scan/scanned-module.js';
import type { ExistingFile } from './folder.js';

/** Adds the options of the last scan that this one lacks, so that leaving one out cannot turn staging into production. */
export function withEarlierOptions(scan: ScanResult, files: ExistingFile[]): ScanResult {
  const [latest] = files
    .filter(({ stamp }) => stamp?.source === scan.source)
    .map(({ path, stamp }) => ({ options: asRecord(stamp?.options), time: statSync(path).mtimeMs }))
    .sort((a, b) => b.time - a.time);
  const missing = Object.keys(latest?.options ?? {}).filter((name) => scan.remember?.[name] === undefined);
  if (!scan.withOptions || missing.length === 0) return scan;
  const again = scan.withOptions({ ...latest?.options, ...scan.remember });
  return { ...again, notes: [`Kept from the last scan: ${missing.join(', ')}.`, ...(again.notes ?? [])] };
}
