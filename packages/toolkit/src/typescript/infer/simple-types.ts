import type { JsonSchema } from '@apcore/core';
import ts from 'typescript';
import { NATIVE } from '../call/plan.js';

const BYTES = { type: 'string', contentEncoding: 'base64', [NATIVE]: 'bytes' };
/** Built-in classes that travel as text. */
const AS_TEXT = new Map<string, JsonSchema>([
  ['Date', { type: 'string', format: 'date-time', [NATIVE]: 'Date' }],
  ['URL', { type: 'string', format: 'uri', [NATIVE]: 'URL' }],
  ['Uint8Array', BYTES],
  ['Buffer', BYTES],
]);

/** The name of a type that the platform declares. A project without Node's types has only the name to go by. */
export function builtInName(type: ts.Type, program: ts.Program): string | undefined {
  if (isUnresolved(type)) return type.aliasSymbol?.name;
  const symbol = type.getSymbol();
  const builtIn = symbol?.declarations?.some((declaration) => {
    const file = declaration.getSourceFile();
    return program.isSourceFileDefaultLibrary(file) || file.fileName.includes('/@types/node/');
  });
  return builtIn && !symbol?.name.startsWith('__') ? symbol?.name : undefined;
}

/** Whether a type is `any` because the compiler could not find it. */
export function isUnresolved(type: ts.Type): boolean {
  return (type.flags & ts.TypeFlags.Any) !== 0 && 'intrinsicName' in type && type.intrinsicName !== 'any';
}

/** Whether a type has no value but `undefined`. */
export function isAbsent(type: ts.Type): boolean {
  return (type.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Never)) !== 0;
}

/** The members of a union, or the type alone. */
export function membersOf(type: ts.Type): ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** The schema of a type that contains no other, if it is one. */
export function simpleSchema(type: ts.Type, program: ts.Program): JsonSchema | undefined {
  const { flags } = type;
  const text = AS_TEXT.get(builtInName(type, program) ?? '');
  if (text) return { ...text };
  if (isUnresolved(type)) return undefined;
  if (flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return {};
  if (flags & ts.TypeFlags.Null) return { type: 'null' };
  if (flags & ts.TypeFlags.Boolean) return { type: 'boolean' };
  if (flags & ts.TypeFlags.BooleanLiteral)
    return { type: 'boolean', enum: [program.getTypeChecker().typeToString(type) === 'true'] };
  if (type.isStringLiteral()) return { type: 'string', enum: [type.value] };
  if (type.isNumberLiteral()) return { type: 'number', enum: [type.value] };
  if (flags & ts.TypeFlags.TemplateLiteral)
    return { type: 'string', pattern: patternOf(type as ts.TemplateLiteralType) };
  if (flags & ts.TypeFlags.StringLike) return { type: 'string' };
  if (flags & ts.TypeFlags.NumberLike && !type.isUnion()) return { type: 'number' };
  if (flags & ts.TypeFlags.BigIntLike)
    return { type: ['string', 'integer'], pattern: '^-?[0-9]+$', [NATIVE]: 'bigint' };
  if (flags & ts.TypeFlags.NonPrimitive) return { type: 'object' };
  // A brand such as `string & { __brand: 'Email' }` exists only for the compiler.
  const branded = type.isIntersection() ? type.types.map((member) => simpleSchema(member, program)) : [];
  return branded.find((schema) => schema?.type && schema.type !== 'object');
}

function patternOf({ texts, types }: ts.TemplateLiteralType): string {
  const parts = texts.map((text, index) => {
    const hole = types[index];
    const any = hole && hole.flags & ts.TypeFlags.NumberLike ? '-?[0-9]+(\\.[0-9]+)?' : '[\\s\\S]*';
    return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&') + (hole ? any : '');
  });
  return `^${parts.join('')}$`;
}

/** One schema for alternatives. Literals become one `enum` and bare types one `type` list, which models read best. */
export function unite(schemas: JsonSchema[]): JsonSchema {
  const has = (schema: JsonSchema, ...keys: string[]) => Object.keys(schema).sort().join() === keys.join();
  if (schemas.some((schema) => has(schema))) return {};
  const bare = new Set(schemas.filter((schema) => has(schema, 'type')).flatMap((schema) => schema.type));
  let literals = schemas.filter((schema) => has(schema, 'enum', 'type'));
  if (literals.filter((schema) => schema.type === 'boolean').length === 2) bare.add('boolean');
  literals = literals.filter((schema) => !bare.has(schema.type));
  const nullable = bare.delete('null');
  const oneOrList = (types: Iterable<unknown>) => {
    const list = [...new Set(types)];
    return list.length === 1 ? list[0] : list;
  };

  const choices = schemas.filter((schema) => !has(schema, 'type') && !has(schema, 'enum', 'type'));
  if (literals.length > 0)
    choices.unshift({ type: oneOrList(literals.map((s) => s.type)), enum: literals.flatMap((s) => s.enum) });
  if (bare.size > 0) choices.unshift({ type: oneOrList(bare) });
  const [only] = choices;
  if (choices.length === 1 && only && !nullable) return only;
  if (choices.length === 1 && only?.type) {
    return {
      ...only,
      type: [only.type, 'null'].flat(),
      ...(Array.isArray(only.enum) && { enum: [...only.enum, null] }),
    };
  }
  if (choices.length === 0) return nullable ? { type: 'null' } : { not: {} };
  return { anyOf: nullable ? [...choices, { type: 'null' }] : choices };
}
