import { type JsonObject, ModuleError, SchemaValidator } from '@apcore/core';
import {
  errorText,
  type PublicError,
  type ResultPage,
  ResultPages,
  ResumeArguments,
  splitContent,
  stringifyJson,
  type Tool,
} from '@apcore/core/kit';
import type { CallToolResult, ContentBlock } from '@modelcontextprotocol/server';
import { declarationOf } from '../catalog/metadata.js';
import type { Service } from '../service.js';
import { conform, withinLimit } from './content.js';
import { toMarkdown } from './markdown.js';

type Source = Pick<Tool, 'moduleId' | 'outputSchema'>;

const validator = new SchemaValidator();

export const textBlock = (text: string): ContentBlock => ({ type: 'text', text });

/** A result of our own, such as a built-in tool's. */
export function jsonResult(value: JsonObject): CallToolResult {
  return { content: [textBlock(stringifyJson(value))], structuredContent: value };
}

/** No `structuredContent`: a client would check it against the output schema and hide the error behind its own. */
export function errorResult(error: PublicError, trace?: JsonObject): CallToolResult {
  return { content: [textBlock(errorText(error))], isError: true, _meta: { ...trace, 'apcore/error': error } };
}

export function stillRunning(handle: string): CallToolResult {
  return errorResult({
    code: 'CALL_STILL_RUNNING',
    message: 'The call has not finished yet and is still running.',
    ai_guidance: `Do not start it again. To get its result, ${ResumeArguments.instruction(handle)}.`,
    details: { continue: handle },
  });
}

/** Turns outputs into tool results, within the size budget. */
export class Results {
  readonly #service: Service;
  readonly #pages: ResultPages | undefined;

  constructor(service: Service) {
    const maxBytes = service.settings.maxResultBytes;
    this.#service = service;
    this.#pages = maxBytes === 0 ? undefined : new ResultPages({ maxBytes });
  }

  of(tool: Tool, output: JsonObject, owner: () => string): CallToolResult {
    const { maxContentBytes } = this.#service.settings;
    // The client that fetched a relayed result has checked its blocks.
    if (declarationOf(tool.descriptor).relay && Array.isArray(output.content)) {
      const { content, structuredContent } = withinLimit(output, maxContentBytes, tool.moduleId);
      return (structuredContent === undefined ? { content } : { content, structuredContent }) as CallToolResult;
    }
    const split = splitContent(tool.descriptor, output);
    if (split !== undefined) {
      const { rest } = split;
      const blocks = withinLimit(split.blocks, maxContentBytes, tool.moduleId).map(
        (block, at) =>
          conform('ContentBlock', block, `In the output of ${tool.moduleId}, content.${at}`) as ContentBlock,
      );
      if (Object.keys(rest).length === 0) return { content: blocks };
      const more = this.budgeted({ moduleId: tool.moduleId }, rest, owner);
      return { ...more, content: [...blocks, ...more.content] };
    }
    return this.budgeted(tool, output, owner);
  }

  budgeted(tool: Source, output: JsonObject, owner: () => string): CallToolResult {
    const json = stringifyJson(output);
    // A UTF-16 unit takes at most three bytes, so most outputs are known to fit without counting.
    if (this.#pages === undefined || json.length * 3 <= this.#service.settings.maxResultBytes) {
      return { content: [textBlock(this.#text(tool, json))], structuredContent: output };
    }
    return this.#page(tool, this.#pages.first(output, owner()));
  }

  next(tool: Source, cursor: string, owner: string): CallToolResult {
    if (this.#pages === undefined)
      throw new ModuleError('GENERAL_INVALID_INPUT', 'No result has this _continue handle.');
    return this.#page(tool, this.#pages.next(cursor, owner));
  }

  #page(tool: Source, { value, cut, cursor, note }: ResultPage): CallToolResult {
    const json = stringifyJson(value);
    const content = [textBlock(this.#text(tool, json))];
    if (cut === undefined) return { content, structuredContent: value };
    const next = cursor && `For the next part, ${ResumeArguments.instruction(cursor)}.`;
    content.push(textBlock([note, next].filter(Boolean).join(' ')));
    const { nextOffset, ...where } = cut;
    const _meta = { 'apcore/cut': { ...where, next_offset: nextOffset, continue: cursor } };
    // A part may break a rule such as minItems. A client drops such a result unless it is marked as an error.
    const fits = tool.outputSchema === undefined || validator.validate(JSON.parse(json), tool.outputSchema).valid;
    return fits ? { content, structuredContent: value, _meta } : { content, isError: true, _meta };
  }

  /** The module has run by now, so a formatter that fails must not cost the caller its result. */
  #text({ moduleId }: Source, json: string): string {
    const { settings, executor } = this.#service;
    const format = settings.outputFormatter ?? (settings.outputFormat === 'markdown' ? toMarkdown : undefined);
    if (format === undefined) return json;
    try {
      const text: unknown = format(JSON.parse(json), moduleId);
      if (typeof text === 'string') return text;
      throw new TypeError('It did not return a string');
    } catch (error) {
      executor.logger.warn(`The output formatter failed for ${moduleId}, so the result is sent as JSON`, { error });
      return json;
    }
  }
}
