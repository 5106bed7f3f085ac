import type { OptionDoc } from '../help/model.js';
import { anyOf, DESTROYING, goesOnTo, opensWith, sentencesOf } from './verbs.js';

/** Why an option is kept from callers who have no approval. */
export type Hazard =
  | 'runs a program'
  | 'writes a file'
  | 'forces or deletes'
  | 'changes settings'
  | 'may change something'
  | 'names another host'
  | 'is not described';

const part = (names: string) => new RegExp(`(?:^|-)(?:${names})(?:-|$)`);

const BY_NAME: [Hazard, RegExp][] = [
  [
    'runs a program',
    part(
      'exec|execdir|execute|eval|run|command(?!-line)|cmd|program|script|shell|editor|edit|pager|paginate|browser|web|open|interactive|hooks?|plugins?|provider|engine|preload|require|helper|tool|ext-diff|textconv|(?:upload|receive)-pack|pre|ok|okdir',
    ),
  ],
  [
    'forces or deletes',
    part(
      'force|hard|amend|yes|assume-yes|no-verify|insecure|unsafe|overwrite|delete|prune|purge|remove|discard|clear|kill',
    ),
  ],
  [
    'writes a file',
    part('write|save|in-place|fix|out|outfile|dump|fprint[f0]?|fls|log-?file|vacuum|rotate$|flush|update'),
  ],
  ['changes settings', part('set|setup|unset|enable|disable|off|on$|\\w*config|conf|rc|env|^as|^profile')],
  [
    'may change something',
    part('^(?:ack|acknowledge|apply|archive|create|install|mark|repair|reset|restart|send|signal|sync|upload)'),
  ],
  ['names another host', part('server|host|registry|proxy|endpoint|url')],
];
const RUNNABLE = /^(?:command|cmd|prog|program|script|shell|pager|editor|exec|executable|binary)$/;
const PLACE = /file|path|dir|folder|archive|output/i;
const RUNS =
  /\b(?:runs?|execute|invoke|launch|spawn|call|pipe|filter)\b[^.]{0,40}\b(?:(?<!the |running a )commands?|programs?|scripts?|helpers?|editor|shell|hooks?|interpreter|executable)\b|\bexternal (?:\w+ ){0,3}(?:commands?|programs?|helpers?|filters?|tools?)\b/i;
const WRITES =
  /\b(?:writ(?:e|es|ten)|save[sd]?|store[sd]?|dump|send|output|log|redirect|append|export)\b[^.]{0,50}\b(?:to|into|in) (?:(?!standard|each|all)[\w-]+ ){0,3}<?(?:file|filename|path|dir|directory|folder|disk)\b/i;
const DESTROYS = [opensWith(DESTROYING), goesOnTo(DESTROYING, 'and|then|also|will')];
const CHANGING =
  'acknowledge create edit install modify move rename repair restart save send signal update upload'.split(' ');
const CHANGES = [opensWith(CHANGING), goesOnTo(CHANGING, 'and|then|also|will')];
/** Said anywhere of an option that names a place, as in "start after the cursor in FILE and update FILE". */
const ANY_WRITING = new RegExp(
  `\\b(?:${anyOf('write update save store create append overwrite modify record delete truncate'.split(' '))}|written|writing|updated|updating|saved|created|appended|overwritten)`,
  'i',
);
const ONLY_READS =
  /\b(?:read|reads|take|from|skip|exclude|ignore|include|only|search|match|matches|matching|show|list|print|display|limit|newer|than|relative|compare|order|start|format|modif\w+|refers)\b/i;

/** Why an option could make a harmless command harmful, judged by its name, placeholder and description. */
export function hazardOf(option: OptionDoc): Hazard | undefined {
  const name = option.flag.replace(/^-+/, '');
  // The help and the man page each give a paragraph. Later ones wander to other options.
  const paragraphs = option.description.split('\n').slice(0, 2);
  const sentences = paragraphs.map((text) => sentencesOf(text)[0] ?? '');
  const says = (pattern: RegExp) => sentences.some((sentence) => pattern.test(sentence));
  if (
    name === 'dry-run' ||
    (name.startsWith('no-') &&
      (!option.value || option.value.optional) &&
      !/^no-(?:verify|check|confirm|preserve)/.test(name))
  ) {
    return undefined;
  }
  if (option.negation === '--no-verify' || /^no-(?:verify|check|confirm|preserve)/.test(name))
    return 'forces or deletes';

  const placeholder = option.value?.placeholder ?? '';
  const valueWords = placeholder.toLowerCase().split(/[^a-z]+/);
  if (valueWords.some((word) => RUNNABLE.test(word)) || says(RUNS)) return 'runs a program';
  const named = BY_NAME.find(([, pattern]) => pattern.test(name))?.[0];
  if (named) return named;
  if (sentencesOf(paragraphs.join('\n')).some((sentence) => WRITES.test(sentence))) return 'writes a file';
  if (DESTROYS.some(says)) return 'forces or deletes';
  if (CHANGES.some(says)) return 'may change something';
  if (!option.value) return option.description || name.length > 1 ? undefined : 'is not described';
  if (says(/^(?:run|execute|invoke)\b/i)) return 'runs a program';
  if (valueWords.some((word) => /^(?:url|uri|host|hostname)$/.test(word))) return 'names another host';
  if (/\bconfig(?:uration)? (?:file|value|parameter|option)/i.test(sentences[0] ?? '')) return 'changes settings';
  // Doubt is closed: a place on disk counts as written unless its description says that it is read, and only read.
  const namesPlace = PLACE.test(placeholder) || /(?:^|-)(?:file|path|dir|directory|output|log)$/.test(name);
  return namesPlace && (!says(ONLY_READS) || ANY_WRITING.test(option.description)) ? 'writes a file' : undefined;
}

/** Whether an option says by its name that it forces or deletes. */
export function isForcing(option: OptionDoc): boolean {
  return /^--?(?:force|hard|delete|prune|purge|overwrite)$/.test(option.flag);
}

const SECRET_NAME =
  /(?:^|-)(?:pass|password|passwd|passphrase|tlspassword|token|secret|otp|bearer|api-?key|access-key|private-key|credentials?|cookie|auth)$/;

/** Whether the value of an option is likely to be a secret. */
export function isSecret(option: OptionDoc): boolean {
  if (!option.value) return false;
  const name = option.flag.replace(/^-+/, '');
  return (
    SECRET_NAME.test(name) ||
    /^(?:proxy-)?header$/.test(name) ||
    /passw(?:or)?d|passphrase|secret/i.test(option.value.placeholder)
  );
}

/** Whether an option only prints something about the program itself, and exits. */
export function isAboutProgram(option: OptionDoc): boolean {
  if (/^(?:--?help|--help-all|--usage|-\?)$/.test(option.flag)) return true;
  if (option.flag === '-h') return !option.value && /^$|\b(?:help|usage)\b/i.test(option.description);
  return /^--?version$/.test(option.flag) && !option.value;
}
