import { describe, expect, it } from 'vitest';
import { BINDINGS, connect, decide, messageOf, moduleOf, rpc, sampleApp, start, stateOf } from '../../test/agents.js';
import { A2AClient } from '../index.js';

const object = (properties, required = []) => ({ type: 'object', properties, required });
const STRING = { type: 'string' };
const FILE = object({ base64: STRING, filename: STRING, content_type: STRING });
const PICTURE = { ...STRING, contentEncoding: 'base64', contentMediaType: 'image/*' };
const base64 = Buffer.from([0, 255, 254, 128]).toString('base64');
const png = { raw: base64, filename: 'a.png', mediaType: 'image/png' };
const pngObject = { base64, filename: 'a.png', content_type: 'image/png' };

async function agentWith(inputSchema, execute = (inputs) => ({ got: JSON.stringify(inputs) }), rest = {}) {
  const { app } = await sampleApp();
  await app.register('file.use', moduleOf(inputSchema, execute, rest));
  const { url } = await start(app);
  const send = (parts, fields, configuration) =>
    rpc(url, 'SendMessage', { message: messageOf('', 'file.use', { parts, ...fields }), configuration });
  return { app, url, send };
}
const gotIn = (task) => JSON.parse(task.artifacts[0].parts[0].data.got);

describe('a file part', () => {
  const csv = { raw: Buffer.from('\ufeffcafé').toString('base64'), mediaType: 'text/csv' };
  const link = { url: 'https://files.example/a.png' };
  it.each([
    ['a file object', object({ file: FILE }), [png], { file: pngObject }],
    ['the whole input', FILE, [png, { text: 'Here it is' }], pngObject],
    [
      'a string, beside text',
      object({ image: PICTURE, ask: STRING }),
      [{ text: 'What?' }, png],
      { image: base64, ask: 'What?' },
    ],
    [
      'a list, beside data',
      object({ all: { type: 'array', items: FILE } }),
      [png, { data: { n: 1 } }, png],
      { n: 1, all: [pngObject, pngObject] },
    ],
    [
      'by its type',
      object({ image: PICTURE, table: { ...STRING, contentMediaType: 'text/csv' } }),
      [csv, png],
      { image: base64, table: 'café' },
    ],
    [
      'the property that it names',
      object({ a: FILE, b: FILE }),
      [{ raw: '' }, { ...png, metadata: { property: 'a' } }],
      { a: pngObject, b: { base64: '' } },
    ],
    ['a link', object({ from: { anyOf: [FILE, { ...STRING, format: 'uri' }] } }), [link], { from: link.url }],
  ])('fills %s', async (_name, schema, parts, inputs) => {
    expect(gotIn((await (await agentWith(schema)).send(parts)).result.task)).toEqual(inputs);
  });

  it.each([
    [[link], -32005, 'does not fetch'],
    [[csv], -32005, 'image (image/*)'],
    [[png, png], -32602, 'parts[1] is a file for a property that has a value'],
    [[{ ...png, metadata: { property: 'other' } }], -32602, 'metadata.property'],
    [[{ raw: 'not base64!' }], -32602, 'parts[0].raw must be base64'],
  ])('is refused by name: %j', async (parts, code, text) => {
    const { error } = await (await agentWith(object({ image: PICTURE }))).send(parts);
    expect(error).toMatchObject({ code, message: expect.stringContaining(text) });
  });

  it('is asked for again if it was too large to keep while the call was held', async () => {
    const annotations = { requiresApproval: true };
    const { app, send } = await agentWith(object({ file: FILE, note: STRING }), undefined, { annotations });
    const large = { raw: Buffer.alloc(90_000, 1).toString('base64') };
    const { task } = (await send([large, { text: 'Sign it' }])).result;
    expect(task.status.message.metadata.missing).toEqual(['file']);
    await decide(app, task);
    const done = (await send([{ text: 'Go on' }, large], { taskId: task.id })).result.task;
    expect(gotIn(done)).toEqual({ file: { base64: large.raw }, note: 'Sign it' });
  });

  it('is asked for again if no skill was named', async () => {
    const { send } = await agentWith(object({ file: FILE }));
    const { task } = (await send([png], { metadata: undefined })).result;
    const reply = async (parts) => (await send(parts, { metadata: undefined, taskId: task.id })).result.task;
    expect(stateOf(await reply([{ text: 'file.use' }]))).toBe('INPUT_REQUIRED');
    expect(gotIn(await reply([png]))).toEqual({ file: pngObject });
  });
});

describe('a file in an output', () => {
  it.each(BINDINGS)('follows the data part over %s, in the answer and in the stored task', async (binding) => {
    const client = await connect(
      (await agentWith(object({ file: FILE }), ({ file }) => ({ copies: [file] }))).url,
      binding,
    );
    const task = await client.send('', 'file.use', { parts: [png] });
    expect(task.artifacts[0].parts).toMatchObject([{ data: { copies: [pngObject] } }, png]);
    expect((await client.get(task.id)).artifacts).toEqual(task.artifacts);
  });

  it('comes from content blocks and declared strings, but not from a secret or a hash', async () => {
    const content = [
      { type: 'image', data: base64, mimeType: 'image/png' },
      { type: 'resource', resource: { uri: 'x://a/b.txt', text: 'hi' } },
      { type: 'resource_link', uri: 'https://files.example/c', name: 'c' },
    ];
    const pdf = { ...PICTURE, contentMediaType: 'application/pdf' };
    const outputSchema = object({
      pdf,
      key: { ...pdf, 'x-sensitive': true },
      hash: { ...STRING, contentEncoding: 'base64' },
    });
    const execute = () => ({ content, pdf: base64, key: base64, hash: base64 });
    const { send } = await agentWith(object({}), execute, { outputSchema, metadata: { mcp: { content: true } } });
    const partsFor = async (acceptedOutputModes) =>
      (await send([{ data: {} }], {}, { acceptedOutputModes })).result.task.artifacts[0].parts;
    expect((await partsFor([])).slice(1)).toMatchObject([
      { raw: base64, mediaType: 'image/png' },
      { raw: 'aGk=', filename: 'b.txt' },
      { url: 'https://files.example/c' },
      { raw: base64, mediaType: 'application/pdf' },
    ]);
    expect(await partsFor(['image/*'])).toMatchObject([{ raw: base64, mediaType: 'image/png' }]);
    expect(await partsFor(['application/json'])).toMatchObject([{ data: { pdf: base64 } }]);
  });
});

it('our client sends and reads files, and the card says who takes them', async () => {
  const outputSchema = object({ copy: FILE });
  const { url } = await agentWith(
    object({ image: PICTURE }),
    ({ image }) => ({ copy: { ...pngObject, base64: image } }),
    { outputSchema },
  );
  const client = new A2AClient(url);
  const { inputModes, outputModes } = (await client.discover()).skills.find(({ id }) => id === 'file.use');
  expect([inputModes.at(-1), outputModes.at(-1)]).toEqual(['image/*', '*/*']);
  expect(await client.call('file.use', {}, { files: [pngObject] })).toEqual({ copy: pngObject });
  expect((await client.send('', { skillId: 'file.use', files: [pngObject] })).files).toEqual([pngObject]);
  await expect(client.call('file.use', {}, { files: [{ base64: 'a.png' }] })).rejects.toThrow('files[0]');
});
