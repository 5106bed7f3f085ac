import type Libsql from 'libsql';

function runsOnGlibc(): boolean {
  try {
    return /\/libc\.so\.6$/m.test(process.getBuiltinModule('node:fs').readFileSync('/proc/self/maps', 'utf8'));
  } catch {
    return false;
  }
}

let driver: typeof Libsql | undefined;

/**
 * Loads libsql. To learn which C library is in use it asks for a whole diagnostic report, which is slow and by default
 * looks up the name of every open socket. Where the answer is known, its first question gets just that.
 */
export function loadDriver(): typeof Libsql {
  if (driver) return driver;
  const report = process.report as { excludeNetwork?: boolean; getReport(): object };
  const { excludeNetwork = false, getReport } = report;
  report.excludeNetwork = true;
  if (runsOnGlibc()) {
    report.getReport = () => {
      report.getReport = getReport;
      return { header: { glibcVersionRuntime: '2' } };
    };
  }
  try {
    driver = process.getBuiltinModule('node:module').createRequire(import.meta.url)('libsql') as typeof Libsql;
    return driver;
  } finally {
    Object.assign(report, { excludeNetwork, getReport });
  }
}
