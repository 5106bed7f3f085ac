import { asRecord } from '../json/records.js';
import type { ScannedModule } from '../scan/scanned-module.js';
import type { CommandDoc } from './help/model.js';

/** Tells how to read the commands of which only the name is known. */
export function unprobedNote(name: string, count: number): string {
  return (
    `${count} of the commands of ${name} have no man page, so their modules offer no options of their own, and need approval unless their effect is known. ` +
    `To read their options, allow '${name} <command> --help' to be run: scan again with --probe.`
  );
}

/** Names the options of parent commands that no module of some command offers. */
export function globalOptionWarnings(modules: Map<CommandDoc, ScannedModule[]>): string[] {
  const missing = new Set<string>();
  for (const [command, variants] of modules) {
    const settings = variants.flatMap(({ metadata }) => Object.values(asRecord(asRecord(metadata?.program).options)));
    const offered = new Set(settings.map((option) => asRecord(option).flag));
    for (const { option } of command.inherited) if (!offered.has(option.flag)) missing.add(option.flag);
  }
  const advice = "To offer one, list it under 'allow' in the override of the command that declares it";
  return missing.size > 0 ? [`modules that run without approval leave out ${[...missing].join(', ')}. ${advice}`] : [];
}

/** Names the modules that need no approval, which are the ones to review. */
export function approvalNotes(modules: ScannedModule[]): string[] {
  const open = modules.filter(({ annotations }) => !annotations?.requiresApproval).map(({ moduleId }) => moduleId);
  const which = open.length > 0 ? `These run without approval: ${open.join(', ')}.` : 'Every module needs approval.';
  return [`${which} Each binding says why in metadata.x-effect-reason, and an override can set another effect.`];
}
