import { createAnnotations } from '@apcore/core';
import { annotationsToJSON, displayOf, isRecord } from '@apcore/core/kit';
import { formatFlag, TARGET_FLAGS } from '../command/flags.js';
import type { Command } from '../command/types.js';
import { findModule } from '../targets/find.js';
import { openTarget } from '../targets/open.js';
import { highlight, jsonText, paint, safe, safeLine } from '../terminal/text.js';

const isEmpty = (value: unknown) => value == null || (typeof value === 'object' && Object.keys(value).length === 0);
const saysNothing = (schema: object) =>
  Object.entries(schema).every(
    ([key, value]) => key === '$schema' || value === 'object' || value === true || isEmpty(value),
  );

export default {
  args: ['<module>'],
  flags: [formatFlag(['table', 'json']), ...TARGET_FLAGS],
  examples: ['describe math.add'],
  async run(session, [name = '']) {
    const target = await openTarget(session, { store: false });
    const module = await findModule(session, target, name);
    target.checkVisible(module.moduleId);
    const { description, documentation, guidance } = displayOf(module, 'cli');
    const annotations = annotationsToJSON(module.annotations);
    const extensions = Object.fromEntries(Object.entries(module.metadata).filter(([key]) => key.startsWith('x-')));
    const { moduleId, inputSchema, outputSchema, tags, examples, version, deprecated, sunsetDate } = module;
    if (session.format === 'json') {
      const fields = {
        id: moduleId,
        description,
        documentation,
        guidance,
        version,
        input_schema: inputSchema,
        output_schema: outputSchema,
        annotations,
        tags,
        examples: examples.length > 0 ? examples : null,
        deprecated: deprecated || null,
        sunset_date: sunsetDate,
        ...extensions,
      };
      return session.print(Object.fromEntries(Object.entries(fields).filter(([, value]) => value != null)));
    }

    const { color } = session.streams;
    const defaults = annotationsToJSON(createAnnotations());
    const declared = Object.entries(annotations).filter(([key, value]) => jsonText(value) !== jsonText(defaults[key]));
    const json = (value: unknown) => highlight(jsonText(value, 2), color);
    const pairs = (entries: [string, unknown][]) =>
      entries
        .map(([key, value]) => safeLine(`${key}: ${isRecord(value) || Array.isArray(value) ? jsonText(value) : value}`))
        .join('\n');
    const sections = {
      Description: safe(description),
      Deprecated:
        deprecated &&
        safe(`${deprecated === true ? 'Yes.' : deprecated}${sunsetDate ? ` It ends on ${sunsetDate}.` : ''}`),
      Documentation: documentation && safe(documentation),
      Guidance: guidance && safe(guidance),
      'Input Schema': json(inputSchema),
      'Output Schema': !saysNothing(outputSchema) && json(outputSchema),
      Annotations: pairs(declared),
      'Extension Metadata': pairs(Object.entries(extensions)),
      Examples: pairs(examples.map(({ title, inputs }) => [title, inputs])),
    };
    const parts = [
      paint('bold', `Module: ${safeLine(moduleId)}`, color),
      ...Object.entries(sections).flatMap(([title, body]) =>
        body ? `${paint('bold', `${title}:`, color)}\n${body.replace(/^(?=.)/gm, '  ')}` : [],
      ),
      tags.length > 0 && `${paint('bold', 'Tags:', color)} ${safeLine(tags.join(', '))}`,
    ];
    await session.write(`${parts.filter(Boolean).join('\n\n')}\n`);
  },
} satisfies Command;
