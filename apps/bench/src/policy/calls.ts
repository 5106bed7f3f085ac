import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { APCore, Context, createIdentity, Policy, type Store } from '@apcore/core';
import { openStore } from '@apcore/store';
import { record } from '../engine/schemas.js';
import { small } from '../engine/workloads.js';
import { interleave, type Row } from '../measure.js';

const DAY_MS = 86_400_000;
const CHARGES = 100_000;
const ACCOUNTS = 10;
const context = Context.from({ identity: createIdentity('clerk-0', 'user', ['clerk'], { tenant: 'acme' }) });

const MATCHING = [
  { name: 'own-tenant', modules: ['shop.*'], when: 'identity.attrs.tenant != "acme"', effect: 'deny' },
  { name: 'urgent', modules: ['shop.send'], when: 'inputs.priority == "high"', effect: 'require_approval' },
  { name: 'after-reading', modules: ['shop.send'], when: '"untrusted" in seen', effect: 'require_approval' },
];
const BUDGET = { name: 'daily', modules: ['shop.send'], amount: 'size(inputs.tags)', limit: 1e12, window: '24h' };

const others = (count: number) =>
  Array.from({ length: count }, (_, n) => ({
    name: `other-${n}`,
    modules: [`service${n}.*`],
    when: `inputs.amount > ${n}`,
    effect: 'deny',
  }));

function appUnder(folder: string, content: object | null, store?: Store): APCore {
  const path = join(mkdtempSync(join(folder, 'policy-')), 'policy.yaml');
  writeFileSync(path, JSON.stringify({ labels: { untrusted: ['mail.read'] }, ...content }));
  return new APCore({ policy: content && Policy.load(path), store }).register('shop.send', {
    description: 'Sends a message',
    inputSchema: small.json,
    outputSchema: record({ sent: { type: 'boolean' } }),
    execute: () => ({ sent: true }),
  });
}

const calling =
  (app: APCore, callers = 1) =>
  (count: number) =>
    Promise.all(
      Array.from({ length: callers }, async () => {
        for (let n = 0; n < count; n++) await app.call('shop.send', small.input, context);
      }),
    );

export async function ruleRows(folder: string): Promise<Row[]> {
  const { none, twenty, thousand } = await interleave({
    none: calling(appUnder(folder, null)),
    twenty: calling(appUnder(folder, { rules: [...others(17), ...MATCHING] })),
    thousand: calling(appUnder(folder, { rules: [...others(1017), ...MATCHING] })),
  });
  const row = (name: string, ours: number, peer: number, peerName: string, most: number): Row => ({
    case: name,
    ours: `${ours.toFixed(2)} µs`,
    peer: `${peer.toFixed(2)} µs, ${peerName}`,
    ratio: `${(ours / peer).toFixed(2)}× the time`,
    target: `at most ${most}×`,
    met: ours / peer <= most,
  });
  return [
    row('Small call under 20 rules, 3 for its module', twenty, none, 'no policy', 2.5),
    row('The same with 1,000 more rules for other modules', thousand, twenty, '20 rules', 1.25),
  ];
}

/** Each commit stores one row for each account, so this leaves as many rows as charges. */
async function fillWindow({ ledger }: Store): Promise<void> {
  const rounds = CHARGES / ACCOUNTS;
  const since = Date.now() - rounds;
  const nothing = { tenant: null, identityId: '', conversation: '', sightings: [], seenWindowMs: 0 };
  const terms = { budget: BUDGET.name, amount: 10n ** 18n, limit: 10n ** 30n, windowMs: DAY_MS, binding: true };
  const charges = Array.from({ length: ACCOUNTS }, (_, n) => ({ ...terms, subject: `clerk-${n}` }));
  for (let round = 0; round < rounds; round++) await ledger?.reserve({ ...nothing, at: since + round, charges });
}

export async function budgetRows(folder: string): Promise<Row[]> {
  const open = (name: string) => openStore({ url: join(folder, `${name}.db`) });
  const stores = { plain: await open('plain'), empty: await open('empty'), full: await open('full') };
  await fillWindow(stores.full);
  const rows: Row[] = [];
  for (const callers of [1, 16]) {
    const { plain, empty, full } = await interleave({
      plain: calling(appUnder(folder, null, stores.plain), callers),
      empty: calling(appUnder(folder, { budgets: [BUDGET] }, stores.empty), callers),
      full: calling(appUnder(folder, { budgets: [BUDGET] }, stores.full), callers),
    });
    const rate = (micros: number) => `${Math.round((callers * 1e6) / micros).toLocaleString('en-US')}/s`;
    for (const [state, ours] of Object.entries({ 'a new budget': empty, '100,000 charges in the window': full })) {
      rows.push({
        case: `Audited write on SQLite, ${callers} at a time, ${state}`,
        ours: rate(ours),
        peer: `${rate(plain)}, no budget`,
        ratio: `${(plain / ours).toFixed(2)}× the rate`,
        target: 'at least 0.7×',
        met: plain / ours >= 0.7,
      });
    }
  }
  await Promise.all(Object.values(stores).map((store) => store.close()));
  return rows;
}
