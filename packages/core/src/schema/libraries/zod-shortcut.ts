import { isRecord, type JsonObject } from '../../base/values/record.js';
import type { CompiledSchema } from '../compile.js';
import { type Parsed, type StandardResult, toParsed } from './standard.js';
import type { ZodSchema } from './zod.js';
import { type Copier, generateCopier, MISS, type Part } from './zod-copier.js';

/** Code is generated for a schema only once it has shown that it is in regular use. */
export const PARSES_BEFORE_SHORTCUT = 8;

/**
 * Gives what Zod's parse gives, without checking twice. Generated code makes the copy that the parse would make, the
 * engine judges that copy, and Zod parses only the parts that need it: refinements, transforms, coercions, defaults and
 * whatever else the generator does not know.
 */
export class ZodShortcut {
  private copier: Copier | undefined;
  private parses = 0;

  constructor(
    private readonly schema: ZodSchema,
    private readonly json: JsonObject,
    private readonly io: 'input' | 'output',
  ) {}

  static of(source: unknown, json: JsonObject, io: 'input' | 'output'): ZodShortcut | undefined {
    return isRecord(source) && isRecord(source._zod) ? new ZodShortcut(source as never, json, io) : undefined;
  }

  /** Undefined, before any of the user's code has run, if the value has to take the long way. */
  parse(value: unknown, compiled: CompiledSchema): Parsed | Promise<Parsed> | undefined {
    if (this.parses <= PARSES_BEFORE_SHORTCUT && this.parses++ === PARSES_BEFORE_SHORTCUT) {
      this.copier = generateCopier(this.schema, this.json);
    }
    if (this.copier === undefined) return undefined;
    const parts: Part[] = [];
    let copy: unknown;
    try {
      copy = this.copier(value, parts);
    } catch {
      // A getter threw. The long way names the place.
      return undefined;
    }
    // An output's JSON Schema describes the result of its parts, so it cannot judge a copy that still has some.
    if (copy === MISS || (this.io === 'output' && parts.length > 0) || compiled.check(copy, parts.length === 0))
      return undefined;
    return parts.length === 0 ? { value: copy } : parseParts(copy as JsonObject, parts);
  }
}

function parseParts(copy: JsonObject, parts: Part[]): Parsed | Promise<Parsed> {
  const results = parts.map(({ schema, owner, key }) => schema['~standard'].validate?.(owner[key]) ?? {});
  const finish = (settled: StandardResult[]): Parsed => {
    if (settled.some(({ issues }) => issues)) return refusal(copy, parts, settled);
    for (const [index, { owner, key }] of parts.entries()) owner[key] = settled[index]?.value;
    return { value: copy };
  };
  return results.some((result) => 'then' in result)
    ? Promise.all(results).then(finish)
    : finish(results as StandardResult[]);
}

/** The issues of the parts, with their paths from the top. */
function refusal(copy: JsonObject, parts: Part[], results: StandardResult[]): Parsed {
  const unparsed = new Set(parts.map(({ owner, key }) => owner[key]));
  const paths = new Map<unknown, PropertyKey[]>([[copy, []]]);
  for (const [owner, path] of paths) {
    for (const [key, member] of Object.entries(owner as object)) {
      if (typeof member === 'object' && member !== null && !unparsed.has(member)) paths.set(member, [...path, key]);
    }
  }
  const issues = parts.flatMap(({ owner, key }, index) =>
    (results[index]?.issues ?? []).map(({ message, path = [] }) => ({
      message,
      path: [...(paths.get(owner) ?? []), key, ...path],
    })),
  );
  return toParsed({ issues }, copy);
}
