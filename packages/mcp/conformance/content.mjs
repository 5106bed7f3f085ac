import { embedded, image, moduleOf, PNG, STRING } from './samples.mjs';

const prompt = (description, contents, inputs, completions) =>
  moduleOf(
    description,
    { prompt: true, completions },
    (args) => ({ messages: contents(args).map((content) => ({ content })) }),
    inputs,
  );

export const content = {
  static_text: moduleOf('Some text', { resource: 'test://static-text' }, () => ({
    text: 'This is the content of the static text resource.',
  })),
  static_binary: moduleOf('An image', { resource: { uri: 'test://static-binary', mimeType: 'image/png' } }, () => ({
    blob: PNG,
  })),
  watched: moduleOf('Something to subscribe to', { resource: 'test://watched-resource' }, () => ({ text: 'Watched' })),
  template: moduleOf(
    'The data of an ID',
    { resource: 'test://template/{id}/data' },
    ({ id }) => ({ id, templateTest: true, data: `Data for ID: ${id}` }),
    { id: STRING },
  ),
  test_simple_prompt: prompt('A prompt with no arguments', () => ['This is a simple prompt for testing.']),
  test_prompt_with_arguments: prompt(
    'A prompt with two arguments',
    ({ arg1, arg2 }) => [`Prompt with arguments: arg1='${arg1}', arg2='${arg2}'`],
    { arg1: STRING, arg2: STRING },
    { arg1: ['paris', 'park', 'party'] },
  ),
  test_prompt_with_embedded_resource: prompt(
    'A prompt with a resource',
    ({ resourceUri }) => [
      embedded(resourceUri, 'text/plain', 'Embedded resource content for testing.'),
      'Please process the embedded resource above.',
    ],
    { resourceUri: STRING },
  ),
  test_prompt_with_image: prompt('A prompt with an image', () => [image, 'Please analyze the image above.']),
};
