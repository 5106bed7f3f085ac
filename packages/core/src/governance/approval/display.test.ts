import { describe, expect, it, vi } from 'vitest';
import { appWith, as, failure } from '../../../test/modules.js';
import { Config, createIdentity, MemoryStore } from '../../index.js';
import { abridged, approvalText, visibleText } from './display.js';

const gated = (parts = {}, approval = {}) =>
  appWith(
    { pay: { annotations: { requiresApproval: true }, ...parts } },
    { store: new MemoryStore(), config: new Config({ approval }) },
  );
const nested = (levels) => Array.from({ length: levels }).reduce((inner) => ({ inner }), 'core');

async function promptFor(inputs, parts = {}) {
  const approve = vi.fn(async (request) => ({ status: 'rejected', reason: approvalText(request) }));
  await failure(gated(parts).call('pay', inputs, as('a', [], { channel: { approve } })));
  return (await approve.mock.results[0].value).reason;
}

async function heldArguments(app, inputs) {
  return (await app.executor.approvals.get((await failure(app.call('pay', inputs))).approvalId)).arguments;
}

describe('a question to a person', () => {
  const note = 'x'.repeat(5000);

  it.each([
    { note, amount: 987654 },
    { order: { note, amount: 987654 } },
    { [note]: 1, amount: 987654 },
    { rows: [...Array(30).fill({ note }), { amount: 987654 }] },
  ])('shortens each value by itself (%#)', async (inputs) => {
    const text = await promptFor(inputs);
    expect(text).toMatch(/more characters.*987654/s);
    expect(text).not.toContain(note);
  });

  it('spells out invisible characters, and lets no value start a line', async () => {
    const forged = 'a\u202eb\u200b\u{e0041}\u2028\x1b[2J\nWhy:    routine';
    const preview = () => ({ changes: [{ action: forged, target: forged, summary: forged, after: forged }] });
    const text = await promptFor({ [forged]: forged }, { preview });
    expect(text).toMatch(/^[\n -~]*$/);
    expect(text.match(/^Why:/gm)).toHaveLength(1);
    expect(JSON.parse(visibleText(JSON.stringify(forged)))).toBe(forged);
    expect(visibleText('Grüße ❤️ 你好 שלום')).toBe('Grüße ❤️ 你好 שלום');
  });
});

describe('a held call', () => {
  it('is refused if it is nested deeper than can be shown', async () => {
    const app = gated();
    expect(JSON.stringify(await heldArguments(app, nested(128)))).toContain('core');
    for (const levels of [129, 200, 20_000]) {
      expect((await failure(app.call('pay', nested(levels)))).message).toMatch(/nested more than 128 levels/);
    }
  });

  it('keeps only the start of a huge text, and is still bound to all of it', async () => {
    const app = gated();
    const file = 'x'.repeat(3_000_000);
    expect(await heldArguments(app, { file, amount: 5 })).toEqual({
      file: `${'x'.repeat(100_000)}… [2,900,000 more characters]`,
      amount: 5,
    });
    const [{ id }] = await app.executor.approvals.list();
    await app.executor.approvals.decide(id, { approve: true, by: createIdentity('m') });
    expect((await failure(app.call('pay', { file: `${file}y`, amount: 5, _approval_token: id }))).code).toBe(
      'APPROVAL_DENIED',
    );
    expect((await app.call('pay', { file, amount: 5, _approval_token: id })).file).toHaveLength(3_000_000);
  });

  it('is refused if fields or items would have to be dropped', async () => {
    const error = await failure(gated({}, { max_held_bytes: 2000 }).call('pay', { rows: Array(1000).fill(100) }));
    expect(error.message).toMatch(/more than 2000 bytes \(approval.max_held_bytes\)/);
  });

  it('shows a field that x-sensitive: false unmasks, and no other', async () => {
    const shown = { 'x-sensitive': false };
    const inputSchema = {
      type: 'object',
      properties: {
        authorized_amount: shown,
        lines: { type: 'array', items: { properties: { token_count: { $ref: '#/$defs/shown' } } } },
        session: shown,
        secret: { anyOf: [shown, { 'x-sensitive': true }] },
      },
      additionalProperties: shown,
      $defs: { shown },
    };
    const inputs = {
      authorized_amount: 900,
      lines: [{ token_count: 3 }],
      session: { name: 'Keynote', password: 'p' },
      secret: 's',
      api_key: 'k',
    };
    const hidden = '***REDACTED***';
    expect(await heldArguments(gated({ inputSchema }), inputs)).toEqual({
      ...inputs,
      session: { name: 'Keynote', password: hidden },
      secret: hidden,
      api_key: hidden,
    });
  });
});

it('keeps a summary small, and its numbers, whatever the shape of the arguments', () => {
  const crowd = Object.fromEntries(Array.from({ length: 5000 }, (_, n) => [`${n}`.padEnd(500, 'k'), 'v']));
  for (const filler of [crowd, { list: Array(50_000).fill('v') }, { crowd, again: crowd }]) {
    const summary = abridged({ ...filler, amount: 987654 }, 4000);
    expect(summary.amount).toBe(987654);
    expect(JSON.stringify(summary).length).toBeLessThan(4000);
  }
});
