import type { CommandDoc } from '../help/model.js';
import { type CommandEffect, inferEffect, saysItDestroys, type Verdict } from './effect.js';
import { isInReadOnlyTable } from './read-only-table.js';

/** Their summaries speak of removing, and mean the text that passes through them. */
const TEXT_FILTERS = ['cut', 'tr'];

/** What is said of a command's effect outside its help. */
export interface Labels {
  user?: CommandEffect;
  builtIn?: CommandEffect;
  /** The program has a common name, and is not the one that the PATH finds under it. */
  isNamesake: boolean;
}

/** The effect of a command: the user's word, else the built-in table's, else what its help shows. */
export function verdictOf(command: CommandDoc, { user, builtIn, isNamesake }: Labels): Verdict {
  const line = command.path.join(' ');
  if (user) return { effect: user, reason: `An override sets the effect of '${line}' to ${user}.` };
  const contradicts = saysItDestroys(command.summary) && !TEXT_FILTERS.includes(line);
  // With unknown operands, `git remote` could be given `remove origin`.
  const isKnown = isInReadOnlyTable(line) && command.usage.length > 0;
  const labelled = builtIn ?? (isKnown && !isNamesake && !contradicts ? 'read' : undefined);
  if (labelled)
    return { effect: labelled, reason: `The built-in, model-labelled table gives '${line}' the effect ${labelled}.` };
  return { ...inferEffect(command), inferred: true };
}
