import type { JsonSchema } from '@apcore/core';
import ts from 'typescript';
import { type CallPlan, NATIVE } from '../call/plan.js';
import { Inexpressible } from './program.js';
import { SchemaBuilder } from './schema-builder.js';
import { builtInName, isAbsent, isUnresolved, membersOf } from './simple-types.js';
import { annotate, type Comment, commentOf, constantOf } from './tsdoc.js';

/** What a function's types and comment say of calling it. */
export interface Signature {
  inputSchema: JsonSchema;
  outputSchema: JsonSchema;
  plan: CallPlan;
  comment: Comment;
  /** Optional parts that were left out. */
  omitted: Inexpressible[];
}

const SEQUENCE = /^(?:Async)?(?:Generator|Iterable|IterableIterator)$/;

/** Infers the schemas of a function from one of its signatures. */
export function readSignature(
  program: ts.Program,
  signature: ts.Signature,
  comment: Comment,
  node: ts.Node,
): Signature {
  const inputs = new SchemaBuilder(program, 'input');
  const outputs = new SchemaBuilder(program, 'output');
  const input = readParameters(program, signature, comment, inputs);
  const output = readResult(program, signature, comment, outputs, node);
  return {
    inputSchema: inputs.finish(input.schema),
    outputSchema: outputs.finish(output.schema),
    plan: { parameters: input.parameters, returns: output.returns, declared_only: true },
    comment,
    omitted: [...inputs.omitted, ...outputs.omitted],
  };
}

interface Parameter {
  node: ts.ParameterDeclaration;
  type: ts.Type;
  name: string;
  /** The name under which `@param` tags speak of it. */
  documented: string;
  optional: boolean;
  supplied?: '$context' | '$signal';
}

function readParameters(program: ts.Program, signature: ts.Signature, comment: Comment, builder: SchemaBuilder) {
  const checker = program.getTypeChecker();
  const tags = comment.tags.filter((tag) => tag.name && !tag.name.includes('.'));
  let patterns = 0;
  const all = signature.parameters.flatMap((symbol, index): Parameter[] => {
    const node = symbol.valueDeclaration;
    if (!node || !ts.isParameter(node)) return [];
    const type = checker.getTypeOfSymbol(symbol);
    const name = ts.isIdentifier(node.name)
      ? node.name.text
      : (tags[index]?.name ?? `options${patterns++ > 0 ? patterns : ''}`);
    const optional =
      Boolean(node.initializer ?? node.dotDotDotToken) ||
      checker.isOptionalParameter(node) ||
      membersOf(type).some(isAbsent);
    const supplied = suppliedBy(name, node.type ? checker.getTypeFromTypeNode(node.type) : type, index, program);
    return [{ node, type, name: name.replace(/^\$+/, ''), documented: name, optional, supplied }];
  });

  const schemas = new Map<Parameter, JsonSchema>();
  for (const parameter of all.filter(({ supplied }) => !supplied)) {
    const build = () => parameterSchema(parameter, comment, builder, checker);
    const schema = parameter.optional ? builder.optional(build) : build();
    if (schema) schemas.set(parameter, schema);
  }
  const [first] = schemas;
  const only = schemas.size === 1 && !first?.[0].node.dotDotDotToken ? first : undefined;
  const isOpen =
    only && only[0].type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) && /^_?inputs?$/.test(only[0].name);
  const whole = isOpen ? { type: 'object', ...only[1] } : only && asObject(only[1], builder);
  const parameters = all.map((parameter) => {
    if (!schemas.has(parameter)) return parameter.supplied ?? '$nothing';
    return whole ? '$inputs' : `${parameter.node.dotDotDotToken ? '...' : ''}${parameter.name}`;
  });
  while (parameters.at(-1) === '$nothing') parameters.pop();
  if (whole) return { schema: whole, parameters };

  const required = [...schemas.keys()].filter(({ optional }) => !optional).map(({ name }) => name);
  const properties = Object.fromEntries([...schemas].map(([{ name }, schema]) => [name, schema]));
  return {
    schema: { type: 'object', properties, ...(required.length > 0 && { required }), additionalProperties: false },
    parameters,
  };
}

/** Parameters that the executor fills, not the caller. */
function suppliedBy(name: string, written: ts.Type, index: number, program: ts.Program): Parameter['supplied'] {
  const type = written.isUnion() ? written.getNonNullableType() : written;
  if (builtInName(type, program) === 'AbortSignal') return '$signal';
  const isOurs = isUnresolved(type)
    ? type.aliasSymbol?.name === 'Context'
    : type.getProperty('traceId') && type.getProperty('callChain');
  const untyped = type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
  return isOurs || (index === 1 && untyped && /^_?(?:context|ctx)$/.test(name)) ? '$context' : undefined;
}

