import { createRequire, Module } from 'node:module';
import { join } from 'node:path';

/** A `require` that finds this package and its dependencies. Inside a bundle it starts from the working folder. */
export function ownRequire(): NodeJS.Require {
  try {
    return createRequire(import.meta.url);
  } catch {
    return createRequire(join(process.cwd(), 'index.js'));
  }
}

/** Node drops a module's source map when the module is collected, so the latest one of each name is kept. */
const hosts = new Map<string, Module>();

/** Runs CommonJS text as if it were `filename`, so that its `import()` resolves from there. */
export function runAs(filename: string, code: string): unknown {
  const host = new Module(filename) as Module & { _compile(code: string, filename: string, format: string): void };
  hosts.set(filename, host);
  host._compile(code, filename, 'commonjs');
  return host.exports;
}
