import { SourceMap, type SourceMapPayload } from 'node:module';
import { pathToFileURL } from 'node:url';
import { closure, type SourceFile } from './graph.js';
import { compiledName, sourceMapOf } from './run.js';
import { SourceError } from './transpile.js';

function positionAfter(frame: string, name: string): [line: number, column: number] | undefined {
  const start = frame.indexOf(`${name}:`);
  const match = start < 0 ? null : /^:(\d+)(?::(\d+))?/.exec(frame.slice(start + name.length));
  return match ? [Number(match[1]), Number(match[2] ?? 1)] : undefined;
}

function lineIn(frame: string, { path, program }: SourceFile): number | undefined {
  // A host that formats stacks itself, as test runners do, leaves our frames unmapped.
  const compiled = program && positionAfter(frame, compiledName(path));
  if (!compiled) return (positionAfter(frame, path) ?? positionAfter(frame, pathToFileURL(path).href))?.[0];
  const map = new SourceMap(sourceMapOf(path, program) as unknown as SourceMapPayload);
  const entry = map.findEntry(compiled[0] - 1, compiled[1] - 1);
  return 'originalLine' in entry ? entry.originalLine + 1 : undefined;
}

/** What was thrown, in words. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const native = /^(Type|Reference|Range|Syntax)Error$/.test(error.name);
  return native ? `${error.name}: ${error.message}` : error.message;
}

/** Pins an error to the innermost line of the user's own files. */
export function locate(error: unknown, root: SourceFile): SourceError {
  if (error instanceof SourceError) return error;
  const files = closure(root);
  for (const frame of (error instanceof Error && error.stack?.split('\n')) || []) {
    for (const file of files) {
      const line = lineIn(frame, file);
      if (line) return new SourceError(file.path, line, reasonOf(error), { cause: error });
    }
  }
  return new SourceError(root.path, undefined, reasonOf(error), { cause: error });
}

/** `file:line: cause`. */
export function describeFault({ file, line, message }: SourceError): string {
  return message.startsWith(file) ? message : `${file}${line ? `:${line}` : ''}: ${message}`;
}