function parameterSchema(
  parameter: Parameter,
  comment: Comment,
  builder: SchemaBuilder,
  checker: ts.TypeChecker,
): JsonSchema {
  const { node, type, name, documented } = parameter;
  const written = node.type ?? ts.getJSDocType(node);
  const inferred =
    type.flags & ts.TypeFlags.Any || (!ts.isIdentifier(node.name) && !node.initializer && !isContextual(node, checker));
  if (!written && inferred) throw new Inexpressible(node, `parameter '${name}' has no type`);
  const said = (path: string) => ({ text: comment.tags.find((tag) => tag.name === path)?.text ?? '', tags: [] });
  const withDefault = (schema: JsonSchema, initializer?: ts.Expression) => {
    const value = constantOf(initializer, checker);
    return value === undefined ? schema : { ...schema, default: value };
  };

  const declared = builder.declared(type, written, { node, label: `parameter '${name}'` });
  const schema = withDefault(annotate(annotate(declared, said(documented)), commentOf(node)), node.initializer);
  if (!schema.properties) return schema;
  const elements = ts.isObjectBindingPattern(node.name) ? node.name.elements : [];
  const properties = Object.entries(schema.properties as Record<string, JsonSchema>).map(([key, property]) => {
    const element = elements.find((candidate) => (candidate.propertyName ?? candidate.name).getText() === key);
    // Authors of destructured parameters write either `@param options.limit` or `@param limit`.
    const described = annotate(element ? annotate(property, said(key)) : property, said(`${documented}.${key}`));
    return [key, withDefault(described, element?.initializer)];
  });
  return { ...schema, properties: Object.fromEntries(properties) };
}

function isContextual({ parent }: ts.ParameterDeclaration, checker: ts.TypeChecker): boolean {
  return (
    (ts.isArrowFunction(parent) || ts.isFunctionExpression(parent)) && checker.getContextualType(parent) !== undefined
  );
}

/** The schema as the root of inputs or outputs, if every value it allows is a plain object. */
function asObject(schema: JsonSchema, builder: SchemaBuilder): JsonSchema | undefined {
  const expanded = builder.expand(schema);
  const choices = Array.isArray(expanded.anyOf) ? expanded.anyOf.map((choice) => builder.expand(choice)) : [expanded];
  const plain = choices.every((choice) => choice.type === 'object' && !choice[NATIVE]);
  return plain ? { type: 'object', ...expanded } : undefined;
}

function readResult(
  program: ts.Program,
  signature: ts.Signature,
  comment: Comment,
  builder: SchemaBuilder,
  node: ts.Node,
) {
  const checker = program.getTypeChecker();
  const returned = signature.getReturnType();
  const type = checker.getAwaitedType(returned) ?? returned;
  const annotation = signature.declaration?.type;
  const site = { node: annotation ?? node, label: 'the result' };
  const result = (schema: JsonSchema, returns: CallPlan['returns']) => ({ schema, returns });
  const said = { text: comment.tags.find(({ tag }) => /^returns?$/.test(tag))?.text ?? '', tags: [] };
  const wrapped = (schema: JsonSchema, always: boolean) => ({
    type: 'object',
    properties: { result: annotate(schema, said) },
    ...(always && { required: ['result'] }),
  });

  if (membersOf(type).every(isAbsent)) return result({ type: 'object', properties: {} }, 'nothing');
  const yielded =
    SEQUENCE.test(builtInName(type, program) ?? '') && checker.getTypeArguments(type as ts.TypeReference)[0];
  if (yielded) return result(wrapped({ type: 'array', items: builder.schemaOf(yielded, site) }, true), 'sequence');

  const isPromise = annotation && ts.isTypeReferenceNode(annotation) && annotation.typeName.getText() === 'Promise';
  const written = isPromise ? annotation.typeArguments?.[0] : annotation;
  const schema = builder.declared(type, written && ts.isTypeNode(written) ? written : undefined, site);
  if (Object.keys(schema).length === 0) return result(annotate({ type: 'object' }, said), 'any');
  const always = !membersOf(type).some(isAbsent);
  const object = always ? asObject(schema, builder) : undefined;
  return object ? result(annotate(object, said), 'object') : result(wrapped(schema, always), 'value');
}
