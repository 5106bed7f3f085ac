import { expect, it } from 'vitest';
import { A2ASubscriber, WebhookSubscriber } from '../../index.js';
import { receiver } from './fixtures/receiver.js';

const TRACE = 'ab'.repeat(16);

it.each([WebhookSubscriber, A2ASubscriber])('%o passes on the trace of the call, if there is one', async (Sender) => {
  const { url, requests } = await receiver();
  const event = { eventType: 'e', moduleId: null, timestamp: '', severity: 'info' };
  for (const data of [{ trace_id: TRACE }, {}, { trace_id: 'not\na trace' }])
    await new Sender(url).onEvent({ ...event, data });
  expect(requests.map(({ headers }) => headers.traceparent)).toEqual([
    expect.stringMatching(`^00-${TRACE}-[0-9a-f]{16}-00$`),
    undefined,
    undefined,
  ]);
});
