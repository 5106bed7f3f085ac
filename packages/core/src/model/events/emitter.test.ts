import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { EventEmitter } from './emitter.js';

let events: EventEmitter;
let warn = vi.fn();
const collect = (pattern) => {
  const seen = [];
  events.on(pattern, (event) => void seen.push(event));
  return seen;
};
beforeEach(() => {
  vi.useFakeTimers();
  warn = vi.fn();
  events = new EventEmitter({ logger: { warn }, redact: (data) => ('pin' in data ? { pin: '***' } : data) });
});
afterEach(() => vi.useRealTimers());

it('delivers redacted events that match the glob, until off', () => {
  const handler = vi.fn();
  const subscriber = events.on('shop.order.?aid', handler);
  events.publish('shop.order.paid', 'shop.pay', { pin: 1234 });
  events.publish('shop.order.sent', null, {});
  expect([events.listens('shop.order.paid'), events.listens('shop.order.sent')]).toEqual([true, false]);
  events.off(subscriber);
  events.publish('shop.order.paid', null, {});
  expect(handler.mock.calls).toEqual([
    [
      {
        eventType: 'shop.order.paid',
        moduleId: 'shop.pay',
        timestamp: new Date().toISOString(),
        severity: 'info',
        data: { pin: '***' },
      },
    ],
  ]);
});

it('retries after 100 and 200 ms, then tells the others', async () => {
  const times = [];
  const start = Date.now();
  const onFailure = vi.fn();
  events.subscribe({
    subscriberId: 'broken',
    onFailure,
    onEvent() {
      times.push(Date.now() - start);
      throw new Error('down');
    },
  });
  const seen = collect('*');
  events.publish('a', null, {});
  await vi.runAllTimersAsync();
  expect(times).toEqual([0, 100, 300]);
  expect(seen.map(({ eventType }) => eventType)).toEqual(['a', 'apcore.event.delivery_failed']);
  expect(seen[1].data).toMatchObject({
    subscriber_id: 'broken',
    attempt_count: 3,
    original_event: { event_type: 'a' },
  });
  expect(onFailure).toHaveBeenCalledOnce();
});

it('comes to rest when every subscriber fails', async () => {
  const onEvent = vi.fn().mockRejectedValue(new Error('down'));
  for (let count = 0; count < 3; count++) events.subscribe({ onEvent });
  events.publish('a', null, {});
  await vi.runAllTimersAsync();
  expect(onEvent).toHaveBeenCalledTimes(3 * 3 + 3 * 2);
});

it('opens the circuit after repeated losses, and closes it on a success', async () => {
  const onEvent = vi.fn().mockRejectedValue(new Error('down'));
  events.subscribe({ eventPattern: 'a', onEvent, retry: { maxAttempts: 1, openThreshold: 2, recoveryWindowMs: 1000 } });
  const seen = collect('apcore.subscriber.*');
  for (let count = 0; count < 5; count++) events.publish('a', null, {});
  await vi.advanceTimersByTimeAsync(1000);
  expect([onEvent.mock.calls.length, events.dropped]).toEqual([2, 5]);
  onEvent.mockResolvedValue(undefined);
  events.publish('a', null, {});
  await events.flush();
  expect(seen.map(({ eventType }) => eventType)).toEqual([
    'apcore.subscriber.circuit_opened',
    'apcore.subscriber.circuit_closed',
  ]);
  expect(seen[0].data.consecutive_failures).toBe(2);
});

it("bounds a slow subscriber's queue, keeps order, and holds up nobody else", async () => {
  const slow = [];
  events.subscribe({
    retry: { maxQueued: 2 },
    onEvent: ({ data }) => new Promise((done) => setTimeout(() => done(slow.push(data.n)), 10)),
  });
  const fast = collect('*');
  for (let n = 0; n < 6; n++) events.publish('a', null, { n });
  expect(fast).toHaveLength(6);
  await vi.runAllTimersAsync();
  expect([slow, events.dropped, warn.mock.calls.length]).toEqual([[0, 4, 5], 3, 1]);
});

it('does not wait for ever on a subscriber that hangs', async () => {
  const close = vi.fn();
  events.subscribe({ onEvent: () => new Promise(() => {}), close });
  events.publish('a', null, {});
  const closing = events.close(50);
  await vi.advanceTimersByTimeAsync(50);
  await closing;
  expect(close).toHaveBeenCalledOnce();
  expect(events.listens('a')).toBe(false);
});
