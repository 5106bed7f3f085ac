import { ModuleError } from '@apcore/core';
import { compileSchema } from '@apcore/core/kit';
import { expect, it } from 'vitest';
import { documentOf, jsonContent } from '../../test/upstream.js';
import { readSettings } from '../http/settings.js';
import { scanOpenApi } from './scan-openapi.js';

const pet = { $ref: '#/components/schemas/Pet' };
const operation = {
  summary: 'Change a pet',
  tags: ['pets'],
  security: [{ key: [] }],
  parameters: [
    { name: 'id', in: 'path', style: 'label', schema: { type: 'integer', minimum: 1, enum: [1], default: 1 } },
  ],
  requestBody: {
    content: { 'multipart/form-data': { schema: pet, encoding: { name: { contentType: 'text/plain' } } } },
  },
  responses: {
    200: { headers: { Link: {} }, ...jsonContent({ type: 'array', items: { oneOf: [pet], nullable: true } }) },
  },
};
const DOCUMENT = documentOf(
  { '/pets/{id}': { put: operation } },
  {
    servers: [{ url: 'https://{host}/v1', variables: { host: { default: 'pets.example' } } }],
    components: {
      securitySchemes: { key: { type: 'apiKey', in: 'header', name: 'Key' } },
      schemas: {
        Pet: {
          required: ['name'],
          properties: { name: { type: 'string', pattern: '^a', maxLength: 5 }, parent: { allOf: [pet] } },
        },
      },
    },
  },
);

/** Each copy of a value in which one node is replaced. */
function* damaged(value, junk) {
  yield junk;
  if (typeof value !== 'object') return;
  for (const [key, child] of Object.entries(value)) {
    for (const changed of damaged(child, junk)) yield Object.assign(structuredClone(value), { [key]: changed });
  }
}

it.each([[null], [-1], ['(%'], [[null]], [{ $ref: '#' }]])(
  'with %j anywhere, a scan gives sound modules or a reason',
  async (junk) => {
    let sound = 0;
    for (const document of damaged(DOCUMENT, junk)) {
      const scan = await scanOpenApi(Object(document)).catch((error) => void expect(error).toBeInstanceOf(ModuleError));
      for (const { reason } of scan?.skipped ?? [])
        expect(reason).not.toMatch(/undefined|is not a function|iterable|call stack/);
      for (const module of scan?.modules ?? []) {
        readSettings(module.metadata.http, module.moduleId);
        for (const schema of [module.inputSchema, module.outputSchema]) {
          const compiled = compileSchema(schema);
          compiled.check({ name: 'a', parent: {}, result: [{}] });
          compiled.dispose();
        }
        sound++;
      }
    }
    expect(sound).toBeGreaterThan(50);
  },
);
