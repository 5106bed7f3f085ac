import type { ModuleDescriptor } from '@apcore/core';
import {
  type CompleteRequestParams,
  type CompleteResult,
  isInputRequiredResult,
  ResourceNotFoundError,
} from '@modelcontextprotocol/server';
import { contextOf } from '../calls/context.js';
import type { ClientRequest } from '../calls/request.js';
import { declarationOf } from '../catalog/metadata.js';
import type { Service } from '../service.js';
import { argumentsOf, unknownPrompt } from './prompts.js';
import { runForContent } from './run-for-content.js';

/** The protocol's limit. */
const MAX_VALUES = 100;

export async function complete(
  service: Service,
  request: ClientRequest,
  params: CompleteRequestParams,
): Promise<CompleteResult> {
  const { ref } = params;
  const offered =
    ref.type === 'ref/prompt' ? service.offerings.prompt(ref.name) : service.offerings.listedResource(ref.uri);
  if (offered === undefined || !service.executor.couldCall(offered.descriptor.moduleId, contextOf(request))) {
    throw ref.type === 'ref/prompt' ? unknownPrompt(ref.name) : new ResourceNotFoundError(ref.uri);
  }
  const values = await suggestions(service, request, offered.descriptor, params);
  return {
    completion: { values: values.slice(0, MAX_VALUES), total: values.length, hasMore: values.length > MAX_VALUES },
  };
}

async function suggestions(
  service: Service,
  request: ClientRequest,
  descriptor: ModuleDescriptor,
  { argument, context }: CompleteRequestParams,
): Promise<string[]> {
  const { completions = {} } = declarationOf(descriptor);
  const source = Object.hasOwn(completions, argument.name) ? completions[argument.name] : undefined;
  if (typeof source !== 'string') return ranked(source ?? allowedValues(descriptor, argument.name), argument.value);
  const completer = service.offerings.module(source);
  if (completer === undefined) {
    service.executor.logger.warn(
      `Module ${descriptor.moduleId}: metadata.mcp.completions names ${source}, which is not served`,
    );
    return [];
  }
  // It is given only what it has a field for: the text typed so far, and the arguments that are already filled in.
  const fields = argumentsOf(completer).map(({ name }) => name);
  const filled = Object.entries(context?.arguments ?? {}).filter(([name]) => fields.includes(name));
  const inputs = { ...Object.fromEntries(filled), value: argument.value };
  const result = await runForContent(service, { ...request, capabilities: {} }, completer, inputs, ({ values }) => ({
    values,
  }));
  return !isInputRequiredResult(result) && Array.isArray(result.values) ? result.values.map(String) : [];
}

function allowedValues(descriptor: ModuleDescriptor, name: string): string[] {
  const schema = argumentsOf(descriptor).find((argument) => argument.name === name)?.schema;
  if (schema?.type === 'boolean') return ['true', 'false'];
  return Array.isArray(schema?.enum) ? schema.enum.filter((value) => typeof value !== 'object').map(String) : [];
}

/** Values that start with the text come before those that only contain it. */
function ranked(values: readonly string[], typed: string): string[] {
  const place = (value: string): number => value.toLowerCase().indexOf(typed.toLowerCase());
  return [...values.filter((value) => place(value) === 0), ...values.filter((value) => place(value) > 0)];
}
