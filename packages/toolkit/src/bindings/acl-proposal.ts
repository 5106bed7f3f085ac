import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readTextFile } from '@apcore/core/kit';
import type { ScannedModule } from '../scan/scanned-module.js';
import { saveFile } from '../writers/save-file.js';
import { sourceName } from './plan.js';
import { splitStamp, textDigest, withStamp } from './stamp.js';
import { toYaml } from './yaml-text.js';

/** The starting access rules that a scan suggests. */
export interface AclProposal {
  /** The file they are meant for. */
  path: string;
  /** The rules, as YAML. */
  text: string;
  /** `proposed` rules are not in force, `activated` ones are, and `kept` means the file had edits and was left. */
  status: 'proposed' | 'activated' | 'kept';
  /** The file whose rules are in force, whether or not it exists yet. */
  activePath: string;
}

const HEADER = `# Access rules suggested by apcore scan. Only the rules in global_acl.yaml are in force.
# The first rule that matches decides. A module that no rule names, scanned or not, is denied.
`;

function rulesFor(modules: ScannedModule[]): object[] {
  const groups = { reads: [] as string[], writes: [] as string[], risks: [] as string[] };
  for (const { moduleId, annotations: marks = {} } of modules) {
    const group = marks.destructive || marks.requiresApproval ? 'risks' : marks.readonly ? 'reads' : 'writes';
    groups[group].push(moduleId);
  }
  const rule = (description: string, targets: string[], approval?: string) =>
    targets.length === 0 ? [] : [{ description, callers: ['*'], effect: 'allow', approval, targets: targets.sort() }];
  return [
    ...rule('Destructive or risky calls need approval', groups.risks, 'required'),
    ...rule('Changes need approval', groups.writes, 'required'),
    ...rule('Anyone may read', groups.reads),
  ];
}

function isUntouched(path: string): boolean {
  const { text, stamp } = splitStamp(readTextFile(path));
  return stamp?.text === textDigest(text);
}

/** Writes the rules beside the project's ACL, or as its ACL if asked to and there is none. */
export function proposeAcl(
  source: string,
  modules: ScannedModule[],
  { root, activate, dryRun }: { root: string; activate: boolean; dryRun: boolean },
): AclProposal {
  const isFile = statSync(root, { throwIfNoEntry: false })?.isFile() ?? /\.ya?ml$/.test(root);
  const activePath = isFile ? root : join(root, 'global_acl.yaml');
  const text = HEADER + toYaml({ default_effect: 'deny', rules: rulesFor(modules) });
  if (activate && !existsSync(activePath)) {
    if (!dryRun) saveFile(activePath, text);
    return { path: activePath, text, status: 'activated', activePath };
  }
  const path = join(dirname(activePath), `${sourceName(source)}.proposed.yaml`);
  if (existsSync(path) && !isUntouched(path)) return { path, text, status: 'kept', activePath };
  const stamp = { v: 1, source, key: 'acl', id: '', text: textDigest(text), fields: '' } as const;
  if (!dryRun) saveFile(path, withStamp(text, stamp));
  return { path, text, status: 'proposed', activePath };
}
