import type { Context, JsonObject } from '@apcore/core';
import {
  fail,
  limitContent,
  type PublicError,
  type ResultPage,
  type ResultPages,
  ResumeArguments,
  splitContent,
  stringifyJson,
  type Tool,
} from '@apcore/core/kit';
import { type Part, partsOf } from './parts.js';

/** How a tool call ended. `parts` is what a model should get of an output that has images or files. */
export type Outcome = { output: JsonObject; parts?: Part[]; error?: undefined } | { error: PublicError };

/** Turns outputs into what a model is given, within the size limits. */
export class Results {
  constructor(
    private readonly pages: ResultPages | undefined,
    private readonly maxContentBytes: number,
  ) {}

  first({ moduleId, descriptor }: Tool, redacted: JsonObject, { identity }: Context): Outcome {
    // Frameworks keep results in their histories, which must be plain JSON.
    const whole: JsonObject = JSON.parse(stringifyJson(redacted));
    const fitted = (value: JsonObject): JsonObject =>
      this.pages ? withNote(this.pages.first(value, ResumeArguments.owner(moduleId, identity))) : value;
    const split = splitContent(descriptor, whole);
    if (split === undefined) return { output: fitted(whole) };
    const content = limitContent(split.blocks, this.maxContentBytes, moduleId, 'maxContentBytes');
    const output = { content, ...fitted(split.rest) };
    return { output, parts: partsOf(descriptor, output) };
  }

  next({ moduleId }: Tool, handle: string, { identity }: Context): Outcome {
    if (!this.pages) throw fail('GENERAL_INVALID_INPUT', 'No result has this _continue handle.');
    return { output: withNote(this.pages.next(handle, ResumeArguments.owner(moduleId, identity))) };
  }
}

function withNote({ value, note, cursor }: ResultPage): JsonObject {
  if (note === undefined) return value;
  return { ...value, _truncated: cursor ? `${note} To read it, ${ResumeArguments.instruction(cursor)}.` : note };
}
