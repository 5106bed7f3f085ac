import { type JsonObject, ModuleError, SchemaValidator } from '@apcore/core';
import {
  errorText,
  KeptResults,
  type PublicError,
  portableJson,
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
/** Only a result that has to be stored takes time. */
type Answer = CallToolResult | Promise<CallToolResult>;

const validator = new SchemaValidator();

export const textBlock = (text: string): ContentBlock => ({ type: 'text', text });

/** A result of our own, such as a built-in tool's. */
export function jsonResult(value: JsonObject): CallToolResult {
  return { content: [textBlock(portableJson(stringifyJson(value)))], structuredContent: value };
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
    this.#pages = maxBytes === 0 ? undefined : new ResultPages({ maxBytes, kept: KeptResults.of(service.executor) });
  }

  of(tool: Tool, output: JsonObject, owner: () => string): Answer {
    // The client that fetched a relayed result has checked its blocks.
    if (declarationOf(tool.descriptor).relay && Array.isArray(output.content)) {
      const { content, structuredContent } = withinLimit(output, this.#service.settings.maxContentBytes, tool.moduleId);
      return (structuredContent === undefined ? { content } : { content, structuredContent }) as CallToolResult;
    }
    const split = splitContent(tool.descriptor, output);
    return split ? this.#withBlocks(tool, split.blocks, split.rest, owner) : this.budgeted(tool, output, owner);
  }

  budgeted(tool: Source, output: JsonObject, owner: () => string): Answer {
    const json = stringifyJson(output);
    // A UTF-16 unit takes at most three bytes, so most outputs are known to fit without counting.
    if (this.#pages === undefined || json.length * 3 <= this.#service.settings.maxResultBytes) {
      return { content: [textBlock(this.#text(tool, json))], structuredContent: output };
    }
    return this.#pages.keep(output, owner()).then((page) => this.#page(tool, page));
  }

  async next(tool: Source, cursor: string, owner: string): Promise<CallToolResult> {
    if (this.#pages === undefined)
      throw new ModuleError('GENERAL_INVALID_INPUT', 'No result has this _continue handle.');
    return this.#page(tool, await this.#pages.readOn(cursor, owner));
  }

  async #withBlocks(
    { moduleId }: Tool,
    given: unknown[],
    rest: JsonObject,
    owner: () => string,
  ): Promise<CallToolResult> {
    const blocks = withinLimit(given, this.#service.settings.maxContentBytes, moduleId).map(
      (block, at) => conform('ContentBlock', block, `In the output of ${moduleId}, content.${at}`) as ContentBlock,
    );
    if (Object.keys(rest).length === 0) return { content: blocks };
    const more = await this.budgeted({ moduleId }, rest, owner);
    const result = { ...more, content: [...blocks, ...more.content] };
    // When every block is text, some clients give the model `structuredContent` alone.
    if (blocks.length > 0 && blocks.every(({ type }) => type === 'text'))
      result.structuredContent = { content: blocks, ...(more.structuredContent as JsonObject) };
    return result;
  }

  #page(tool: Source, page: ResultPage): CallToolResult {
    const { value, cut, cursor } = page;
    const content = [textBlock(this.#text(tool, stringifyJson(value)))];
    if (cut === undefined) return { content, structuredContent: value };
    const _truncated = ResumeArguments.notice(page) ?? '';
    content.push(textBlock(_truncated));
    const { nextOffset, ...where } = cut;
    const _meta = { 'apcore/cut': { ...where, next_offset: nextOffset, continue: cursor } };
    // Some clients give the model `structuredContent` alone, so the notice is there too.
    const structuredContent = { ...value, _truncated };
    // A part may break a rule such as minItems. A client drops such a result unless it is marked as an error.
    const fits =
      !tool.outputSchema || validator.validate(structuredContent, ResumeArguments.withNotice(tool.outputSchema)).valid;
    return fits ? { content, structuredContent, _meta } : { content, isError: true, _meta };
  }

  /** The module has run by now, so a formatter that fails must not cost the caller its result. */
  #text({ moduleId }: Source, written: string): string {
    const json = portableJson(written);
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
