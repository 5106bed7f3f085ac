import { isDeepStrictEqual } from 'node:util';
import type { Executor, JsonObject, ModuleDescriptor } from '@apcore/core';
import { isRecord, repairArguments, setOwn, toolView } from '@apcore/core/kit';
import { type IncomingFile, withFiles } from '../files/incoming.js';
import { type Content, type KeptInput, NOT_KEPT } from '../tasks/record.js';

export const APPROVAL_TOKEN = '_approval_token';
const MAX_KEPT_BYTES = 64 * 1024;
const MAX_WITHHELD = 100;
const MAX_KEY_LENGTH = 256;

export function propertiesOf(descriptor: ModuleDescriptor): JsonObject {
  const { properties } = toolView(descriptor).inputSchema;
  return isRecord(properties) ? properties : {};
}

/** The property that plain text fills: of those not `filled`, the only required one or else the only one, if it is a string. */
export function textProperty(descriptor: ModuleDescriptor, filled: JsonObject = {}): string | undefined {
  const { required } = toolView(descriptor).inputSchema;
  const properties = propertiesOf(descriptor);
  const isOpen = (name: string): boolean => !Object.hasOwn(filled, name);
  const needed = Array.isArray(required) ? required.filter(isOpen) : [];
  const [name, other] = needed.length > 0 ? needed : Object.keys(properties).filter(isOpen);
  const schema = other === undefined ? properties[name] : undefined;
  return isRecord(schema) && [schema.type].flat().includes('string') ? name : undefined;
}

/** A message with files, as data. Text beside them fills the one free-text property that is left, and is otherwise a remark. */
export function contentWithFiles(
  descriptor: ModuleDescriptor,
  { data: sent, text = '' }: Content,
  files: readonly IncomingFile[],
  wanted: readonly string[],
): Content {
  const data = withFiles(descriptor, sent ?? {}, files, wanted);
  const property = text.trim() === '' ? undefined : textProperty(descriptor, data);
  if (property === undefined || ['filename', 'content_type'].includes(property)) return { data };
  const schema = propertiesOf(descriptor)[property] as JsonObject;
  const takesProse = ['enum', 'const', 'format', 'pattern', 'contentEncoding'].every((keyword) => !(keyword in schema));
  return { data: takesProse ? { ...data, [property]: text } : data };
}

/** The module's inputs, or nothing if this is text for which it has no place. */
export function inputsOf(descriptor: ModuleDescriptor, { data, text = '' }: Content): JsonObject | undefined {
  if (data) return repairArguments(descriptor, data);
  if (text.trim() === '') return {};
  const property = textProperty(descriptor);
  if (property !== undefined) return { [property]: text };
  return Object.keys(propertiesOf(descriptor)).length === 0 ? {} : undefined;
}

/** The properties that hold a secret if the input is for any of these modules. Undefined if it has a place in none. */
function secretProperties(
  { redactor }: Executor,
  content: Content,
  candidates: readonly ModuleDescriptor[],
): Set<string> | undefined {
  let secret: Set<string> | undefined;
  for (const descriptor of candidates) {
    // Repaired first, or a secret inside an object that was sent as JSON text would go unseen.
    const inputs = inputsOf(descriptor, content) ?? {};
    const redacted = redactor.redact(inputs, descriptor.inputSchema);
    for (const key of Object.keys(inputs)) {
      secret ??= new Set();
      if (!isDeepStrictEqual(inputs[key], redacted[key])) secret.add(key);
    }
  }
  return secret;
}

/** What of a message may be stored, whichever of these modules it is for. A property that holds a secret goes whole. */
export function keepable(
  executor: Executor,
  { text = '', data: sent }: Content,
  candidates: readonly ModuleDescriptor[],
): KeptInput {
  if (!sent) {
    // Text that no schema describes may be anything, such as broken JSON with a password in it.
    const plain = !text.includes('{') && Buffer.byteLength(text) <= MAX_KEPT_BYTES;
    const safe = text === '' || (plain && secretProperties(executor, { text }, candidates)?.size === 0);
    return safe ? { text, withheld: [] } : { withheld: [], lost: 'text' };
  }
  const data: JsonObject = {};
  const withheld: string[] = [];
  let room = MAX_KEPT_BYTES;
  for (const key of Object.keys(sent)) {
    if (key === APPROVAL_TOKEN) continue;
    const size = Buffer.byteLength(JSON.stringify([key, sent[key]]));
    if (size <= room) {
      setOwn(data, key, sent[key]);
      room -= size;
    } else if (withheld.push(key) > MAX_WITHHELD || key.length > MAX_KEY_LENGTH) return { withheld: [], lost: 'data' };
  }
  for (const key of secretProperties(executor, { data }, candidates) ?? []) {
    delete data[key];
    withheld.push(key);
  }
  return { data, withheld };
}

/** Kept input as the history shows it. */
export function shownInput({ redactor }: Executor, { text, data, withheld }: KeptInput): Content {
  if (!data) return { text: text ?? NOT_KEPT };
  return { data: { ...data, ...Object.fromEntries(withheld.map((key) => [key, redactor.replacement])) } };
}

/** The properties that a reply has to bring. `*` stands for the whole input. */
export function lackedBy(descriptor: ModuleDescriptor, { lost, withheld }: KeptInput): string[] {
  if (lost !== 'text') return lost ? ['*'] : withheld;
  return Object.keys(propertiesOf(descriptor)).length === 0 ? [] : [textProperty(descriptor) ?? '*'];
}

/** What was kept, completed by a reply. Properties that the module does not know, such as `approved`, are left out. */
export function resumed(
  descriptor: ModuleDescriptor,
  kept: KeptInput,
  reply: JsonObject = {},
): { content: Content; missing: string[] } {
  const earlier = kept.lost ? {} : (kept.data ?? inputsOf(descriptor, kept));
  const known = { ...propertiesOf(descriptor), ...earlier };
  const belongs = (key: string): boolean =>
    kept.lost === 'data' || Object.hasOwn(known, key) || kept.withheld.includes(key);
  const brought = Object.entries(reply).filter(([key]) => key !== APPROVAL_TOKEN && belongs(key));
  if (!earlier && brought.length === 0) return { content: { text: kept.text }, missing: [] };
  const data = { ...earlier, ...Object.fromEntries(brought) };
  const lacks = (key: string): boolean => (kept.lost ? brought.length === 0 : !Object.hasOwn(data, key));
  return { content: { data }, missing: lackedBy(descriptor, kept).filter(lacks) };
}

export function askAgain(keys: readonly string[]): string {
  const what = keys.includes('*') ? 'the whole input' : keys.join(', ');
  return `Secret and large inputs are not stored, so send ${what} again in a data part, or as a file part if it was one.`;
}
