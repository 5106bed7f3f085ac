const fs = process.getBuiltinModule('node:fs');

/** Only its owner may read the file: it holds the inputs of tasks. SQLite gives its side files the same mode. */
export function createFile(path: string): void {
  // Closing any descriptor of the file would drop the locks that another connection of this process holds on it.
  const found = fs.statSync(path, { throwIfNoEntry: false });
  if (found?.isDirectory()) throw new Error('it is a folder, not a file.');
  if (found) {
    fs.accessSync(path, fs.constants.R_OK | fs.constants.W_OK);
    return;
  }
  const { basename, dirname, join } = process.getBuiltinModule('node:path');
  const folder = dirname(path);
  fs.mkdirSync(folder, { recursive: true });
  fs.closeSync(fs.openSync(path, 'a', 0o600));
  const ignore = join(folder, '.gitignore');
  if (basename(folder) === '.apcore' && !fs.existsSync(ignore)) fs.writeFileSync(ignore, '*\n');
}

function identityOf(path: string): string | undefined {
  const stats = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats && `${stats.dev}:${stats.ino}`;
}

/**
 * Gives a check that throws once an open database, or its write-ahead log, is no longer the file at its path. SQLite
 * would go on writing to the deleted file, where nobody could ever read it.
 */
export function watchFiles(path: string): () => void {
  const files = [path, `${fs.realpathSync(path)}-wal`].map((file) => ({ file, identity: identityOf(file) }));
  return () => {
    const gone = files.find(({ file, identity }) => identity !== undefined && identityOf(file) !== identity);
    if (gone) throw new Error(`${gone.file} was deleted, moved or replaced while in use. Restart this process.`);
  };
}
