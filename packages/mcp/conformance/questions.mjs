import { fields, moduleOf, STRING, saying } from './samples.mjs';

const askName = (context, key = 'user_name') => context.elicit('What is your name?', fields({ name: STRING }), { key });
const titled = (noun) =>
  ['First', 'Second', 'Third'].map((word, at) => ({ const: `value${at + 1}`, title: `${word} ${noun}` }));
const OPTIONS = { type: 'string', enum: ['option1', 'option2', 'option3'] };

const form = (description, properties) =>
  saying(
    description,
    async (_inputs, context) => {
      const { action, content } = await context.elicit('Please fill in the form', { type: 'object', properties });
      return `Elicitation completed: action=${action}, content=${JSON.stringify(content)}`;
    },
    {},
    ['elicitation'],
  );

const greeting = () =>
  saying('Asks for a name', async (_inputs, context) => `Hello, ${(await askName(context))?.content?.name}!`);

const confirming = () =>
  saying('Asks for a confirmation', async (_inputs, context) => {
    const answer = await context.elicit('Please confirm', fields({ ok: { type: 'boolean' } }), { key: 'confirm' });
    return `state-ok: ${answer?.content?.ok}`;
  });

const capital = (requires) =>
  saying(
    'Asks the model',
    async (_inputs, context) => `${(await context.sample('What is the capital of France?'))?.text}`,
    {},
    requires,
  );

export const questions = {
  test_sampling: saying(
    'Asks the model',
    async ({ prompt }, context) => {
      const answer = await context.sample({ messages: [{ role: 'user', content: prompt }], maxTokens: 100 });
      return `LLM response: ${answer.text}`;
    },
    { prompt: STRING },
    ['sampling'],
  ),
  test_elicitation: saying(
    'Asks the user',
    async ({ message }, context) =>
      `User response: ${JSON.stringify(await context.elicit(message, fields({ username: STRING, email: STRING })))}`,
    { message: STRING },
    ['elicitation'],
  ),
  test_elicitation_sep1034_defaults: form('Asks with a default for each type', {
    name: { type: 'string', default: 'John Doe' },
    age: { type: 'integer', default: 30 },
    score: { type: 'number', default: 95.5 },
    status: { type: 'string', enum: ['active', 'inactive', 'pending'], default: 'active' },
    verified: { type: 'boolean', default: true },
  }),
  test_elicitation_sep1330_enums: form('Asks with each kind of choice', {
    untitledSingle: OPTIONS,
    titledSingle: { type: 'string', oneOf: titled('Option') },
    legacyEnum: {
      type: 'string',
      enum: ['opt1', 'opt2', 'opt3'],
      enumNames: ['Option One', 'Option Two', 'Option Three'],
    },
    untitledMulti: { type: 'array', items: OPTIONS },
    titledMulti: { type: 'array', items: { anyOf: titled('Choice') } },
  }),
  test_missing_capability: capital(['sampling']),
  test_streaming_elicitation: greeting(),
  test_input_required_result_elicitation: greeting(),
  test_input_required_result_sampling: capital(),
  test_input_required_result_list_roots: saying('Lists the roots', async (_inputs, context) =>
    JSON.stringify(await context.listRoots()),
  ),
  test_input_required_result_request_state: confirming(),
  test_input_required_result_tampered_state: confirming(),
  test_input_required_result_multiple_inputs: saying('Asks three things at once', async (_inputs, context) =>
    JSON.stringify(await Promise.all([askName(context), context.sample('Generate a greeting'), context.listRoots()])),
  ),
  test_input_required_result_multi_round: saying('Asks twice in turn', async (_inputs, context) => {
    const first = await askName(context, 'step1');
    const second = await context.elicit('What is your favorite color?', fields({ color: STRING }), { key: 'step2' });
    return `${first?.content?.name} likes ${second?.content?.color}`;
  }),
  test_input_required_result_capabilities: saying('Asks whatever the client can answer', async (_inputs, context) =>
    JSON.stringify(await Promise.all([askName(context), context.sample('Generate a greeting')])),
  ),
  test_input_required_result_prompt: moduleOf(
    'A prompt that asks first',
    { prompt: true },
    async (_inputs, context) => {
      const answer = await context.elicit('What context should the prompt use?', fields({ context: STRING }));
      return { text: `Work in this context: ${answer?.content?.context}` };
    },
  ),
};
