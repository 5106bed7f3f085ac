import { isDeepStrictEqual } from 'node:util';
import type { JsonSchema, ModuleDescriptor } from '@apcore/core';
import { annotationsToJSON } from '@apcore/core/kit';
import { Shape } from '../call/shape.js';
import type { Finding } from './finding.js';
import type { SavedModule } from './manifest.js';

type Side = 'input' | 'output';

/** For each annotation, the value that callers may have relied on. */
const PROMISES: Record<string, [was: boolean, change: string]> = {
  readonly: [true, 'It is no longer read-only.'],
  idempotent: [true, 'It is no longer idempotent.'],
  streaming: [true, 'It no longer streams.'],
  discoverable: [true, 'It is no longer listed.'],
  destructive: [false, 'It is now destructive.'],
  requires_approval: [false, 'It now needs approval.'],
};

const show = (value: unknown) => JSON.stringify(value);
const typeOf = (value: unknown) =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : Number.isInteger(value) ? 'integer' : typeof value;
const typesOf = (shape: Shape) => (shape.isOpen ? [...shape.types] : [...new Set(shape.choices.map(typeOf))]);
const takes = (types: string[], type: string) =>
  types.length === 0 || types.includes(type) || (type === 'integer' && types.includes('number'));

/** The ways in which `reader` refuses a value that `writer` allows. Callers write inputs and read outputs. */
function misfits(writer: Shape, reader: Shape, side: Side): string[] {
  const [before, now] = side === 'input' ? [writer, reader] : [reader, writer];
  const found: string[] = [];
  const written = typesOf(writer);
  const named = (shape: Shape) => typesOf(shape).join(' or ') || 'anything';
  if ((written.length > 0 ? written : ['anything']).some((type) => !takes(typesOf(reader), type))) {
    return [`was ${named(before)} and is now ${named(now)}`];
  }
  if (!reader.isOpen) {
    const extra = writer.choices.filter((choice) => !reader.choices.some((other) => isDeepStrictEqual(choice, other)));
    if (writer.isOpen)
      found.push(side === 'input' ? `now takes only ${show(reader.choices)}` : 'is no longer one of a fixed list');
    else if (extra.length > 0)
      found.push(`${side === 'input' ? 'no longer takes' : 'can now be'} ${extra.map(show).join(', ')}`);
  }
  for (const [keyword, limit] of reader.limits) {
    const other = writer.limits.get(keyword);
    const isBound = typeof limit === 'number' && typeof other === 'number' && keyword !== 'multipleOf';
    const holds = isBound
      ? /min/i.test(keyword)
        ? other >= limit
        : other <= limit
      : limit === false || isDeepStrictEqual(limit, other);
    const [was, is] = [before, now].map((shape) => show(shape.limits.get(keyword)) ?? 'unset');
    if (!holds) found.push(`had ${keyword} ${was} and now has ${is}`);
  }
  if (side === 'input' && now.isClosed && !before.isClosed) found.push('no longer takes unknown fields');
  if (side === 'input' && before.default !== undefined && !isDeepStrictEqual(before.default, now.default)) {
    found.push(`had the default ${show(before.default)} and now has ${show(now.default) ?? 'none'}`);
  }
  return found;
}

/** What a caller who relied on the old schema would trip over. */
export function schemaChanges(old: JsonSchema, current: JsonSchema, side: Side): string[] {
  if (isDeepStrictEqual(old, current)) return [];
  const changes: string[] = [];
  const compared = new Map<unknown, Set<unknown>>();
  const compare = (before: Shape, now: Shape, path: string): void => {
    // A recursive schema comes back to a pair that has been compared.
    const partners = compared.get(before.schemas[0]) ?? new Set();
    if (partners.has(now.schemas[0])) return;
    compared.set(before.schemas[0], partners.add(now.schemas[0]));
    const own = side === 'input' ? misfits(before, now, side) : misfits(now, before, side);
    changes.push(...own.map((change) => `${path} ${change}.`));
    if (own[0]?.startsWith('was ')) return;
    for (const name of new Set([...before.names, ...before.required, ...now.required])) {
      const at = `${path}.${name}`;
      const existed = before.names.includes(name);
      if (existed && !now.names.includes(name)) {
        changes.push(`${at} was removed.`);
        continue;
      }
      const [wasRequired, isRequired] = [before, now].map(
        (shape) => shape.required.has(name) && (side === 'output' || shape.property(name).default === undefined),
      );
      if (side === 'input' && isRequired && !wasRequired) changes.push(`${at} is now required.`);
      if (side === 'output' && wasRequired && !isRequired) changes.push(`${at} may now be missing.`);
      if (existed) compare(before.property(name), now.property(name), at);
    }
    if (before.types.has('array') && now.types.has('array')) compare(before.item, now.item, `${path}[]`);
    // No field has an empty name in practice, so this is the shape of the values of a map.
    if (before.takesAnyKey && now.takesAnyKey) compare(before.property(''), now.property(''), `${path}.*`);
  };
  compare(new Shape(old), new Shape(current), side);
  return changes;
}

/** The changes since a manifest was saved that can break a caller. */
export function breakingChanges(saved: readonly SavedModule[], modules: readonly ModuleDescriptor[]): Finding[] {
  const byId = new Map(modules.map((module) => [module.moduleId, module]));
  return saved.flatMap((old) => {
    const module = byId.get(old.module_id);
    const annotations = module && annotationsToJSON(module.annotations);
    const messages = module
      ? [
          ...schemaChanges(old.input_schema, JSON.parse(show(module.inputSchema)), 'input'),
          ...schemaChanges(old.output_schema, JSON.parse(show(module.outputSchema)), 'output'),
          ...Object.entries(PROMISES).flatMap(([key, [was, change]]) =>
            old.annotations?.[key] === was && annotations?.[key] === !was ? change : [],
          ),
        ]
      : ['The module is gone.'];
    return messages.map(
      (message): Finding => ({
        severity: 'error',
        kind: 'breaking',
        module_id: old.module_id,
        where: module?.sourcePath ?? null,
        message,
      }),
    );
  });
}
