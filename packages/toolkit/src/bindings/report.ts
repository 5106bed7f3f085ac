import { existsSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import type { Skipped } from '../scan/scanned-module.js';
import type { AclProposal } from './acl-proposal.js';

/** What became of one scanned module. */
export interface BindingOutcome {
  /** The ID it has in the project. */
  moduleId: string;
  /** What it fronts. */
  key: string;
  /** Its binding file. */
  path: string;
  /** What happened to the file, or would have in a dry run. */
  action: 'created' | 'updated' | 'unchanged';
  /** Fields that keep the user's edit, such as `annotations.readonly`. */
  kept: string[];
  /** Kept fields that the source has changed too. */
  conflicts: string[];
  /** What the scanner had to guess or leave out. */
  warnings: string[];
  /** Why verification failed, if it did. */
  verificationError?: string;
}

/** A binding whose operation is no longer in the source. */
export interface StaleBinding {
  /** Its ID. */
  moduleId: string;
  /** Its file. */
  path: string;
  /** Whether `prune` removed it. An edited file is never removed. */
  removed: boolean;
}

/** All that a scan did to a project. */
export interface ScanReport {
  /** False if no module resulted or one failed verification. */
  ok: boolean;
  /** What was scanned. */
  source: string;
  /** The folder of the bindings. */
  dir: string;
  /** Whether the project was left untouched. */
  dryRun: boolean;
  /** Whether the bindings were verified. */
  verified: boolean;
  /** The modules that passed the filters. */
  modules: BindingOutcome[];
  /** The IDs that did not. */
  filtered: string[];
  /** What could not become a module. */
  skipped: Skipped[];
  /** Earlier bindings of this source with nothing behind them any more. */
  stale: StaleBinding[];
  /** The suggested access rules. */
  acl?: AclProposal;
  /** Doubts about the source or the folder. */
  warnings: string[];
  /** What to do next. */
  notes: string[];
}

function shown(path: string): string {
  const near = relative(process.cwd(), path);
  return near.startsWith('..') || isAbsolute(near) ? path : near || '.';
}

function summary({ modules, filtered, skipped, source, dir, dryRun, verified }: ScanReport): string {
  const tally = (label: string, count: number) => (count > 0 ? [`${count} ${label}`] : []);
  const counts = [
    ...['created', 'updated', 'unchanged'].flatMap((kind) =>
      tally(kind, modules.filter((m) => m.action === kind).length),
    ),
    ...tally('verified', verified ? modules.filter((m) => !m.verificationError).length : 0),
    ...tally('filtered out', filtered.length),
    ...tally('skipped', skipped.length),
  ];
  const found = `${modules.length} module${modules.length === 1 ? '' : 's'} from ${source} in ${shown(dir)}`;
  return `${found}${counts.length > 0 ? `: ${counts.join(', ')}` : ''}.${dryRun ? ' Dry run: nothing was written.' : ''}`;
}

/** A line for each item, unless many share a reason. */
function skippedLines(skipped: Skipped[]): string[] {
  const byReason = new Map<string, string[]>(skipped.map(({ reason }) => [reason, []]));
  for (const { item, reason } of skipped) byReason.get(reason)?.push(item);
  return [...byReason].flatMap(([reason, items]) =>
    items.length > 10
      ? `${items.slice(0, 3).join(', ')} and ${items.length - 3} more: ${reason}`
      : items.map((item) => `${item}: ${reason}`),
  );
}

function aclLine({ path, status, activePath }: AclProposal): string {
  if (status === 'activated')
    return `Access rules are in force in ${shown(path)}. They deny every module that they do not name.`;
  if (status === 'kept') return `${shown(path)} has your edits, so no new access rules were proposed.`;
  const how = existsSync(activePath) ? 'added to the rules in' : 'copied to';
  return `Review the access rules proposed in ${shown(path)}; they apply once ${how} ${shown(activePath)}.`;
}

/** The report as text for a terminal: a line for each module, then whatever needs attention. */
export function formatScanReport(report: ScanReport): string {
  const { modules } = report;
  const width = Math.min(48, Math.max(0, ...modules.map(({ moduleId }) => moduleId.length)));
  const section = (title: string, lines: string[]) =>
    lines.length > 0 ? ['', title, ...lines.map((l) => `  ${l}`)] : [];
  const perModule = (pick: (module: BindingOutcome) => string[]) =>
    modules.flatMap((module) => pick(module).map((text) => `${module.moduleId}: ${text}`));
  const lines = [
    ...modules
      .filter(({ action }) => action !== 'unchanged')
      .map(({ action, moduleId, key }) =>
        `  ${action}  ${moduleId.padEnd(width)}  ${key === moduleId ? '' : key}`.trimEnd(),
      ),
    ...section('Skipped:', skippedLines(report.skipped)),
    ...section('Warnings:', [...report.warnings, ...perModule((module) => module.warnings)]),
    ...section(
      'Your edits were kept:',
      perModule(({ kept, conflicts }) =>
        kept.map((f) => (conflicts.includes(f) ? `${f} (the source changed it too)` : f)),
      ),
    ),
    ...section(
      'No longer in the source:',
      report.stale.map(({ path, removed }) => `${shown(path)} (${removed ? 'removed' : 'left in place'})`),
    ),
    ...section(
      'Failed verification:',
      perModule(({ verificationError }) => (verificationError ? [verificationError] : [])),
    ),
    '',
    summary(report),
    ...(report.acl && !report.dryRun ? [aclLine(report.acl)] : []),
    ...report.notes,
  ];
  // Names come from the scanned source; none may move the cursor or start a line of its own.
  return `${lines
    .map((line) => line.replace(/\p{Cc}+/gu, ' '))
    .join('\n')
    .replace(/^\n/, '')}\n`;
}
