import type { Context, Executor, JsonObject } from '@apcore/core';
import {
  fail,
  limitContent,
  type PublicError,
  portableJson,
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
    private readonly executor: Executor,
    private readonly pages: ResultPages | undefined,
    private readonly maxContentBytes: number,
  ) {}

  async first({ moduleId, descriptor }: Tool, redacted: JsonObject, { identity }: Context): Promise<Outcome> {
    // Frameworks keep results in their histories, which must be plain JSON.
    const whole: JsonObject = JSON.parse(portableJson(stringifyJson(redacted)));
    const fitted = async (value: JsonObject): Promise<JsonObject> =>
      this.pages
        ? withNote(await this.pages.keep(value, ResumeArguments.owner(this.executor, moduleId, identity)))
        : value;
    const split = splitContent(descriptor, whole);
    if (split === undefined) return { output: await fitted(whole) };
    const content = limitContent(split.blocks, this.maxContentBytes, moduleId, 'maxContentBytes');
    const output = { content, ...(await fitted(split.rest)) };
    return { output, parts: partsOf(descriptor, output) };
  }

  async next({ moduleId }: Tool, handle: string, { identity }: Context): Promise<Outcome> {
    if (!this.pages) throw fail('GENERAL_INVALID_INPUT', 'No result has this _continue handle.');
    return {
      output: withNote(await this.pages.readOn(handle, ResumeArguments.owner(this.executor, moduleId, identity))),
    };
  }
}

function withNote(page: ResultPage): JsonObject {
  const _truncated = ResumeArguments.notice(page);
  return _truncated === undefined ? page.value : { ...page.value, _truncated };
}
