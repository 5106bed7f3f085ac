import { ACL } from '@apcore/core';
import { describe, expect, it } from 'vitest';
import {
  connect,
  decide,
  errorOf,
  messageOf,
  moduleOf,
  outputOf,
  rpc,
  sampleAgent,
  stateOf,
} from '../../test/agents.js';

const allStored = async (app) => JSON.stringify(await app.executor.store.documents.list('a2a.tasks'));

describe('choosing the skill', () => {
  it('uses the only skill, and hides what a filter leaves out', async () => {
    const client = await connect((await sampleAgent({ tags: ['math'] })).url);
    expect(outputOf(await client.send({ a: 1, b: 2 }))).toEqual({ sum: 3 });
    expect(errorOf(await client.send('a', 'text.upper')).code).toBe('MODULE_NOT_FOUND');
    expect(errorOf(await client.send({}, 'math.ad')).message).toContain('Did you mean "math.add"?');
  });

  it("reads the request's metadata too", async () => {
    const { result } = await rpc((await sampleAgent()).url, 'SendMessage', {
      message: messageOf('a'),
      metadata: { skillId: 'text.upper' },
    });
    expect(outputOf(result.task)).toEqual({ upper: 'A' });
  });

  it.each([
    [{ a: 1, b: 2 }, ['math.add'], { sum: 3 }],
    [{ a: 1, b: 2 }, ['Math Add'], { sum: 3 }],
    [{ a: 1, b: 2 }, [{}, 'math.add'], { sum: 3 }],
    [{ a: 1, b: 2 }, ['this one, please', 'math.add'], { sum: 3 }],
    ['add these', [{ a: 2, b: 2 }, 'math.add'], { sum: 4 }],
    ['hello', ['text.upper'], { upper: 'HELLO' }],
    ['hello', ['bye', 'text.upper'], { upper: 'BYE' }],
  ])('asks which, and goes on from %j with %j', async (first, [reply, skillId], output) => {
    const client = await connect((await sampleAgent()).url);
    const asked = await client.send(first);
    expect(stateOf(asked)).toBe('INPUT_REQUIRED');
    expect(asked.status.message.metadata.skills).toContain('math.add');
    const task = await client.send(reply, skillId, { taskId: asked.id });
    expect([task.id, outputOf(task)]).toEqual([asked.id, output]);
    expect(task.history.map(({ role }) => role)).toEqual(['ROLE_USER', 'ROLE_AGENT', 'ROLE_USER']);
  });

  it('says nothing of a skill that the caller may not use', async () => {
    const acl = new ACL([{ callers: ['*'], targets: ['text.*'], effect: 'allow' }], 'deny');
    const client = await connect((await sampleAgent({}, { acl })).url);
    expect((await client.send({})).status.message.metadata.skills).toEqual(['text.count', 'text.upper']);
    expect(errorOf(await client.send('one and two', 'math.add')).code).toBe('ACL_DENIED');
    expect(errorOf(await client.send({}, 'math.ad')).message).not.toContain('math.add');
  });
});

describe('parts', () => {
  it('reads text as JSON, or as the one text property', async () => {
    const client = await connect((await sampleAgent()).url);
    expect(outputOf(await client.send('\uFEFF {"a": 1, "b": 2}\r\n', 'math.add'))).toEqual({ sum: 3 });
    expect(outputOf(await client.send('{é', 'text.upper'))).toEqual({ upper: '{É' });
    expect(outputOf(await client.send('anything', 'text.count'))).toEqual({ first: 1, second: 2 });
    expect(errorOf(await client.send('one and two', 'math.add'))).toMatchObject({
      code: 'GENERAL_INVALID_INPUT',
      ai_guidance: expect.stringContaining('a, b'),
    });
    expect(
      outputOf(await client.send({}, 'math.add', { parts: [{ text: 'Please add' }, { data: { a: 1, b: 1 } }] })),
    ).toEqual({ sum: 2 });
  });

  it('answers in text to a caller that takes only text', async () => {
    const client = await connect((await sampleAgent()).url);
    const task = await client.send('a', 'text.upper', { configuration: { acceptedOutputModes: ['text/plain'] } });
    expect(task.artifacts[0].parts).toEqual([{ text: '{"upper":"A"}' }]);
  });
});

