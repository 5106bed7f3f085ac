import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { needs, sharedData } from '../../../../test-support/extras.js';
import { isRecord } from '../base/values/record.js';
import { SchemaValidator } from '../schema/validator.js';
import { forEachSubschema } from '../schema/walk.js';
import { STRICT_LIMITS, TOOL_CLIENTS } from './clients.js';
import { described, object } from './fixtures/descriptor.js';
import { toolView } from './view.js';

const validator = new SchemaValidator();
const accepts = (schema, value) => validator.validate(value, schema).valid;

/** The ways in which a schema leaves the subset of Gemini or of strict mode. */
function breaches(node, client, isRoot = true) {
  const { keywords } = client === 'gemini' ? TOOL_CLIENTS.gemini : STRICT_LIMITS;
  const found = Object.keys(node).filter((keyword) => !keywords.includes(keyword));
  const types = [node.type].flat();
  const names = Object.keys(node.properties ?? {});
  if (!node.type && !node.anyOf && !node.$ref) found.push('no type');
  if (types.includes('array') && !isRecord(node.items)) found.push('no items');
  if (names.some((name) => !TOOL_CLIENTS[client].safeKey.test(name))) found.push('unsafe key');
  if (client === 'gemini') {
    if (Array.isArray(node.type) || node.type === 'null') found.push('type list');
    if (node.enum?.some((value) => typeof value !== 'string')) found.push('enum');
    if (node.anyOf && Object.keys(node).length > 1) found.push('beside anyOf');
    if (node.type === 'object' && !isRoot && names.length === 0) found.push('empty object');
  } else if (
    types.includes('object') &&
    (node.additionalProperties !== false || node.required.length !== names.length)
  ) {
    found.push('open object');
  }
  forEachSubschema(node, (sub) => found.push(...breaches(sub, client, false)));
  return found;
}

function faultsOf(schema, validValues) {
  const descriptor = described(schema);
  return Object.keys(TOOL_CLIENTS).flatMap((client) => {
    const view = toolView(descriptor, client);
    const faults = view.losses.map(({ message }) => message).filter((message) => message.includes('could not'));
    if (client === 'gemini' || view.strict) faults.push(...breaches(view.inputSchema, client));
    else {
      for (const value of validValues) {
        if (view.aliases.size === 0 && !accepts(view.inputSchema, value))
          faults.push(`refuses ${JSON.stringify(value)}`);
        if (view.restore(value) !== value) faults.push(`changes ${JSON.stringify(value)}`);
      }
    }
    return faults.map((fault) => `${client}: ${fault} for ${JSON.stringify(schema)}`);
  });
}

const suite = sharedData('json-schema-suite');

needs('the JSON Schema test suite', suite)('over the JSON Schema test suite', () => {
  it('every view is in its subset, accepts what the schema accepts, and leaves valid arguments alone', () => {
    const files = readdirSync(suite, { recursive: true }).filter(
      (name) => name.endsWith('.json') && !name.includes('remotes'),
    );
    const groups = files.flatMap((name) => JSON.parse(readFileSync(join(suite, name), 'utf8')));
    // A module's schema is self-contained and has one base URI. Moving a schema would also rewrite a `$ref` in its data.
    const usable = groups.filter(
      ({ schema }) =>
        isRecord(schema) && !/localhost|\$id|\$dynamic|"\$ref":"[^#]|"enum":\[\{"\$ref/.test(JSON.stringify(schema)),
    );
    const faults = usable.flatMap(({ schema: { $schema, ...schema }, tests }) => {
      const valid = tests.filter((test) => test.valid).map((test) => test.data);
      const moved = JSON.parse(JSON.stringify(schema).replaceAll('"$ref":"#', '"$ref":"#/properties/v'));
      const nested = /\$anchor/.test(JSON.stringify(schema)) ? schema : moved;
      return [
        ...faultsOf(schema, valid.filter(isRecord)),
        ...faultsOf(
          object({ v: nested }, ['v']),
          valid.map((v) => ({ v })),
        ),
      ];
    });
    expect(usable.length).toBeGreaterThan(250);
    expect(faults.slice(0, 10)).toEqual([]);
  });
});

/** A schema, a valid value, and that value as a model in strict mode sends it. */
const { sample } = fc.letrec((tie) => {
  const leaf = (schema, values) => values.map((value) => ({ schema, value, sent: value }));
  const field = fc.tuple(
    fc.constantFrom('a', 'b', 'type', 'c d', '$top', 'ids[]'),
    tie('any'),
    fc.constantFrom('required', 'given', 'omitted'),
  );
  return {
    any: fc.oneof({ maxDepth: 3 }, tie('leaf'), tie('sample'), tie('list'), tie('union')),
    leaf: fc.oneof(
      leaf({ type: 'string' }, fc.constantFrom('', '5', '{}', 'null')),
      leaf({ type: 'integer', minimum: 0 }, fc.nat()),
      leaf({ enum: [1, '1', true] }, fc.constantFrom(1, '1', true)),
      leaf({ type: ['boolean', 'string'] }, fc.constantFrom(true, 'true')),
    ),
    list: tie('any').map(({ schema, value, sent }) => ({
      schema: { type: 'array', items: schema },
      value: [value],
      sent: (names) => [spell(sent, names)],
    })),
    union: fc
      .tuple(tie('any'), tie('any'))
      .map(([chosen, other]) => ({ ...chosen, schema: { anyOf: [other.schema, chosen.schema] } })),
    sample: fc.uniqueArray(field, { selector: ([name]) => name, maxLength: 3 }).map((fields) => ({
      schema: object(
        Object.fromEntries(fields.map(([name, { schema }]) => [name, schema])),
        fields.filter((f) => f[2] === 'required').map(([name]) => name),
      ),
      value: Object.fromEntries(fields.filter((f) => f[2] !== 'omitted').map(([name, { value }]) => [name, value])),
      sent: (names) =>
        Object.fromEntries(
          fields.map(([name, { sent }, use]) => [
            names.get(name) ?? name,
            use === 'omitted' ? null : spell(sent, names),
          ]),
        ),
    })),
  };
});
const spell = (sent, names) => (typeof sent === 'function' ? sent(names) : sent);

it('what a model sends in strict mode is accepted by the strict schema, and comes back as it was meant', () => {
  const holds = ({ schema, value, sent }) => {
    expect(faultsOf(schema, [value])).toEqual([]);
    const view = toolView(described(schema), 'openai');
    const args = sent(new Map([...view.aliases].map(([alias, real]) => [real, alias])));
    expect([view.strict, accepts(view.inputSchema, args)]).toEqual([true, true]);
    expect(view.restore(args)).toEqual(value);
  };
  fc.assert(fc.property(sample, holds), { seed: 1, numRuns: 200 });
});
