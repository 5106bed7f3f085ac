import { mediaKind } from '../http/media-types.js';
import { asList, asRecord, asStrings, asText, type JsonRecord, mapValues, own } from '../json/records.js';
import { dereference, type Lookup } from './references.js';
import { isTrue } from './schema-mends.js';

const STYLE_BY_FORMAT = {
  csv: 'form',
  ssv: 'spaceDelimited',
  pipes: 'pipeDelimited',
  tsv: 'tabDelimited',
  multi: 'form',
};

/** In Swagger, a parameter's schema keywords stand on the parameter itself. */
function schemaOf({ name, in: place, required, collectionFormat, schema, ...keywords }: JsonRecord): JsonRecord {
  const { style, explode, allowReserved, ...rules } = keywords;
  return { ...asRecord(schema), ...rules };
}

function styleOf({ type, collectionFormat = 'csv', in: place, name }: JsonRecord): JsonRecord {
  if (type !== 'array') return {};
  if (place === 'query' || place === 'formData') {
    return { style: own(STYLE_BY_FORMAT, String(collectionFormat)), explode: collectionFormat === 'multi' };
  }
  if (collectionFormat === 'csv') return {};
  throw new Error(
    `the ${place} parameter ${name} has collectionFormat ${collectionFormat}, which is read only in queries and forms`,
  );
}

const contentOf = (types: string[], media: JsonRecord) =>
  Object.fromEntries((types.length > 0 ? types : ['application/json']).map((type) => [type, media]));

function requestBodyOf(parameters: JsonRecord[], consumes: string[]): JsonRecord | undefined {
  const body = parameters.find((parameter) => parameter.in === 'body');
  if (body)
    return {
      description: body.description,
      required: body.required,
      content: contentOf(consumes, { schema: body.schema }),
    };
  const fields = parameters.filter((parameter) => parameter.in === 'formData');
  if (fields.length === 0) return undefined;
  const byName = Object.fromEntries(fields.map((field) => [String(field.name), field]));
  const required = fields.filter((field) => isTrue(field.required)).map((field) => field.name);
  const kinds = consumes.map(mediaKind);
  const isMultipart =
    fields.some((field) => field.type === 'file') || (kinds.includes('multipart') && !kinds.includes('form'));
  return {
    required: required.length > 0,
    content: contentOf([isMultipart ? 'multipart/form-data' : 'application/x-www-form-urlencoded'], {
      schema: { type: 'object', properties: mapValues(byName, schemaOf), required },
      encoding: mapValues(byName, styleOf),
    }),
  };
}

const isInBody = (parameter: JsonRecord) => parameter.in === 'body' || parameter.in === 'formData';

/** Mends an OpenAPI 3 operation whose parameters are still written as in Swagger. */
export function withoutSwaggerParameters(operation: JsonRecord): JsonRecord {
  const parameters = asList(operation.parameters).map(asRecord);
  const requestBody = operation.requestBody ?? requestBodyOf(parameters, asStrings(operation.consumes));
  return {
    ...operation,
    requestBody,
    parameters: parameters
      .filter((parameter) => operation.requestBody || !isInBody(parameter))
      .map((parameter) => {
        const { description, example, examples, deprecated, ...rules } = schemaOf(parameter);
        const hasRules = !parameter.content && Object.keys(rules).length > 0;
        return hasRules ? { ...parameter, schema: { ...rules, ...asRecord(parameter.schema) } } : parameter;
      }),
  };
}

/** Converts one Swagger 2.0 operation, so that a fault in it costs no other. */
export function fromSwagger(operation: JsonRecord, document: JsonRecord, lookup: Lookup): JsonRecord {
  const parameters = asList(operation.parameters).map(asRecord);
  const produces = asStrings(operation.produces ?? document.produces);
  const schemes = asStrings(operation.schemes ?? document.schemes);
  const scheme = schemes.includes('https') ? 'https:' : schemes.includes('http') ? 'http:' : '';
  const host = asText(document.host);
  const responses = Object.entries(asRecord(operation.responses)).filter(([status]) => /^[123]|^default$/.test(status));
  return {
    ...operation,
    servers: [{ url: `${host ? `${scheme}//${host}` : ''}${asText(document.basePath) ?? '/'}` }],
    parameters: parameters
      .filter((parameter) => !isInBody(parameter))
      .map((parameter) => {
        const { name, in: place, required, allowReserved } = parameter;
        return { name, in: place, required, allowReserved, schema: schemaOf(parameter), ...styleOf(parameter) };
      }),
    requestBody: requestBodyOf(parameters, asStrings(operation.consumes ?? document.consumes)),
    responses: mapValues(Object.fromEntries(responses), (value) => {
      const { schema, headers } = dereference(value, lookup);
      const types = asRecord(schema).type === 'file' ? ['*/*'] : produces;
      return { headers, content: schema ? contentOf(types, { schema }) : undefined };
    }),
  };
}
