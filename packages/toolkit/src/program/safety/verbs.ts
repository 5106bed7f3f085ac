const words = (list: string) => list.trim().split(/\s+/);

export const DESTROYING = words(`
  rm rmi rmdir remove delete del destroy drop purge prune clean clear erase wipe reset kill terminate uninstall unpublish
  unlink truncate shred revoke discard overwrite yank`);
export const CHANGING = words(`
  acknowledge add alter append apply approve build bump cancel change charge checkout configure consume control copy
  create deploy dequeue disable download drain edit enable exec execute expire extract fetch fix flush generate import
  init install launch lock login logout manage manipulate mark merge migrate modify mount move notify open pay pop publish
  pull push reboot refresh refund reload rename renew repair replace restart restore rotate run save send set signal start
  stop store submit switch sync trigger unset update upgrade upload write`);
export const READING = words(`
  list show print display view describe search find get report output query inspect count compare explain read
  summarize estimate look retrieve`);

/** A pattern for any of the verbs, as an order or in the third person. */
export const anyOf = (verbs: string[]) => `(?:${verbs.join('|')})(?:e?s)?\\b`;

/** Matches a sentence that opens with one of the verbs. */
export const opensWith = (verbs: string[]) => new RegExp(`^(?:\\w+ly |also |then )?${anyOf(verbs)}`, 'i');

/** Matches a sentence that has one of the verbs in a later clause, as in `List the jobs, then delete them`. */
export const goesOnTo = (verbs: string[], links = 'and|or|then|to|also|will') =>
  new RegExp(`(?:[,;/] ?| (?:${links}) (?:\\w+ly |also )?)${anyOf(verbs)}`, 'i');

/** The sentences of a text. */
export const sentencesOf = (text: string): string[] => text.split(/(?<=[.!?]) +|\n/).map((sentence) => sentence.trim());
