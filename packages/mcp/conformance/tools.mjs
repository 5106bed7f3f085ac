import { setTimeout as sleep } from 'node:timers/promises';
import { ModuleError } from '@apcore/core';
import { embedded, image, moduleOf, STRING, saying, text, WAV } from './samples.mjs';

const giving = (description, ...content) => moduleOf(description, { content: true }, () => ({ content }));

const logging = () =>
  saying('Logs three lines as it works', async (_inputs, { logger }) => {
    for (const line of ['Tool execution started', 'Tool processing data', 'Tool execution completed']) {
      logger.info(line);
      await sleep(50);
    }
    return 'Logged';
  });

/** Registers a module if it is absent, and removes it if it is there. */
const toggling = (id, module) =>
  saying(`Adds or removes ${id}`, async (_inputs, { executor: { registry } }) => {
    if (registry.has(id)) registry.unregister(id);
    else await registry.register(id, module());
    return 'Changed';
  });

export const tools = {
  test_simple_text: saying('Gives text', () => 'This is a simple text response for testing.'),
  test_image_content: giving('Gives an image', image),
  test_audio_content: giving('Gives a sound', { type: 'audio', data: WAV, mimeType: 'audio/wav' }),
  test_embedded_resource: giving(
    'Gives a resource',
    embedded('test://embedded-resource', 'text/plain', 'This is an embedded resource content.'),
  ),
  test_multiple_content_types: giving(
    'Gives several kinds of content',
    text('Multiple content types test:'),
    image,
    embedded('test://mixed-content-resource', 'application/json', '{"test":"data","value":123}'),
  ),
  test_tool_with_logging: logging(),
  test_logging_tool: logging(),
  test_error_handling: saying('Always fails', () => {
    throw new ModuleError('ALWAYS_FAILS', 'This tool intentionally returns an error for testing');
  }),
  test_tool_with_progress: saying('Reports its progress', async (_inputs, context) => {
    for (const done of [0, 50, 100]) {
      await context.reportProgress(done, 100);
      await sleep(50);
    }
    return 'Done';
  }),
  test_trigger_tool_change: toggling('passing_tool', () => saying('Comes and goes', () => 'Here')),
  test_trigger_prompt_change: toggling('passing_prompt', () =>
    moduleOf('Comes and goes', { prompt: true }, () => ({ text: 'Here' })),
  ),
  test_header_parameter: saying('Has an argument that is also sent as a header', ({ region }) => `Region ${region}`, {
    region: { ...STRING, 'x-mcp-header': 'Region' },
  }),
};