describe('secrets', () => {
  it('asks again for the secret of a held call, and never stores it', async () => {
    const { url, app, seen } = await sampleAgent();
    const client = await connect(url);
    const held = await client.send({ amount: 5, pin: 'sesame-1234' }, undefined, {
      metadata: { skillId: 'bank.pay', note: 'sesame-1234' },
    });
    expect(held.history[0].parts[0].data).toEqual({ amount: 5, pin: '***REDACTED***' });
    await decide(app, held);
    const asked = await client.send('the pin is sesame-1234', undefined, { taskId: held.id });
    expect([stateOf(asked), asked.status.message.metadata.missing]).toEqual(['INPUT_REQUIRED', ['pin']]);
    expect(await allStored(app)).not.toContain('sesame');
    const done = await client.send({ pin: 'sesame-1234' }, undefined, { taskId: held.id });
    expect(seen.paid).toEqual([{ amount: 5, pin: 'sesame-1234' }]);
    expect(JSON.stringify([held, asked, done]) + (await allStored(app))).not.toContain('sesame');
  });

  it('keeps a secret out however it comes', async () => {
    const { url, app } = await sampleAgent();
    const db = { type: 'object', properties: { phrase: { type: 'string', 'x-sensitive': true } } };
    await app.register(
      'db.open',
      moduleOf({ type: 'object', properties: { db } }, () => ({})),
    );
    const client = await connect(url);
    const tasks = [
      await client.send({ amount: 5, pin: 'sesame-1234' }),
      await client.send({ pin: 'sesame-1234' }, 'bank.pey'),
      await client.send({ amount: 'sesame-1234' }, 'bank.pay'),
      await client.send('{"amount": 5, "pin": "sesame-1234"', 'bank.pay'),
      await client.send({ db: '{"phrase": "sesame-1234"}' }, 'db.open'),
      await client.send({ text: 'a', api_key: 'sesame-1234' }, 'text.upper'),
    ];
    await app.register(
      'db.unlock',
      moduleOf(db, () => ({})),
    );
    tasks.push(await client.send('sesame-1234', 'db.unlock'), await client.send('sesame-1234'));
    expect(JSON.stringify(tasks) + (await allStored(app))).not.toContain('sesame');
    const asked = await client.send('db.unlock', undefined, { taskId: tasks.at(-1).id });
    expect(asked.status.message.metadata.missing).toEqual(['phrase']);
  });
});

it('keeps a secret out of a progress message', async () => {
  const { url, app } = await sampleAgent();
  const report = ({ password }, context) => context.reportProgress(1, 2, `Trying ${password}`).then(() => ({}));
  await app.register('db.login', moduleOf({ type: 'object' }, report));
  const events = [];
  for await (const event of (await connect(url)).stream({ password: 'sesame-1234' }, 'db.login')) events.push(event);
  expect(events[1].statusUpdate.status.message.parts).toEqual([{ text: 'Trying ***REDACTED***' }]);
});

describe('a held call', () => {
  it.each([
    ['a large property', { amount: 1, memo: 'x'.repeat(70_000) }, ['memo']],
    [
      'very many properties',
      { amount: 1, ...Object.fromEntries(Array.from({ length: 9000 }, (_, at) => [`line${at}`, at])) },
      ['*'],
    ],
  ])('asks again for %s', async (_, inputs, missing) => {
    const { url, app, seen } = await sampleAgent();
    const client = await connect(url);
    const held = await client.send(inputs, 'bank.pay');
    await decide(app, held);
    expect((await client.send('go', undefined, { taskId: held.id })).status.message.metadata.missing).toEqual(missing);
    await client.send(inputs, undefined, { taskId: held.id });
    expect(seen.paid).toEqual([inputs]);
  });

  it('does not run with other arguments, nor after a rejection', async () => {
    const { url, app, seen } = await sampleAgent();
    const client = await connect(url);
    const [first, second] = [
      await client.send({ amount: 5 }, 'bank.pay'),
      await client.send({ amount: 6 }, 'bank.pay'),
    ];
    await decide(app, first);
    await decide(app, second, false);
    await expect(client.send('go', 'math.add', { taskId: first.id })).rejects.toThrow('for the skill bank.pay');
    await expect(client.send('go', undefined, { taskId: first.id, contextId: 'other' })).rejects.toThrow('contextId');
    expect(errorOf(await client.send({ amount: 500 }, undefined, { taskId: first.id })).code).toBe('APPROVAL_DENIED');
    expect(errorOf(await client.send('go', undefined, { taskId: second.id })).code).toBe('APPROVAL_DENIED');
    expect(seen.paid).toEqual([]);
  });

  it('resumes with a handler and no store', async () => {
    const approvalHandler = {
      requestApproval: async () => ({ status: 'pending', approvalId: 'ticket-1' }),
      checkApproval: async () => ({ status: 'approved' }),
    };
    const client = await connect((await sampleAgent({}, { store: undefined, approvalHandler })).url);
    const held = await client.send({ amount: '5' }, 'bank.pay');
    expect(outputOf(await client.send({ _approval_token: 'ticket-1' }, 'bank.pay', { taskId: held.id }))).toEqual({
      paid: 1,
    });
  });
});
