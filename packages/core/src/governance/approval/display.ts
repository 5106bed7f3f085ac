import { stringifyJson } from '../../base/values/json.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import type { ApprovalRequest, HeldCall } from '../../model/approval/types.js';
import type { Change } from '../../model/module/types.js';

/** What a person cannot see, or what reorders what they see. The selector that colours an emoji is left alone. */
const INVISIBLE = /(?!\ufe0f)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu;
const MAX_PROMPT_VALUE = 1_000;
const MAX_SUMMARY = 4_000;
const MAX_SUMMARY_CHANGES = 10;

interface Cut {
  characters: number;
  entries: number;
  depth: number;
}

const TEXT_CUTS: Cut[] = [100_000, 10_000, 1_000, 200].map((characters) => ({
  characters,
  entries: Infinity,
  depth: Infinity,
}));
const LAST_CUT: Cut = { characters: 60, entries: 12, depth: 1 };
const CUTS: Cut[] = [...TEXT_CUTS, { characters: 100, entries: 20, depth: 4 }];

const count = (amount: number): string => amount.toLocaleString('en');

/** One line in which every invisible character is spelled out, as `\u202e`. JSON stays valid and keeps its value. */
export function visibleText(text: string): string {
  const spell = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(INVISIBLE, (found) => (found === '\n' ? '\\n' : found.split('').map(spell).join('')));
}

/** The start of a long text, and how much is left out. */
export function cutText(text: string, characters: number): string {
  if (text.length <= characters + 40) return text;
  const start = text.slice(0, characters).replace(/[\ud800-\udbff]$/, '');
  return `${start}… [${count(text.length - start.length)} more characters]`;
}

function cutValue(value: unknown, cut: Cut, depth = 0): unknown {
  if (typeof value === 'string') return cutText(value, cut.characters);
  if (typeof value !== 'object' || value === null) return value;
  if (depth >= cut.depth) return `… [${count(Object.keys(value).length)} entries]`;
  const inner = (item: unknown): unknown => cutValue(item, cut, depth + 1);
  if (Array.isArray(value)) {
    const rest = value.length - cut.entries;
    return [...value.slice(0, cut.entries).map(inner), ...(rest > 0 ? [`… [${count(rest)} more items]`] : [])];
  }
  const fields = Object.entries(value);
  // An amount must not lose its place to a crowd of other fields.
  if (fields.length > cut.entries) fields.sort(([, a], [, b]) => +(typeof b === 'number') - +(typeof a === 'number'));
  const kept = fields.slice(0, cut.entries).map(([key, item]) => [cutText(key, cut.characters), inner(item)]);
  const rest = fields.length - cut.entries;
  return Object.fromEntries(rest > 0 ? [...kept, ['…', `[${count(rest)} more fields]`]] : kept);
}

/** The value itself if its JSON fits in `maxBytes`, or else the first of its cuts that does. */
function fitted<T>(value: T, maxBytes: number, cuts: readonly Cut[]): T | undefined {
  const fits = (candidate: unknown): boolean => Buffer.byteLength(stringifyJson(candidate)) <= maxBytes;
  if (fits(value)) return value;
  // If the shortest is too long, the others need not be made.
  if (!fits(cutValue(value, cuts.at(-1) as Cut))) return undefined;
  for (const cut of cuts) {
    const shorter = cutValue(value, cut) as T;
    if (fits(shorter)) return shorter;
  }
  return undefined;
}

/** Shortens each long text by itself until the JSON fits. Undefined if that would take dropping a field or an item. */
export function withShorterTexts<T>(value: T, maxBytes: number): T | undefined {
  return fitted(value, maxBytes, TEXT_CUTS);
}

/** Shortens texts first, and then lists and objects, until the JSON has about `maxBytes`. Each cut leaves a mark. */
export function abridged<T>(value: T, maxBytes: number): T {
  return fitted(value, maxBytes, CUTS) ?? (cutValue(value, LAST_CUT) as T);
}

/** A held call as lists show it: the call itself if it is small. */
export function summaryOf(call: HeldCall): HeldCall {
  const shown = abridged(call.arguments, MAX_SUMMARY);
  const changes = call.preview.length > MAX_SUMMARY_CHANGES ? call.preview.slice(0, MAX_SUMMARY_CHANGES) : call.preview;
  const outline = ({ action, target, summary }: Change) => abridged({ action, target, summary }, 400);
  const preview = withShorterTexts(changes, MAX_SUMMARY) ?? changes.map(outline);
  const whole = shown === call.arguments && preview === call.preview;
  return whole ? call : { ...call, arguments: shown, preview, partial: true };
}

function valueText(value: unknown): string {
  return stringifyJson(withShorterTexts(value, MAX_PROMPT_VALUE) ?? cutValue(value, TEXT_CUTS.at(-1) as Cut));
}

/** One line for each argument. Long texts are shortened, each by itself, and no field or item is left out. */
export function argumentLines(values: JsonObject): string[] {
  return Object.entries(values).flatMap(([name, value]) => {
    if (value === undefined) return [];
    const label = /^[\w.-]{1,100}$/.test(name) ? name : stringifyJson(cutText(name, 100));
    return visibleText(`${label}: ${valueText(value)}`);
  });
}

/** What a predicted change does, and the values before and after it. */
export function changeLines({ action, target, summary, before, after }: Change): string[] {
  return [
    `${cutText(`${action} ${target}`, 200)}: ${cutText(String(summary), MAX_PROMPT_VALUE)}`,
    ...(before === undefined ? [] : [`  - ${valueText(before)}`]),
    ...(after === undefined ? [] : [`  + ${valueText(after)}`]),
  ].map(visibleText);
}

/** What a person reads before they answer, on a terminal or in their client. No value can forge a line of it. */
export function approvalText({ description, reason, preview, context }: ApprovalRequest): string {
  const inputs = isRecord(context.redactedInputs) ? argumentLines(context.redactedInputs) : [];
  return [
    `What:   ${visibleText(cutText(description.trim().replace(/\s+/g, ' '), MAX_PROMPT_VALUE))}`,
    `Why:    ${visibleText(reason)}`,
    inputs.length > 0 ? 'Inputs:' : 'Inputs: none',
    ...inputs.map((line) => `  ${line}`),
    ...(preview.length > 0 ? ['It would:', ...preview.flatMap(changeLines).map((line) => `  ${line}`)] : []),
  ].join('\n');
}
