/** `node:fs`, taken directly: importing it as an ES module also loads its promise and stream layers. */
export const fs = process.getBuiltinModule('node:fs');

/** What is at a path, following links. */
export function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? 'folder' : 'file');
  } catch {
    return undefined;
  }
}
