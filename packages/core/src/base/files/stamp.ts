import { fs } from './fs.js';

/** Files that a result was made from, each with its stamp at that time. */
export type Evidence = Map<string, string>;

/** The stamp of a path with nothing at it. */
export const ABSENT = '-';

/** Some file systems keep times to two seconds, so a younger file could change again and keep its times. */
const SETTLED_MS = 2500;

/** A short digest of some content. */
export function digest(content: string | Uint8Array): string {
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(content).digest('hex').slice(0, 40);
}

function inspect(path: string): { facts: string; young: boolean } {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return { facts: ABSENT, young: false };
    // The change time cannot be set back, so it gives away an edit that restores the modification time.
    const facts = `${stats.size}:${stats.ino}:${Math.trunc(stats.mtimeMs)}:${Math.trunc(stats.ctimeMs)}`;
    return { facts, young: Date.now() - stats.ctimeMs < SETTLED_MS };
  } catch {
    return { facts: ABSENT, young: false };
  }
}

function withContent(facts: string, path: string): string {
  try {
    return `${facts}#${digest(fs.readFileSync(path))}`;
  } catch {
    return `${facts}#unreadable`;
  }
}

/** A text that differs after any change to the file. Take it before reading the file. */
export function stampOf(path: string): string {
  const { facts, young } = inspect(path);
  return young ? withContent(facts, path) : facts;
}

/** If the file is unchanged since `stamp`, the cheapest stamp to check it by from now on. */
export function confirmStamp(path: string, stamp: string): string | undefined {
  const { facts, young } = inspect(path);
  if (facts === stamp) return stamp;
  if (!stamp.startsWith(`${facts}#`) || withContent(facts, path) !== stamp) return undefined;
  return young ? stamp : facts;
}

/** Tells whether evidence still holds, looking at each file once. Make one for each pass. */
export function evidenceChecker(): (evidence: Evidence) => boolean {
  const verdicts = new Map<string, boolean>();
  return (evidence) => {
    for (const [path, stamp] of evidence) {
      const key = `${stamp}\n${path}`;
      const holds = verdicts.get(key) ?? confirmStamp(path, stamp) !== undefined;
      verdicts.set(key, holds);
      if (!holds) return false;
    }
    return true;
  };
}
