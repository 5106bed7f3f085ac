import { asRecord, asText, isRecord, type JsonRecord, own } from '../json/records.js';
import type { ScannedModule } from '../scan/scanned-module.js';
import { ANNOTATIONS, PARAMETER } from './gaps.js';
import type { Question } from './prompt.js';

const TYPES = ['string', 'number', 'integer', 'boolean', 'array', 'object'];

/** A copy of the module with the answers that are confident, well formed and no less careful. */
export function applyAnswer({ module, gaps }: Question, answer: JsonRecord, threshold: number): ScannedModule {
  let enhanced = module;
  const confidences: Record<string, number> = {};
  const review: Record<string, boolean> = {};
  const warnings: string[] = [];
  for (const field of gaps) {
    const { value, confidence } = asRecord(lookUp(answer, field));
    if (value === undefined) continue;
    const annotation = ANNOTATIONS.find((candidate) => candidate.field === field);
    const changed = annotation ? typeof value === 'boolean' && enhanced : withField(enhanced, field, value);
    if (!changed || typeof confidence !== 'number' || !(confidence >= 0 && confidence <= 1)) {
      warnings.push(`The model's answer for ${field} is malformed or too long, and was not used.`);
      continue;
    }
    confidences[field] = confidence;
    if (confidence < threshold) warnings.push(`Low confidence (${confidence}) for ${field}: not used.`);
    else if (!annotation) enhanced = changed;
    // Agreeing with the default changes nothing.
    else if (value === (annotation.key === 'openWorld')) continue;
    else if (value === annotation.careful)
      enhanced = { ...enhanced, annotations: { ...enhanced.annotations, [annotation.key]: value } };
    else {
      review[field] = !annotation.careful;
      warnings.push(
        `The model suggests ${field}: ${value}. That loosens a safety mark, so set it yourself if it is right.`,
      );
    }
  }
  const metadata = {
    ...module.metadata,
    ...(enhanced !== module && { 'x-generated-by': 'slm' }),
    ...(Object.keys(confidences).length > 0 && { 'x-ai-confidence': confidences }),
    ...(Object.keys(review).length > 0 && { 'x-ai-review': review }),
  };
  return { ...enhanced, metadata, warnings: [...(module.warnings ?? []), ...warnings] };
}

/** Models write `annotations.readonly` both as one key and nested. */
function lookUp(answer: JsonRecord, field: string): unknown {
  const dot = field.indexOf('.');
  return (
    own(answer, field) ?? (dot < 0 ? undefined : own(asRecord(own(answer, field.slice(0, dot))), field.slice(dot + 1)))
  );
}

function withField(module: ScannedModule, field: string, value: unknown): ScannedModule | undefined {
  if (field === 'input_schema') {
    const properties = readProperties(asRecord(value).properties);
    return properties && { ...module, inputSchema: { ...module.inputSchema, type: 'object', properties } };
  }
  const text = asText(value);
  if (!text || text.length > (field === 'documentation' ? 5000 : 200)) return undefined;
  if (!field.startsWith(PARAMETER)) return { ...module, [field]: text };
  const name = field.slice(PARAMETER.length);
  const properties = asRecord(module.inputSchema.properties);
  const property = own(properties, name);
  if (!isRecord(property)) return undefined;
  return {
    ...module,
    inputSchema: { ...module.inputSchema, properties: { ...properties, [name]: { ...property, description: text } } },
  };
}

/** Keeps names, types and descriptions. A guessed `required` or `$ref` could stop a working module. */
function readProperties(guess: unknown): JsonRecord | undefined {
  const entries = Object.entries(asRecord(guess)).map(([name, schema]) => {
    const { type, description } = asRecord(schema);
    const text = asText(description)?.slice(0, 200);
    return [name, { ...(TYPES.includes(String(type)) && { type: String(type) }), ...(text && { description: text }) }];
  });
  return entries.length > 0 && entries.length <= 100 ? Object.fromEntries(entries) : undefined;
}
