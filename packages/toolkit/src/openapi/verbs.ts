// The words by which a scan tells an operation that acts from one that reads. The lists are model-labelled.

const words = (...texts: string[]) => new Set(texts.join(' ').split(' '));

export const DESTROYS = words(
  'delete destroy drop erase exec kill prune purge remove revoke terminate truncate uninstall wipe',
);

/** Verbs that are hardly ever the name of something to read. */
export const ACTS = words(
  ...DESTROYS,
  'abort accept activate add approve assign attach authorize cancel clear confirm create deactivate deauthorize',
  'decline deny detach disable disconnect dismiss enable execute expire flush generate invalidate invoke kick logoff',
  'logout portforward publish reboot recalculate redeem regenerate reindex reject reload rename renew resend reset',
  'restart resume retry rotate send shutdown signout submit subscribe suspend toggle unarchive unassign unban unblock',
  'unfollow unlink unlock unpublish unregister unsubscribe upsert',
);

/** Verbs that are nouns too. In a path they count unless the operation's text says that it reads. */
export const MAY_ACT = words(
  'apply archive ban block buy callback capture change charge checkout claim clone close complete connect copy deploy',
  'edit follow import increment insert install invite join launch leave lock login mark merge migrate modify move mute',
  'notify pause pay proxy purchase push rebuild refresh refund register restore rollback run save set share signin',
  'signup start stop sync transfer trigger update upgrade upload verify vote withdraw write',
);

export const READS = words(
  'analyse analyze browse calculate check compare compute convert count describe detect determine display download',
  'enumerate estimate expand explain export fetch filter find gather get give identify inspect list load locate look lookup',
  'obtain paginate parse ping preview print provide query read redirect render report resolve retrieve return search',
  'see select serve show stream suggest summarize test translate validate view watch',
);

/** Words that can stand before "a" or "the" at the start of a sentence without being a command. */
export const NOT_COMMANDS = words(
  'about access after all as at before both by contain for from given how if in include is of on once only represent',
  'request that this to use using via what when where whether which with',
);

/** Last words that turn a verb into the name of a record, as in `delete-requests` and `sync_status`. */
export const RECORDS = words(
  'details history info jobs log logs options policies policy preview reasons requests rules settings state status',
);

/** The word, or the form of it without an ending such as `-s`, that a list has. */
export const verbIn = (word: string, list: Set<string>): string | undefined =>
  [word, word.replace(/s$/, ''), word.replace(/es$/, ''), word.replace(/ies$/, 'y')].find((form) => list.has(form));
