/**
 * Common commands that change nothing. The table is model-labelled, from each command's manual. Every option is still
 * judged by its own text, except for the flags that are listed here.
 */

const list = (text: string) => text.trim().split(/\s+/);
const under = (program: string, words: string) => list(words).map((word) => `${program} ${word}`);

const CHECKSUMS = list('cksum sum b2sum md5sum sha1sum sha224sum sha256sum sha384sum sha512sum shasum');

const COMMANDS = new Set([
  // Files and folders
  ...list('ls dir vdir stat file find du df readlink realpath basename dirname pwd namei lsattr which whereis zipinfo'),
  // Text
  ...list(`cat tac head tail nl wc sort uniq cut tr paste join comm fold fmt expand unexpand rev column look strings od
    hexdump base32 base64 basenc numfmt seq factor echo tsort`),
  ...list('grep egrep fgrep rg jq diff diff3 cmp'),
  ...CHECKSUMS,
  // Compiled code
  ...list('nm size objdump readelf addr2line c++filt'),
  // The machine
  ...list(`uname arch nproc id groups whoami logname who w users last tty uptime free vmstat ps pgrep pstree pmap pwdx
    printenv locale getconf lsb_release lscpu lsmem lsblk lsns lslocks lsipc lsfd lslogins ipcs findmnt journalctl
    apropos whatis`),
  ...under(
    'systemctl',
    'status show cat is-active is-enabled is-failed list-units list-unit-files list-timers list-sockets list-dependencies',
  ),
  ...under(
    'git',
    `status log show diff grep blame shortlog describe remote ls-files ls-tree rev-parse rev-list show-ref
    show-branch for-each-ref name-rev merge-base count-objects cherry range-diff`,
  ),
  ...['git remote get-url', 'git stash list', 'git stash show', 'git worktree list'],
  ...under('npm', 'ls view search outdated explain root prefix'),
  ...['npm pkg get', 'cargo search'],
]);

/** These write, run or mount something, although their text does not show it. */
const GATED: Record<string, string> = {
  file: '--compile --uncompress --uncompress-noreport --no-sandbox --preserve-date',
  rg: '--search-zip --hostname-bin',
  diff3: '--diff-program',
  journalctl: '--sync --relinquish-var --smart-relinquish-var --image --machine --cursor-file',
  systemctl: '--image --machine',
  // Both refresh the index on disk.
  'git describe': '--dirty --broken',
  'git shortlog': '--alternate-refs',
  'git rev-list': '--alternate-refs --show-signature',
  'git range-diff': '--remerge-diff',
};

/** These only change what is read or printed, although their text speaks of removing, creating or files. */
const ALLOWED: Record<string, string> = {
  ...Object.fromEntries(CHECKSUMS.map((program) => [program, '--tag --untagged'])),
  ...Object.fromEntries(list('grep egrep fgrep').map((program) => [program, '--null'])),
  addr2line: '-e --exe',
  basename: '--suffix',
  column: '--table',
  findmnt: '--mountpoint --target --shell',
  join: '-v',
  journalctl: '--output --directory --file',
  jq: '--from-file --argfile',
  last: '--file',
  lsblk: '--discard --shell',
  objdump: '--archive-header --archive-headers --debugging -g',
  readelf: '--program-headers --hex-dump --relocated-dump --string-dump --debug-dump --archive-index --enable-checks',
  strings: '-a',
  tail: '--pid',
  tr: '--delete',
  'git diff': '--summary --relative --break-rewrites',
  'git log': '--summary --relative --break-rewrites',
  'git show': '--summary --relative --break-rewrites',
  'git grep': '--full-name',
  'git ls-files': '--full-name',
  'git status': '-z',
  'git stash show': '--include-untracked',
  'git worktree list': '-z',
};

/** Whether the table has a command line, such as `git log`. */
export function isInReadOnlyTable(line: string): boolean {
  return COMMANDS.has(line);
}

/** The flags of a command line whose text misleads: those that need approval, and those that are harmless. */
export function flagsInTable(line: string): { gate: string[]; allow: string[] } {
  const flags = (table: Record<string, string>) => (Object.hasOwn(table, line) ? list(table[line] ?? '') : []);
  return { gate: flags(GATED), allow: flags(ALLOWED) };
}
